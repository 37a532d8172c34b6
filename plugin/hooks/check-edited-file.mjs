// A PostToolUse hook. Exit status 2 hands standard error to the agent, and 1 shows it to the user.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { json } from 'node:stream/consumers';

/** Only Hookline knows which of these are a host's. Other files need not wait for it to start. */
const MAY_BE_CHECKED = /\.(json[c5]?|ya?ml|toml|md)$/i;
const SCRIPT = /\.(sh|bash|zsh|py|[cm]?[jt]s)$|[/\\][^./\\]+$/i;
/** What a hook's script has, and little other code. The agent edits code all day. */
const READS_OR_EXITS = /^#!|stdin|readFileSync\(0|\bexit\b|hookSpecificOutput|CLAUDE_/;
const MOST_ERRORS = 20;
/** Not the project, so that no program of that name in it can be taken for Hookline. */
const RUN_IN = import.meta.dirname;
/** There when the plugin is loaded from the package or a built clone, and not from a marketplace's copy. */
const BESIDE = path.join(RUN_IN, '../../dist/hookline.js');

function leave(status, text) {
  process.stderr.write(`${text}\n`);
  process.exitCode = status;
}

/** Where names ignore case, Hookline may spell the drive or the name otherwise than the agent did. */
const isSameFile = (one, other) => fs.existsSync(one) && fs.realpathSync.native(one) === fs.realpathSync.native(other);

function check(file) {
  const options = { cwd: RUN_IN, encoding: 'utf8', maxBuffer: Infinity };
  const args = ['check', '--format', 'json', file];
  if (fs.existsSync(BESIDE)) return spawnSync(process.execPath, [BESIDE, ...args], options);
  if (process.platform !== 'win32') return spawnSync('hookline', args, options);
  // There npm installs a batch file, which only a shell can start.
  const env = { ...process.env, EDITED_FILE: file };
  return spawnSync('hookline check --format json "%EDITED_FILE%"', { ...options, env, shell: true });
}

function report(file, { isScript }) {
  // In a script only a syntax error is an error, and a guard that never blocks is a warning.
  const severities = isScript ? ['error', 'warning'] : ['error'];
  const { error, stdout, stderr } = check(file);
  // Most code is no hook's script, so the user is not told of it each time.
  if (error?.code === 'ENOENT' && isScript) return;
  if (error?.code === 'ENOENT')
    return leave(1, `Hookline is not installed, so ${file} was not checked. Put "hookline" on the PATH.`);
  if (error || !stdout) return leave(1, `Hookline could not check ${file}: ${error?.message ?? stderr.trim()}`);
  const errors = JSON.parse(stdout)
    .diagnostics.filter(
      (found) => severities.includes(found.severity) && isSameFile(path.resolve(RUN_IN, found.file), file),
    )
    .map(({ line, column, rule, message }) => `${file}:${line}:${column} ${rule}: ${message}`);
  if (errors.length === 0) return;
  const rest = errors.length > MOST_ERRORS ? [`"hookline check" lists ${errors.length - MOST_ERRORS} more.`] : [];
  leave(
    2,
    [
      `Hookline found ${isScript ? 'mistakes in the hook script' : 'errors in the file'} that you just edited:`,
      ...errors.slice(0, MOST_ERRORS),
      ...rest,
    ].join('\n'),
  );
}

const { cwd = '.', tool_input: input } = await json(process.stdin);
const file = typeof input?.file_path === 'string' ? path.resolve(cwd, input.file_path) : '';
if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
  if (MAY_BE_CHECKED.test(file)) report(file, { isScript: false });
  else if (SCRIPT.test(file) && (/hook/i.test(file) || READS_OR_EXITS.test(fs.readFileSync(file, 'utf8'))))
    report(file, { isScript: true });
}
