import { toPointer } from '../base/json-value';
import { MAX_FINDINGS_PER_RULE } from '../base/limits';
import { once } from '../base/memo';
import { dirname } from '../base/paths';
import { maskText } from '../base/secrets';
import { count, detailOf } from '../base/wording';
import { configIn } from '../model/config/config';
import { covers, itemsAround, nodeAt } from '../model/config/silence';
import type { HostDocument } from '../model/document';
import { secretsOf } from '../model/document-secrets';
import { checksOf, type Problem, type Severity } from '../model/rule';
import type { Workspace } from '../model/workspace';
import { obstacleIn, unreadableFile } from '../rules/unreadable-file';
import { inSource, type SourceSpan } from '../syntax/offsets';
import type { Span } from '../syntax/source';
import { pathOf } from '../syntax/tree';
import { checksWhile } from './recheck';

/** A problem as it is shown: with its rule, its configured severity, and no secret in its words. */
export interface Finding extends Problem {
  rule: string;
  severity: Severity;
  at: SourceSpan;
  /** To the value that it is about, for silencing it. */
  pointer(): string;
  /** The list entries that the pointer leads through. */
  items(): string[];
}

/** Stops a rule that has said enough about one file. */
class Enough extends Error {}

/** The findings for one file, in the order of their places. None for a file that is not ours. */
export function checkFile(path: string, workspace: Workspace): Finding[] {
  return workspace.memo(`check:${path}`, () => {
    const document = workspace.document(path);
    return document ? checkDocument(document, workspace) : [];
  });
}

/** What is set for a script's finding at one handler that starts the script. */
function setAtHandler(rule: string, at: Span, script: string, workspace: Workspace): Severity | 'off' | undefined {
  const { path } = at.buffer.source;
  const [config, document] = [configIn(dirname(path), workspace), workspace.document(path)];
  const isSilenced =
    document &&
    config.silences(rule, path).some((place) => covers(place, nodeAt(at, document), () => secretsOf(document)));
  return isSilenced || config.ignores(path) ? 'off' : config.severitiesFor(path, script)(rule);
}

function checkDocument(document: HostDocument, workspace: Workspace): Finding[] {
  const { path } = document.source;
  const config = configIn(dirname(path), workspace);
  if (config.ignores(path)) return [];
  const severityOf = config.severitiesFor(path);
  const secrets = once(() => secretsOf(document));
  const mask = (text: string): string => maskText(text, secrets());
  // A YAML alias has the places of its anchor, so one mistake can be found through both.
  const findings = new Map<string, Finding>();

  const checks = obstacleIn(document) ? checksOf([unreadableFile], document) : checksWhile(workspace.typing, document);
  for (const { rule, run } of checks) {
    const configured = severityOf(rule.name);
    if (configured === 'off') continue;
    const most = findings.size + MAX_FINDINGS_PER_RULE;
    try {
      run((problem) => {
        if (findings.size >= most) throw new Enough();
        const node = once(() => nodeAt(problem.at, document));
        if (config.silences(rule.name, path).some((place) => covers(place, node(), secrets))) return;
        const atHandlers = problem.startedAt?.map((start) => setAtHandler(rule.name, start, path, workspace));
        if (atHandlers?.every((severity) => severity === 'off')) return;
        const at = inSource(problem.at);
        findings.set(`${rule.name} ${at.start} ${problem.message}`, {
          ...problem,
          rule: rule.name,
          severity:
            atHandlers?.find((severity) => severity !== 'off') ?? configured ?? problem.severity ?? rule.severity,
          message: mask(problem.message),
          fixes: problem.at.buffer.encoded ? [] : problem.fixes?.map((fix) => ({ ...fix, title: mask(fix.title) })),
          related: problem.related?.map((related) => ({ ...related, message: mask(related.message) })),
          at,
          pointer: () => toPointer([node() ?? []].flat().flatMap(pathOf)),
          items: () => itemsAround(node(), secrets()),
        });
      });
    } catch (error) {
      if (error instanceof Enough) continue;
      workspace.failures.push(`${rule.name} failed on ${path}`);
      workspace.machine.log(mask(`The rule ${rule.name} failed on ${path}: ${detailOf(error)}`));
    }
  }
  const sorted = [...findings.values()].sort((a, b) => a.at.start - b.at.start);
  const habits = new Set(checks.filter(({ rule }) => rule.oncePerFile).map(({ rule }) => rule.name));
  return [...habits].reduce(joinFindings, sorted);
}

const MOST_RELATED = 20;

/** Makes the first finding of a rule stand for all of them. To silence it is to silence the rule in this file. */
function joinFindings(findings: Finding[], rule: string): Finding[] {
  const all = findings.filter((finding) => finding.rule === rule);
  const [first, ...others] = all;
  if (!first || others.length === 0) return findings;
  const fixes = all.flatMap((finding) => finding.fixes?.[0] ?? []);
  const fix = fixes[0] && {
    title: `${fixes[0].title}, in ${count(fixes.length, 'place')}`,
    safe: fixes.every(({ safe }) => safe),
    changes: () => fixes.flatMap((each) => each.changes()),
  };
  const joined: Finding = {
    ...first,
    message: `${first.message} This file has ${count(others.length, 'more such place')}.`,
    related: others.slice(0, MOST_RELATED).map(({ at }) => ({ at, message: 'Here too.' })),
    fixes: fix ? [fix] : [],
    pointer: () => '',
    items: () => [],
  };
  return findings.flatMap((finding) => (finding === first ? joined : finding.rule === rule ? [] : finding));
}
