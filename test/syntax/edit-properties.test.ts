// Whatever the style of a document, an edit changes the one value that it is for, and leaves a text that parses.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addItem, addMember, applyEdits, editInSource, removeEntry } from '../../server/src/core/syntax/edits';
import { renameMember, replaceInString, replaceValue } from '../../server/src/core/syntax/edits';
import { asWritten } from '../../server/src/core/syntax/print';
import { pathOf, valueOf } from '../../server/src/core/syntax/tree';
import { collections, KINDS, nodesOf, RUNS, texts, values } from './documents';

const splitsPair = (text, offset) => /[\uDC00-\uDFFF]/.test(text.charAt(offset));

/** Each gives an edit for a node that it suits, and makes the same change to `holder[key]`. */
const EDITS = {
  replaceValue({ node, holder, key, value }) {
    holder[key] = value;
    return replaceValue(node, value);
  },
  'wrapping in a list'({ node, holder, key }) {
    holder[key] = [{ hooks: [holder[key]] }];
    return replaceValue(node, [{ hooks: [asWritten(node)] }]);
  },
  'wrapping in an object'({ node, holder, key }) {
    holder[key] = { hooks: holder[key], next: 1 };
    return replaceValue(node, { hooks: asWritten(node), next: 1 });
  },
  unwrapping({ node, holder, key }) {
    const inner = node.items?.[0] ?? node.written?.[0];
    if (!inner) return undefined;
    holder[key] = valueOf(inner);
    return replaceValue(node, asWritten(inner));
  },
  removeEntry({ node, holder, key }) {
    if (!node.parent) return undefined;
    if (Array.isArray(holder)) holder.splice(key, 1);
    else Reflect.deleteProperty(holder, key);
    return removeEntry(node);
  },
  addMember({ node, holder, key, value, from }) {
    if (node.kind !== 'object') return undefined;
    holder[key].added = value;
    return addMember(node, 'added', value, from % 2 ? 'first' : 'last');
  },
  addItem({ node, holder, key, value }) {
    if (node.kind !== 'array') return undefined;
    holder[key].push(value);
    return addItem(node, value);
  },
  renameMember({ node, holder, key, text }) {
    if (!node.name || Object.hasOwn(holder, text)) return undefined;
    holder[text] = holder[key];
    Reflect.deleteProperty(holder, key);
    return renameMember(node, text);
  },
  replaceInString({ node, holder, key, text, from, to }) {
    if (node.kind !== 'string') return undefined;
    const [start, end] = [from, to].map((offset) => offset % (node.value.length + 1)).sort((a, b) => a - b);
    if (splitsPair(node.value, start) || splitsPair(node.value, end)) return undefined;
    holder[key] = node.value.slice(0, start) + text + node.value.slice(end);
    return replaceInString(node, start, end, text);
  },
};

describe.each(Object.entries(KINDS))('%s', (_, { printers, parse }) => {
  test.each(Object.entries(EDITS))('%s', (_, makeEdit) => {
    const choices = fc.record({ value: values, text: texts, from: fc.nat(50), to: fc.nat(50) });
    const property = fc.property(collections, printers, choices, (original, print, choice) => {
      const before = print(original);
      const { root, problems } = parse(before);
      // The yaml package does not read back all that it prints.
      fc.pre(problems.length === 0 && isDeepStrictEqual(valueOf(root), original));
      // A block string that keeps its last blank lines also takes in those that an edit leaves below it.
      fc.pre(!/[|>]\d?\+/.test(before));
      for (const node of nodesOf(root)) {
        const expected = { root: JSON.parse(JSON.stringify(original)) };
        const path = ['root', ...pathOf(node)];
        const holder = path.slice(0, -1).reduce((value, step) => value[step], expected);
        const edit = makeEdit({ ...choice, node, holder, key: path.at(-1) });
        if (!edit) continue;
        const after = applyEdits(before, [editInSource(edit)]);
        const tree = parse(after);
        const label = `${JSON.stringify(before)}\n${JSON.stringify(after)}\n${JSON.stringify(expected.root)}\n`;
        expect(tree.problems[0]?.message, label).toBeUndefined();
        // An empty YAML document is left of the last entry.
        if (tree.root || Object.keys(expected.root).length) expect(valueOf(tree.root), label).toEqual(expected.root);
        if (before.includes('\r\n')) expect(after, label).not.toMatch(/[^\r]\n/);
      }
    });
    fc.assert(property, RUNS);
  });
});
