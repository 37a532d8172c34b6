import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { HOOKLINE, Scratch } from '../support/scratch';
import { projectWith, SETTINGS, WITH_ERROR } from './support';

const ESCAPE = '\x1b';
const TERMINAL =
  "process.stdout.isTTY = process.stderr.isTTY = true; require('fs').Stats.prototype.isCharacterDevice = () => true;";
const SLOW_CLOCK = 'let now = 0; process.uptime = () => (now += 0.6);';

/** Runs `preload` first, in the same process. */
function run(args, preload, env = {}) {
  const scratch = projectWith(WITH_ERROR);
  scratch.write('preload.cjs', preload);
  return scratch.hookline(args, { env: { NODE_OPTIONS: '--require ./preload.cjs', ...env } });
}

test.each([
  ['a terminal', TERMINAL, {}, true],
  ['a pipe', '', {}, false],
  ['a terminal with NO_COLOR', TERMINAL, { NO_COLOR: '1' }, false],
  ['a terminal with an empty NO_COLOR', TERMINAL, { NO_COLOR: '' }, true],
  ['a dumb terminal', TERMINAL, { TERM: 'dumb' }, false],
  ['a pipe with FORCE_COLOR', '', { FORCE_COLOR: '1' }, true],
])('colour in %s', (_, preload, env, isColoured) => {
  const { stdout } = run(['check'], preload, env);
  expect([stdout.includes('1 error'), stdout.includes(ESCAPE)]).toEqual([true, isColoured]);
});

describe('progress', () => {
  const ERASE = `\r${ESCAPE}[K`;

  test('a long run shows it on a terminal, apart from the result, and erases it', () => {
    const { stdout, stderr } = run(['check', '--format', 'json'], TERMINAL + SLOW_CLOCK);
    expect(stderr).toMatch(/\rSearching: .*\rChecking: 0 of 1 file/s);
    expect([stderr.endsWith(ERASE), JSON.parse(stdout).files]).toEqual([true, 1]);
  });

  test('it is erased before an error', () => {
    expect(run(['check', '.', 'missing'], TERMINAL + SLOW_CLOCK).stderr).toContain(`${ERASE}hookline: There is no`);
  });

  test.each([
    ['a pipe', SLOW_CLOCK, {}],
    ['a dumb terminal', TERMINAL + SLOW_CLOCK, { TERM: 'dumb' }],
    ['a short run', `${TERMINAL} process.uptime = () => 0;`, {}],
  ])('%s shows none', (_, preload, env) => {
    expect(run(['check'], preload, env)).toMatchObject({ status: 1, stderr: '' });
  });
});

test.each([
  'check',
  'check --format json',
  'check --format sarif',
  'check --format github',
  'resolve',
  'resolve --format json',
])('control characters from a file do not reach the terminal in "%s"', (line) => {
  const hostile = `mark${ESCAPE}]0;title\x07\x9b2J\r\u202e\x7f`;
  const settings = { [hostile]: hostile, hooks: { Stop: [{ hooks: [{ type: 'command', command: hostile }] }] } };
  const scratch = new Scratch({ [SETTINGS]: settings, [`${hostile}/${SETTINGS}`]: `{ ${hostile} }` });
  const { stdout, stderr } = scratch.hookline(line.split(' '));
  expect(stdout).toContain('mark');
  expect((stdout + stderr).match(/(?!\n)[\p{Cc}\u202e]/gu)).toBeNull();
});

test('a reader that closes the pipe gets no stack trace, and the status stands', async () => {
  const { project: cwd, environment: env, managed } = projectWith(WITH_ERROR);
  const start = (...args) => spawn(process.execPath, [HOOKLINE, ...args, '--managed-dir', managed], { cwd, env });
  const [check, rules] = [start('check'), start('rules')];
  for (const { stdout } of [check, rules]) stdout.destroy();
  const ends = [check, rules].flatMap((child) => [once(child, 'exit'), text(child.stderr)]);
  expect(await Promise.all(ends)).toEqual([[1, null], '', [0, null], '']);
});

test.skipIf(!fs.existsSync('/dev/full'))('output that cannot be written is an error of its own', () => {
  const full = fs.openSync('/dev/full', 'w');
  const { status, stderr } = projectWith({}).hookline(['check'], { stdio: ['ignore', full, 'pipe'] });
  fs.closeSync(full);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^hookline: The output could not be written: .*\n$/)]);
});

test('a slow reader gets all of a long output, also through a pipe that is set not to wait', async () => {
  const scratch = new Scratch({ 'preload.cjs': 'process.stdout;' });
  const args = [HOOKLINE, 'rules', '--format', 'json', ...Array(2000).fill('invalid-json')];
  const child = spawn(process.execPath, ['--require', './preload.cjs', ...args], {
    cwd: scratch.project,
    env: scratch.environment,
  });
  await once(child.stdout, 'readable');
  await setTimeout(200);
  expect(JSON.parse(await text(child.stdout)).rules).toHaveLength(2000);
});
