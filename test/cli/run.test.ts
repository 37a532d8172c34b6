// Runs of hooks that go wrong or are cut short.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { HOOKLINE } from '../support/scratch';
import { projectWith } from './support';

const PATIENCE = { timeout: 20_000 };
/** It ends only when it is told to, or when its scratch folder has gone. */
const BEATS = 'echo export A=1 > "$CLAUDE_ENV_FILE"; while echo >> beats; do sleep 0.05; done';

function atSessionStart(...commands) {
  const hooks = commands.map((command) => ({ type: 'command', command }));
  const scratch = projectWith({ hooks: { SessionStart: [{ hooks }] } });
  fs.mkdirSync((scratch.environment.TMPDIR = scratch.path('/tmp')));
  const run = ['explain', '--event', 'SessionStart', '--run', '--format', 'json', '--managed-dir', scratch.managed];
  return { scratch, argv: [HOOKLINE, ...run], options: { cwd: scratch.project, env: scratch.environment } };
}

const hasStarted = (scratch) => expect.poll(() => fs.existsSync(scratch.path('beats')), PATIENCE).toBe(true);
const leftBehind = (scratch) => fs.readdirSync(scratch.path('/tmp'));

describe.skipIf(process.platform === 'win32')('a run', () => {
  test('with too few file descriptors says which hooks could not start', () => {
    const { scratch, argv, options } = atSessionStart(...Array.from({ length: 60 }, (_, at) => `echo ${at}`));
    const limited = ['-c', 'ulimit -n 100; exec "$@"', 'sh', process.execPath, ...argv];
    const { status, stdout, stderr } = spawnSync('/bin/sh', limited, { ...options, encoding: 'utf8' });
    expect([status, stderr]).toEqual([0, '']);
    const { runs } = JSON.parse(stdout);
    expect(runs[0]).toMatchObject({ ended: 'exited' });
    expect(runs.at(-1)).toMatchObject({ ended: 'failed', stderr: expect.stringContaining('EMFILE') });
    expect(leftBehind(scratch)).toEqual([]);
  });

  test('of a command that the system refuses leaves no scratch file', () => {
    const { scratch, argv, options } = atSessionStart('echo \0');
    expect(JSON.parse(spawnSync(process.execPath, argv, options).stdout).runs).toMatchObject([{ ended: 'failed' }]);
    expect(leftBehind(scratch)).toEqual([]);
  });

  test('that is interrupted leaves no scratch file', async () => {
    const { scratch, argv, options } = atSessionStart(BEATS);
    const child = spawn(process.execPath, argv, options);
    onTestFinished(() => void child.kill());
    await hasStarted(scratch);
    child.kill('SIGINT');
    expect([await once(child, 'exit'), leftBehind(scratch)]).toEqual([[130, null], []]);
  });

  test('is cleaned up when the server is told to end', async () => {
    const { scratch } = atSessionStart(BEATS);
    const client = await LspClient.start(scratch);
    const params = { uri: client.uri('.'), event: 'SessionStart' };
    const confirmed = await client.request('hookline/planRun', params);
    client.request('hookline/run', { ...params, confirmed }).catch(() => undefined);
    await hasStarted(scratch);
    client.process.kill('SIGTERM');
    expect([await client.exited, leftBehind(scratch)]).toEqual([143, []]);
  });
});
