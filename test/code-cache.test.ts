import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { HOOKLINE } from './support/scratch';

test.each([
  [[], false],
  [['--no-opt'], true],
])('with the flags %j, compiled code is refused: %s, and the program runs', (flags, refused) => {
  const report = 'console.log(require(process.argv[1]).script.cachedDataRejected)';
  const output = execFileSync(process.execPath, [...flags, '--eval', report, HOOKLINE, '--version'], { env: {} });
  expect(String(output).split('\n')).toEqual(
    expect.arrayContaining([String(refused), expect.stringContaining('hookline')]),
  );
});
