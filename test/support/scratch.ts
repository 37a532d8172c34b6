// A scratch machine for one test: a project, a home and a managed folder of its own.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { checkFile } from '../../server/src/core/features/check';
import { discover } from '../../server/src/core/features/discover';
import { explainCall } from '../../server/src/core/features/explain';
import { resolveStack } from '../../server/src/core/features/resolve';
import { HOSTS } from '../../server/src/core/hosts';
import { Presenter } from '../../server/src/core/model/presenter';
import { rawText } from '../../server/src/core/syntax/tree';
import { Workspace } from '../../server/src/core/model/workspace';
import { nodeMachine } from '../../server/src/node/machine';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');
export const HOOKLINE = path.join(REPOSITORY, 'dist/hookline.js');

/** Shared, so that only the first start of the program compiles it. */
const CODE_CACHE = path.join(REPOSITORY, '.cache/code');
/** Marks the cursor in a file's text. Hooks contain both `|` and `$0`. */
export const CURSOR = '‸';

export class Scratch {
  root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookline-')));
  project = path.join(this.root, 'project');
  home = path.join(this.root, 'home');
  managed = path.join(this.root, 'managed');
  environment = { PATH: process.env.PATH, HOME: this.home, USERPROFILE: this.home, XDG_CACHE_HOME: CODE_CACHE };
  /** Where the last `CURSOR` was written. */
  cursor = { path: '', offset: 0 };

  /** Files are named as in a rule's examples: from the project, `~/` or `/managed/`. */
  constructor(files = {}, executable = []) {
    for (const folder of [this.project, this.home, this.managed]) fs.mkdirSync(folder);
    for (const [name, content] of Object.entries(files)) this.write(name, content, executable.includes(name));
    onTestFinished(() => this.remove());
  }

  path(name) {
    if (name.startsWith('~/')) return path.join(this.home, name.slice(2));
    return path.join(name.startsWith('/') ? this.root : this.project, name);
  }

  /** Takes bytes, text, or a value to write as JSON. */
  write(name, content, executable = false) {
    const file = this.path(name);
    let data =
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2);
    if (typeof data === 'string' && data.includes(CURSOR)) {
      this.cursor = { path: file, offset: data.indexOf(CURSOR) };
      data = data.replace(CURSOR, '');
    }
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, data, { mode: executable ? 0o755 : 0o644 });
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  remove() {
    fs.rmSync(this.root, { recursive: true, force: true });
  }

  /** A rule that throws fails the test. */
  workspace(reach = 'machine') {
    const log = (message) => {
      throw new Error(message);
    };
    const machine = nodeMachine({ home: this.home, managedDir: this.managed, variables: this.environment, log });
    return new Workspace({ machine, hosts: HOSTS, reach });
  }

  files(workspace = this.workspace()) {
    return [...discover(this.root, workspace)].flat().sort();
  }

  /** The findings in every file, each with the `text` that it underlines. */
  check(workspace = this.workspace()) {
    return this.files(workspace)
      .flatMap((file) => checkFile(file, workspace))
      .map((finding) => ({ ...finding, text: rawText(finding.at) }));
  }

  /** Each finding as "severity rule: underlined text". */
  brief(workspace = this.workspace()) {
    return this.check(workspace).map(({ severity, rule, text }) => `${severity} ${rule}: ${text}`);
  }

  resolve(request = {}) {
    return resolveStack({ folder: this.project, ...request }, this.workspace(), new Presenter(this.project));
  }

  explain(call, reach = 'machine') {
    return explainCall(call, { folder: this.project }, this.workspace(reach), new Presenter(this.project));
  }

  /** Runs the built command line in the project. */
  hookline(args, options = {}) {
    const argv = [HOOKLINE, ...args, '--managed-dir', this.managed];
    const env = { ...this.environment, ...options.env };
    return spawnSync(process.execPath, argv, {
      cwd: this.project,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      ...options,
      env,
    });
  }
}
