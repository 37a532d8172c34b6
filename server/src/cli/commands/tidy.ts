import fs from 'node:fs';
import { count } from '../../core/base/wording';
import { editorFor, tidyReport } from '../../core/features/act';
import type { TidyReport } from '../../core/model/acting';
import { editedFiles } from '../../core/model/edited';
import { interruptedSaves, save } from '../../node/save';
import { formatOption, type Command } from '../command';
import { unifiedDiff } from '../output/diff';
import { jsonText } from '../output/json';
import { section } from '../output/resolution';
import { tell, type Cell } from '../output/terminal';
import { stackRequestOf } from '../stack-options';
import { stdout } from '../output/streams';

const FORMATS = ['text', 'json'] as const;

function rowsOf({ file, line, rule }: TidyReport['removals'][number]['by'], why: string): Cell[][] {
  return [[`${file}:${line}  ${rule}`], [['dim', `  ${why}`]]];
}

function reportText({ removals, suggestions, notes }: TidyReport, diff: string, isWritten: boolean): string {
  const rules = count(removals.length, 'rule');
  const outcome = isWritten
    ? `Removed ${rules}.`
    : `${rules} can go, and no verdict changes. --write makes the change.`;
  const parts = [
    ...(diff ? [diff.trimEnd()] : []),
    ...section(
      isWritten ? 'Removed' : 'To remove',
      removals.flatMap((removal) => rowsOf(removal, removal.reason)),
    ),
    ...section(
      'Left to you, since it changes what is allowed',
      suggestions.flatMap((each) => rowsOf(each, each.message)),
    ),
    ...section(
      'Notes',
      notes.map((note) => [note]),
    ),
    removals.length ? outcome : 'No permission rule is redundant.',
  ];
  return `${parts.join('\n\n')}\n`;
}

export const tidy: Command = {
  name: 'tidy',
  operands: '[DIR]',
  summary: 'Remove permission rules that repeat others or can never decide',
  options: { ...formatOption(FORMATS), write: { help: 'Make the change; without this it is only shown' } },
  run(invocation) {
    const [format, writes, { present }] = [invocation.format(FORMATS), invocation.flag('write'), invocation];
    const [{ folder }, workspace] = [stackRequestOf(invocation), invocation.workspace('machine')];
    const editor = editorFor({ folder, host: workspace.hosts.find((host) => host.editor)?.id }, workspace);
    for (const { file, leftover } of interruptedSaves(editor.layers.map(({ path }) => path))) {
      const sequel = writes
        ? 'The copy that it left is removed.'
        : `It left ${present.path(leftover)}, which --write removes.`;
      tell(`An earlier run was interrupted before it changed ${present.path(file)}. Nothing was lost. ${sequel}`);
      if (writes) fs.rmSync(leftover, { force: true });
    }
    const tidying = editor.tidy();
    const [files, report] = [editedFiles(tidying.edits), tidyReport(tidying, present)];
    if (writes) save(files, workspace);
    const diff = (): string => (writes ? '' : unifiedDiff(files, workspace, present));
    stdout.write(format === 'json' ? jsonText({ ...report, written: writes }) : reportText(report, diff(), writes));
    return 0;
  },
};
