// Replays the tool calls that a real Claude Code judged. scripts/oracle/follow.ts records them.
import path from 'node:path';
import { expect, test } from 'vitest';
import { readCases } from '../../scripts/oracle/case-files';
import { replayCalls } from '../../scripts/oracle/replay-calls';

test.for([
  ['calls', 1000],
  ['commands', 1000],
])('every definite verdict on the %s is the one that Claude Code gave, with the same hooks', ([name, least]) => {
  const results = readCases(path.join(import.meta.dirname, `${name}.jsonl.br`)).flatMap(replayCalls);
  expect(results.length).toBeGreaterThan(least);
  expect(results.flatMap(({ disagreements }) => disagreements)).toEqual([]);
  expect(results.filter(({ isUnknown }) => isUnknown).length / results.length).toBeLessThan(0.02);
});
