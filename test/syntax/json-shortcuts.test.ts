// Valid JSON is read without the library, and copied when one string has changed. Both must give the library's tree.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../server/src/core/syntax/json';
import { Source } from '../../server/src/core/syntax/source';
import { pathOf, walk } from '../../server/src/core/syntax/tree';

function nodesOf(tree) {
  const nodes = [];
  walk(tree.root, (node) => {
    const { kind, value, start, end, name } = node;
    expect(node.buffer).toBe(tree.buffer);
    nodes.push({ kind, value, start, end, path: pathOf(node), name: name && [name.value, name.start, name.end] });
  });
  return nodes;
}

/** A comment at its end sends a text to the library. */
const byLibrary = (text) => nodesOf(parseJson(new Source('/other.json', `${text} /**/`)));

const texts = fc
  .tuple(fc.jsonValue({ stringUnit: 'binary' }), fc.constantFrom('', '  ', '\t'))
  .map(([value, indent]) => JSON.stringify({ 'a "b":': 'c\\', value }, null, indent));

test('valid JSON', () => {
  const parsesAlike = (text) => void expect(nodesOf(parseJson(new Source('', text)))).toEqual(byLibrary(text));
  for (const text of ['-1.5E+3', '{"a"\r\n:[null,true,"\\u0041\\/"],"a":{}}', ' "" ']) parsesAlike(text);
  fc.assert(fc.property(texts, parsesAlike), { seed: 1 });
});

test('the next version of a file, wherever it is typed in', () => {
  const typed = fc.constantFrom('', 'x', '"', '\\', '\\"', '", "', '\n', '\\n', '": "');
  const property = fc.property(texts, fc.nat(), fc.nat(2), typed, (text, place, removed, added) => {
    const at = place % text.length;
    const next = text.slice(0, at) + added + text.slice(at + removed);
    const { problems, ...fresh } = parseJson(new Source('/fresh.json', next));
    parseJson(new Source('/a.json', text));
    const tree = parseJson(new Source('/a.json', next));
    expect([nodesOf(tree), tree.problems.length]).toEqual([nodesOf(fresh), problems.length]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
