import fs from 'node:fs';
import { dirname } from '../../core/base/paths';
import { UsageError } from '../../core/base/usage-error';
import { count, quote } from '../../core/base/wording';
import { checkFile } from '../../core/features/check';
import { discover, pathForHosts, scriptsStartedFrom } from '../../core/features/discover';
import type { Fix } from '../../core/model/rule';
import { changesOf, executablesIn, fixAll } from '../../core/features/fix';
import { configIn } from '../../core/model/config/config';
import type { Workspace } from '../../core/model/workspace';
import { reasonOf } from '../../node/file-system';
import { save } from '../../node/save';
import { formatOption, type Command, type Invocation } from '../command';
import { countOf, type CheckResult } from '../output/check-result';
import { githubReport } from '../output/github';
import { jsonReport } from '../output/json';
import { sarifReport } from '../output/sarif';
import { progress, tell } from '../output/terminal';
import { textReport } from '../output/text';
import { stdout } from '../output/streams';

const REPORTS = { text: textReport, json: jsonReport, sarif: sarifReport, github: githubReport };
const FORMATS = Object.keys(REPORTS) as (keyof typeof REPORTS)[];

function mostWarnings(invocation: Invocation): number {
  const written = invocation.text('max-warnings');
  if (written === undefined) return Infinity;
  if (!/^\d+$/.test(written)) throw new UsageError(`--max-warnings takes a whole number, not ${quote(written)}.`);
  return Number(written);
}

function findFiles(invocation: Invocation, workspace: Workspace): string[] {
  const files = new Set<string>();
  let folders = 0;
  for (const operand of invocation.operands.length ? invocation.operands : ['.']) {
    const path = invocation.existing(operand, 'file or folder');
    try {
      fs.accessSync(path, fs.constants.R_OK);
    } catch (error) {
      throw new UsageError(`${quote(operand)} cannot be read: ${reasonOf(error)}.`);
    }
    const ours = pathForHosts(path, workspace);
    if (ours !== undefined) for (const file of [ours, ...scriptsStartedFrom(ours, workspace)]) files.add(file);
    else if (workspace.document(path)) files.add(path);
    else if (workspace.isFolder(path)) {
      for (const found of discover(path, workspace)) {
        for (const file of found) files.add(file);
        progress.show(`Searching: ${count(++folders, 'folder')}, ${count(files.size, 'file')} to check`);
      }
    } else tell(`${quote(operand)} was not checked: no host reads a file at that path, and no stack or hook names it.`);
  }
  // A faulty hookline.json changes what is reported, also from above the paths that were named.
  for (const file of [...files]) files.add(configIn(dirname(file), workspace).path ?? file);
  return [...files].sort();
}

function applyFixes(files: string[], workspace: Workspace, unsafe: boolean): { applied: number; files: string[] } {
  const fixed = fixAll(files, workspace, (fix) => fix.safe || unsafe);
  const changed = [...fixed.workspace.unsaved.keys()];
  save(fixed.workspace.unsaved, workspace, {
    movedFrom: fixed.movedFrom,
    executable: executablesIn(fixed.workspace.unsaved),
  });
  return { applied: fixed.applied, files: [...new Set([...files, ...changed])].sort() };
}

export const check: Command = {
  name: 'check',
  operands: '[PATH...]',
  summary: 'Find mistakes in settings and hook files',
  options: {
    ...formatOption(FORMATS),
    fix: { help: 'Apply the safe fixes' },
    'unsafe-fixes': { help: 'With --fix, also those that guess, or that make a command or permission start to act' },
    'max-warnings': { value: 'N', help: 'Exit with 1 when there are more than N warnings' },
  },
  run(invocation) {
    const [format, limit] = [invocation.format(FORMATS), mostWarnings(invocation)];
    const [fixes, unsafe] = [invocation.flag('fix'), invocation.flag('unsafe-fixes')];
    if (unsafe && !fixes) throw new UsageError('--unsafe-fixes goes with --fix.');
    let workspace = invocation.workspace('project');
    let [files, applied] = [findFiles(invocation, workspace), 0];
    if (fixes) {
      ({ files, applied } = applyFixes(files, workspace, unsafe));
      workspace = invocation.workspace('project');
      files = files.filter((file) => workspace.document(file));
    }
    const canBeMade = (fix: Fix): boolean => changesOf(fix, workspace) !== undefined;
    const findings = files.flatMap((file, index) => {
      progress.show(`Checking: ${index} of ${count(files.length, 'file')}`);
      return checkFile(file, workspace).map((finding) => ({
        ...finding,
        fixes: finding.fixes?.filter(canBeMade),
      }));
    });
    progress.clear();

    const result: CheckResult = {
      findings,
      files: files.length,
      fixed: applied,
      workspace,
      present: invocation.present,
    };
    stdout.write(REPORTS[format](result));
    const [failure] = workspace.failures;
    if (failure) {
      tell(`This is a fault in Hookline: the rule ${failure}, so some findings may be missing.`);
      return 2;
    }
    const tooMany = countOf(findings, 'warning') > limit;
    if (tooMany) tell(`There are more warnings than --max-warnings ${limit} allows.`);
    return tooMany || countOf(findings, 'error') > 0 ? 1 : 0;
  },
};
