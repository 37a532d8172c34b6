// Every rule's examples, cut short or damaged. MUTATIONS and SEED make a longer or another run.
import fc from 'fast-check';
import { test } from 'vitest';
import { HOSTS } from '../../server/src/core/hosts';
import { allRules } from '../../server/src/core/rules';
import { Source } from '../../server/src/core/syntax/source';
import { Scratch } from '../support/scratch';
import { expectFeaturesToHold } from './features';

const [MUTATIONS, SEED] = [Number(process.env.MUTATIONS ?? 12), Number(process.env.SEED ?? 1)];

const DEBRIS = [
  ...'{}[]",:\'\\|*()$`#&!>-? \t\n\r\0',
  ...['\\u12', '\\"', '\ud83d', '😀', '\n---\n', '\n- ', '&a ', '*a', '<<: ', '${', '$(', '//', '/*', ': |\n', '\r\n'],
];
const VALUES = ['null', 'true', '-1', '1e999', '""', '"*"', '[]', '[[]]', '[null]', '{}', '[{}]', '{"hooks":{}}'];
const INHERITED = ['__proto__', 'constructor', 'toString', 'hasOwnProperty'];

function replaceMatch(text, pattern, choice, replacement) {
  const matches = [...text.matchAll(pattern)];
  const { index, 0: found } = matches[choice % matches.length] ?? { index: 0, 0: '' };
  return { text: text.slice(0, index) + replacement + text.slice(index + found.length), offset: index };
}

function splice(text, choice, length, insert) {
  const offset = choice % (text.length + 1);
  return { text: text.slice(0, offset) + insert + text.slice(offset + length), offset: offset + insert.length };
}

const anywhere = fc.noBias(fc.nat(100_000));
const mutation = fc.oneof(
  anywhere.map((at) => (text) => splice(text, at, Infinity, '')),
  fc.tuple(anywhere, fc.nat(20)).map(
    ([at, length]) =>
      (text) =>
        splice(text, at, length, ''),
  ),
  fc.tuple(anywhere, fc.constantFrom(...DEBRIS)).map(
    ([at, debris]) =>
      (text) =>
        splice(text, at, 0, debris),
  ),
  fc.tuple(anywhere, fc.constantFrom(...VALUES)).map(
    ([at, value]) =>
      (text) =>
        replaceMatch(text, /(?<=: |- )[^\s[{][^\n]*?(?=,?$)|\{[^{}]*\}|\[[^[\]]*\]/gm, at, value),
  ),
  fc.tuple(anywhere, fc.constantFrom(...INHERITED)).map(
    ([at, name]) =>
      (text) =>
        replaceMatch(text, /\w+/g, at, name),
  ),
);

const examples = allRules(HOSTS).map(({ name, examples }, index) => [name, examples, index]);

test.each(examples)('no feature fails on damaged examples of %s', async (_, { bad, good, executable }, index) => {
  // A good example is the bad one but for a word or two, and only the bad one leads into the rule's report and fixes.
  for (const files of [bad, good]) {
    const numRuns = files === bad ? MUTATIONS : Math.ceil(MUTATIONS / 6);
    const scratch = new Scratch(files, executable);
    const intact = scratch.workspace();
    const paths = Object.keys(files).map((name) => scratch.path(name));
    const damage = fc.array(mutation, { minLength: 1, maxLength: 3 });
    const holds = fc.asyncProperty(
      fc.constantFrom(...paths),
      damage,
      anywhere,
      fc.context(),
      (file, steps, at, log) => {
        const { text, offset } = steps.reduce((last, step) => step(last.text), intact.read(file));
        const offsets = [offset, at % (text.length + 1)];
        log.log(`at ${offsets} of ${JSON.stringify(text)}`);
        const workspace = intact.with(new Map([[file, new Source(file, text)]]));
        return expectFeaturesToHold({ folder: scratch.project, file, offsets }, workspace);
      },
    );
    await fc.assert(holds, { numRuns, seed: SEED + index, endOnFailure: true, includeErrorInReport: true });
  }
});
