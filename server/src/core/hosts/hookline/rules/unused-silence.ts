import { once } from '../../../base/memo';
import { resolve } from '../../../base/paths';
import { quote } from '../../../base/wording';
import { scriptFilesOf } from '../../../hooks/script/wiring';
import type { Config } from '../../../model/config/config';
import { covers, nodeAt, type SilencedPlace } from '../../../model/config/silence';
import type { HostDocument } from '../../../model/document';
import { secretsOf } from '../../../model/document-secrets';
import type { Rule, RuleInfo } from '../../../model/rule';
import type { Workspace } from '../../../model/workspace';
import { obstacleIn } from '../../../rules/unreadable-file';
import { removeEntry } from '../../../syntax/edits';
import type { Span } from '../../../syntax/source';
import { headOf, isSound, itemsOf, valueOf } from '../../../syntax/tree';

type Entry = SilencedPlace & { rule: string; file: string };

/** While a file cannot be parsed, its other findings are only out of sight. */
function mayHideFinding(entry: Entry, document: HostDocument, workspace: Workspace): boolean {
  if (obstacleIn(document) || !document.regions.every(({ tree }) => isSound(tree))) return true;
  const secrets = once(() => secretsOf(document));
  const isCovered = (at: Span): boolean =>
    at.buffer.source.path === document.source.path && covers(entry, nodeAt(at, document), secrets);
  const scripts = scriptFilesOf(document.commands?.() ?? []).flatMap((path) => workspace.document(path) ?? []);
  let hides = false;
  for (const { rule, run } of [document, ...scripts].flatMap((one) => one.checks()))
    if (rule.name === entry.rule) run(({ at, startedAt = [] }) => void (hides ||= [at, ...startedAt].some(isCovered)));
  return hides;
}

const silence = [{ rule: 'unknown-key', file: '.claude/settings.json', pointer: '/team' }];

export const unusedSilence: Rule<{ config: Config; rules: readonly RuleInfo[]; workspace: Workspace }> = {
  name: 'unused-silence',
  severity: 'info',
  summary: 'An entry under `silence` in `hookline.json` matches no finding.',
  explanation: 'The finding was mended, or its value has changed or moved. Left in place, the entry may hide another.',
  examples: {
    bad: { 'hookline.json': { silence }, '.claude/settings.json': {} },
    good: { 'hookline.json': { silence }, '.claude/settings.json': { team: 'web' } },
  },
  check({ config, rules, workspace }, report) {
    for (const node of itemsOf(config.member('silence'))) {
      const entry = valueOf(node) as unknown as Entry;
      if (entry.rule === unusedSilence.name || !rules.some(({ name }) => name === entry.rule)) continue;
      const document = workspace.document(resolve(config.folder ?? '/', entry.file));
      // A personal file is not in every checkout.
      if (document ? mayHideFinding(entry, document, workspace) : entry.file.includes('.local.')) continue;
      const why = document ? `has no such ${entry.rule} finding` : 'is not a file that Hookline checks';
      report({
        at: headOf(node),
        message: `This entry silences nothing: ${quote(entry.file)} ${why}.`,
        faded: true,
        // The editor also reads the user's own layers, so it may find what the command line does not.
        fixes: [{ title: 'Remove the entry', safe: false, changes: () => [removeEntry(node)] }],
      });
    }
  },
};
