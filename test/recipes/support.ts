import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { hookline } from '../support/command-line';
import { Scratch } from '../support/scratch';

export const LANGUAGES = ['sh', 'python', 'node'];

// A version manager's shim takes several times as long to start as Python itself.
const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).stdout.trim();

/** A scratch machine on which scripts start quickly. Stand-ins go in its `/bin`. */
export function scratchForScripts(files) {
  const scratch = new Scratch(files);
  fs.mkdirSync(scratch.path('/bin'));
  fs.symlinkSync(python, scratch.path('/bin/python3'));
  scratch.environment.PATH = `${scratch.path('/bin')}:${process.env.PATH}`;
  return scratch;
}

/** Runs `hookline new`, and gives its JSON. */
export async function add(scratch, ...args) {
  const { status, stdout, stderr } = await hookline(scratch, 'new', ...args, '--format', 'json');
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Starts a script as its host would. The input is only ever text to it. */
export function runScript(scratch, script, input, env = {}) {
  return spawnSync(scratch.path(script), {
    input: typeof input === 'string' ? input : JSON.stringify(input),
    cwd: scratch.project,
    env: { ...scratch.environment, ...env },
    encoding: 'utf8',
    timeout: 20_000,
  });
}
