// Replays what a real Claude Code made of generated settings. scripts/oracle/follow.ts records them.
import path from 'node:path';
import { expect, test } from 'vitest';
import { readCases } from '../../../scripts/oracle/case-files';
import { FILES, keysFor } from '../../../scripts/oracle/generate/layers';
import { disagreements, stackFor } from '../../../scripts/oracle/replay';
import { variableLayers } from '../../../server/src/core/hosts/claude-code/catalog/settings/variables';
import { variablesFromSettings } from '../../../server/src/core/hosts/claude-code/run/action';
import { metaOf } from '../../../server/src/core/syntax/schema/meta';

const [KEYS, STACKS, ENV] = ['keys', 'stacks', 'env'].map((name) =>
  readCases(path.join(import.meta.dirname, `${name}.jsonl.br`)),
);
const named = (prefix) => KEYS.filter(({ name }) => name.startsWith(prefix));

test.for([
  ...['cost', 'kept', 'salvage', 'loose', 'alone', 'merge'].map((kind) => [kind, named(kind)]),
  ['stack', STACKS],
])('Hookline agrees with Claude Code on the %s cases', ([, cases]) => {
  expect(cases.length).toBeGreaterThan(0);
  expect(cases.flatMap((one) => disagreements(one).map((line) => `${one.name} ${line}`))).toEqual([]);
});

// A key that is added to the catalog fails here until it has been measured.
test.for([
  ['cost', FILES.project],
  ['salvage', FILES.managed],
  ['merge', FILES.project],
  ...Object.entries(FILES).map(([layer, file]) => [`alone-${layer}`, file]),
])('the %s cases have every key', ([prefix, file]) => {
  const covered = new Set(named(prefix).flatMap(({ files }) => Object.values(files).flatMap(Object.keys)));
  const missing = keysFor(file).filter(([name, schema]) => !covered.has(name) && !metaOf(schema).aliasOf);
  expect(missing.map(([name]) => name)).toEqual([]);
});

// A hook logs the variables that have the case's value. Claude Code hides many others from hooks, such as OTEL_*.
test.for(ENV)('the restricted variables that reach a hook: $name', (testCase) => {
  const written = Object.values(testCase.files).flatMap(({ env = {} }) => Object.keys(env));
  const restricted = written.filter(variableLayers);
  const set = variablesFromSettings(stackFor(testCase));
  expect(restricted.length).toBeGreaterThan(0);
  expect(restricted.filter((name) => name in set)).toEqual(
    restricted.filter((name) => testCase.expect.fired.includes(name)),
  );
});
