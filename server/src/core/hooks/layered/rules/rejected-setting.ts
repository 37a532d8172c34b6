import { quote } from '../../../base/wording';
import { removeKey, saveAsUtf8 } from '../../../model/fixes';
import { mismatchFixes } from '../../../model/mismatch-fixes';
import type { Rule } from '../../../model/rule';
import { mismatchSentence, mismatchSpan } from '../../../syntax/schema/mismatch';
import type { Member } from '../../../syntax/tree';
import { lossOf } from '../file';
import type { FileContext } from '../stack';

export const rejectedSetting: Rule<FileContext> = {
  name: 'rejected-setting',
  severity: 'error',
  summary: 'A key beside the hooks, or the form of the file, makes the agent drop the file or refuse to start.',
  explanation:
    'Codex does not start with a bad value in `config.toml`, and drops `hooks.json` for any key but `description` and ' +
    '`hooks`, even `$schema`. Copilot CLI drops a file whose `version` is not 1. None of the three takes JSON that ' +
    'is empty or starts with a byte-order mark.',
  examples: {
    bad: { '.codex/config.toml': 'sandbox_mode = "full-access"\n' },
    good: { '.codex/config.toml': 'sandbox_mode = "workspace-write"\n' },
  },
  check({ file }, report) {
    const { source, unloadable, mismatches, dialect } = file;
    const { effect, sentence } = lossOf(file);
    if (unloadable) {
      const fixes = unloadable.cause === 'encoding' ? [saveAsUtf8(source.path)] : [];
      report({ at: unloadable.at, message: `${unloadable.reason} As it stands, ${sentence}`, effect, fixes });
    }
    for (const mismatch of mismatches) {
      const { kind, node, expected, dropped } = mismatch;
      const isStranger = kind === 'name' && !node.parent?.parent;
      const fixes = mismatchFixes(mismatch, true);
      const what = isStranger
        ? `${quote(String(node.key))} may not stand here: the top level takes only ${expected}.`
        : mismatchSentence(mismatch);
      report({
        at: mismatchSpan(mismatch),
        message: `${what} As it stands, ${dropped ? `${dialect.title} warns of it, and may not do what is meant.` : sentence}`,
        severity: dropped ? 'warning' : 'error',
        effect: dropped ? undefined : effect,
        fixes: isStranger && fixes.length === 0 ? [removeKey(node as Member)] : fixes,
      });
    }
  },
};
