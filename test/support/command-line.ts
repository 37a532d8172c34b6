import { vi } from 'vitest';
import * as streams from '../../server/src/cli/output/streams';
import { runCommandLine } from '../../server/src/cli/run';

/** Runs the command line in this process, as if it had been started in `cwd` with only these variables. */
export async function runInProcess(argv, cwd, variables) {
  const output = { stdout: '', stderr: '' };
  const [folder, before] = [process.cwd(), { ...process.env }];
  const setVariables = (to) => {
    for (const name of Object.keys(process.env)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, to);
  };
  const spies = ['stdout', 'stderr'].map((stream) =>
    vi.spyOn(streams[stream], 'write').mockImplementation((text) => void (output[stream] += text)),
  );
  process.chdir(cwd);
  setVariables(variables);
  try {
    const status = await runCommandLine(argv);
    return { status, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
    setVariables(before);
    process.chdir(folder);
  }
}

/** The same in a scratch project. */
export const hookline = (scratch, ...args) =>
  runInProcess([...args, '--managed-dir', scratch.managed], scratch.project, scratch.environment);
