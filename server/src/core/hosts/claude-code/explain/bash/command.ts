// The verdict on a shell command.
import { quote } from '../../../../base/wording';
import { allow, ask, byRule, strictest, unknown, type Decision } from '../decision';
import type { Policy } from '../policy';
import { BACKGROUND, SUBSHELL } from './constructs';
import { runsGitElsewhere } from './git';
import { hazardOf } from './hazards';
import { isOpaque, readLine, type Line, type Part } from './line';
import { checkPaths, hiddenRemoval, outsideRead } from './paths';
import { onlyReads } from './read-only';
import { allowingRule, exactRule, judgedParts, partName, restriction, restrictPart, ruleToAllow } from './rules';
import { sedOnlySubstitutes } from './sed';
import { isHarmlessAssignment, withoutWrappers } from './wrappers';

function isAcceptedEdit({ words }: Part, { mode }: Policy): boolean {
  if (mode !== 'acceptEdits' && mode !== 'auto') return false;
  const command = withoutWrappers(words, 'allowing');
  const [name = '', ...rest] = command.map(({ value }) => value);
  if (name === 'touch') return command === words && !rest.some((word) => word.startsWith('-'));
  return name === 'sed' ? sedOnlySubstitutes(rest, true) : /^(mkdir|rm|rmdir|cp)$/.test(name);
}

function decidePart(part: Part, line: Line, policy: Policy): Decision {
  const name = partName(part, line);
  const rule = allowingRule(part, policy);
  if (rule) return byRule(rule, name);
  if (!line.impureSyntax && isAcceptedEdit(part, policy))
    return allow(`The ${policy.mode} mode allows file commands in a working folder.`);
  const reads = onlyReads(withoutWrappers(part.words, 'read-only'));
  const assignment = part.assignments.find((text) => !isHarmlessAssignment(text));
  if (assignment) return ask(`No rule allows ${name}. Allow rules do not look past ${quote(assignment)}.`);
  if (!reads) return ask(`No rule allows ${name}. ${quote(ruleToAllow(part))} would.`);
  if (line.impureSyntax)
    return ask(`No rule allows ${name}, and it does not count as read-only in a line with ${line.impureSyntax}.`);
  return allow('It only reads, which needs no permission.');
}

function decideParts(source: string, line: Line, policy: Policy): Decision {
  const [obstacle] = line.obstacles;
  const hazard = line.parts.map(({ words }) => hazardOf(words)).find(Boolean);
  const isTakenApart = line.hasPipe || line.obstacles.some((one) => one === SUBSHELL || one === BACKGROUND);
  const exact =
    hazard || isOpaque(line)
      ? policy.rule('allow', 'Bash', (content) => content === source.trim())
      : !isTakenApart && exactRule('allow', source, line, policy);
  if (exact) return byRule(exact, 'the whole command');
  if (hazard) return ask(`Only a rule that spells out the whole line can approve ${hazard}, and there is none.`);
  if (obstacle)
    return ask(`Claude Code cannot check a command with ${obstacle.what}, so no wildcard rule approves it.`);
  const decisions = judgedParts(line, policy).map((part) => decidePart(part, line, policy));
  const decision = strictest(decisions) ?? allow('It runs no command.');
  if (decision.verdict !== 'allow' || !decision.rule || decisions.length < 2) return decision;
  return { ...decision, reason: `${decision.reason} The other parts are allowed too.` };
}

/** Deny rules for files still hold in a line whose only unknown is the current folder. */
function denialPastPwd(source: string, policy: Policy): Decision | undefined {
  const spelledOut = source.replace(/'[^']*'|(\$\(pwd\)|`pwd`|\$PWD\b|\$\{PWD\})/g, (text, pwd) => (pwd ? '.' : text));
  const line = readLine(spelledOut);
  const decision = spelledOut === source || isOpaque(line) ? undefined : checkPaths(line, policy);
  return decision?.verdict === 'deny' ? decision : undefined;
}

function isReadOnlyPart({ assignments, words, redirects, timed }: Part): boolean {
  return (
    !timed &&
    !hazardOf(words) &&
    assignments.every(isHarmlessAssignment) &&
    !words.some(({ text, usesHome, usesPwd, isOpen }) => usesHome || usesPwd || (isOpen && /\$[^(]/.test(text))) &&
    redirects.every(({ direction, target }) => direction === 'in' || target.value === '/dev/null') &&
    onlyReads(withoutWrappers(words, 'read-only'))
  );
}

const movesIn = (parts: readonly Part[]): Part[] => parts.filter(({ words }) => words[0]?.value === 'cd');

/** What plan mode lets a hook approve. Unlike for running without a rule, the line may have comments and control flow. */
export function isReadOnlyCommand(source: string): boolean {
  const { obstacles, parts } = readLine(source);
  const commands = parts.filter(({ words, redirects }) => words.length || redirects.length);
  return (
    !obstacles.length &&
    commands.length > 0 &&
    commands.every(isReadOnlyPart) &&
    !runsGitElsewhere(movesIn(commands), commands)
  );
}

export function isSandboxed({ stack }: Policy): boolean {
  return (
    stack.setting('sandbox', 'enabled')?.value === true &&
    stack.setting('sandbox', 'autoAllowBashIfSandboxed')?.value !== false
  );
}

/** Where two or more parts would each need a prompt, an allow rule that spells out the line beats even their ask rules. */
function lineOverParts(source: string, line: Line, policy: Policy): Decision | undefined {
  const rule = exactRule('allow', source, line, policy);
  if (!rule || line.hasPipe || line.obstacles.length || exactRule('ask', source, line, policy)) return undefined;
  const parts = judgedParts(line, policy);
  const moves = movesIn(parts);
  if (parts.some(({ words }) => hazardOf(words)) || moves.length > 1 || runsGitElsewhere(moves, parts))
    return undefined;
  const prompts = (part: Part): boolean =>
    [
      restrictPart(part, line, policy),
      checkPaths({ ...line, parts: [part] }, policy),
      decidePart(part, line, policy),
    ].some((decision) => decision?.verdict === 'ask');
  return parts.filter(prompts).length > 1 ? byRule(rule, 'the whole command') : undefined;
}

export function decideCommand(source: string, policy: Policy): Decision {
  const line = readLine(source);
  const byParts = decideParts(source, line, policy);
  const byPaths =
    denialPastPwd(source, policy) ?? (isOpaque(line) ? hiddenRemoval(line, policy) : checkPaths(line, policy));
  const triesWhole = isOpaque(line) || byPaths?.verdict === 'ask' || (line.hasPipe && byParts.verdict !== 'allow');
  // The prompt for a subshell comes first, and a hook can skip that one.
  const isSuperseded = byPaths?.firm === 'protected' && line.obstacles.includes(SUBSHELL);
  const decision =
    strictest([
      restriction(source, line, policy, triesWhole),
      isSuperseded ? undefined : byPaths,
      outsideRead(line, policy),
      byParts,
    ]) ?? byParts;
  const whole = decision.verdict === 'ask' && decision.firm !== 'critical' && lineOverParts(source, line, policy);
  if (whole) return whole;
  if (decision.verdict === 'allow' && line.setsVariables)
    return {
      ...decision,
      reason: `${decision.reason} It sets a variable, so it still prompts as a session's first command.`,
    };
  if (decision.verdict !== 'ask' || decision.firm || !isSandboxed(policy)) return decision;
  return unknown(`${decision.reason} It runs without a prompt if the sandbox starts and takes it.`);
}
