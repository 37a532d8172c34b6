import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../support/scratch';

const SUITES = [
  ['agentapi', 'agentapi'],
  ['check', 'load'],
  ['check', 'mistakes'],
  ['check', 'local-md'],
  ['resolve', 'load'],
  ['resolve', 'merge'],
  ['hooks', 'merge'],
  ['explain', 'permissions'],
  ['explain', 'hook-output'],
  ['matchers', 'matchers'],
];

test.each(SUITES)('the built command line passes %s on %s', { timeout: 300_000 }, async (mode, cases) => {
  const argv = ['test/conformance/score.mjs', mode, `test/conformance/cases/${cases}.jsonl`];
  const output = await new Promise((done) =>
    execFile(process.execPath, argv, { cwd: REPOSITORY }, (_, stdout) => done(stdout)),
  );
  expect(output).toMatch(/^[1-9]\d* passed, 0 failed\n$/);
});
