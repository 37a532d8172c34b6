// The check of the files that a command line names, which no Bash rule with a wildcard skips.
import { dirname, isAbsolute, isInside } from '../../../../paths';
import { quote } from '../../../../wording';
import { ask, byRule, strictest, type Decision } from '../decision';
import { readGrant, writeGrant } from '../files';
import type { Policy } from '../policy';
import { protectedWrite } from '../protected-paths';
import type { Line, Part } from './line';
import { operandsOf, type Operand } from './operands';
import { withoutWrappersAndEnv } from './wrappers';

/** Where a part runs. */
interface Place {
  folder: string;
  /** An earlier part went to a folder by a relative path. */
  hasWandered: boolean;
  /** Some part of the line changes the folder. */
  hasCd: boolean;
}

type Use = Operand & { program?: string };

const isRooted = (path: string): boolean => isAbsolute(path) || path.startsWith('~');

function denial({ reads, writes }: Use, path: string, part: Part, policy: Policy): Decision | undefined {
  const rule = (writes && policy.pathRule('deny', 'Edit', path)) || (reads && policy.pathRule('deny', 'Read', path));
  const verb = rule && rule.parsed.tool === 'Edit' ? 'changes' : 'reads';
  return rule ? byRule(rule, `${policy.shown(path)}, which ${quote(part.text)} ${verb}`) : undefined;
}

function criticalRemoval({ program }: Use, path: string, policy: Policy): Decision | undefined {
  if (program !== 'rm' && program !== 'rmdir') return undefined;
  const folder = path.replace(/\/\*$/, '') || '/';
  if (dirname(folder) !== '/' && folder !== policy.home && !isInside(folder, policy.stack.folder)) return undefined;
  return ask(`It removes ${policy.shown(path)}, which no allow rule or hook can approve.`, 'critical');
}

function writePrompt({ word, program }: Use, path: string, place: Place, policy: Policy): Decision | undefined {
  const shown = policy.shown(path);
  const guarded = protectedWrite(path, policy);
  if (guarded) return guarded;
  if (word.hasGlob) return ask(`It changes ${shown}, and a pattern hides which files those are.`);
  if (place.hasCd) return ask(`It changes ${shown} in a line with "cd", which always needs a prompt.`);
  if (program === undefined)
    return writeGrant(path, policy) ? undefined : ask(`It redirects output to ${shown}, which no Edit rule allows.`);
  if (policy.isInWorkingFolder(path) || writeGrant(path, policy)) return undefined;
  return ask(`It changes ${shown}, which is outside the working folders, and which no Edit rule allows.`);
}

function readPrompt({ word }: Use, path: string, place: Place, policy: Policy): Decision | undefined {
  if (!readGrant(path, policy))
    return ask(`It reads ${policy.shown(path)}, which is outside the working folders, and which no Read rule allows.`);
  if (!place.hasWandered || isRooted(word.value) || !policy.rulesOn('deny', 'Read').length) return undefined;
  return ask(
    `It reads ${quote(word.value)} after a "cd" to a relative path, which needs a prompt once there is a Read deny rule.`,
  );
}

function checkUse(use: Use, part: Part, place: Place, policy: Policy): Decision | undefined {
  const { word, writes } = use;
  if (word.isOpen) return ask(`Which file ${quote(word.text)} names is only known when it runs.`);
  const path = policy.absolute(word.value, place.folder);
  return (
    denial(use, path, part, policy) ??
    criticalRemoval(use, path, policy) ??
    (writes ? writePrompt(use, path, place, policy) : readPrompt(use, path, place, policy))
  );
}

function usesOf({ words, redirects }: Part): Use[] {
  const command = withoutWrappersAndEnv(words);
  const redirected = redirects
    .filter(({ target }) => target.value !== '/dev/null')
    .map(({ direction, target }) => ({ word: target, reads: direction === 'in', writes: direction === 'out' }));
  return [...operandsOf(command).map((operand) => ({ ...operand, program: command[0]?.value })), ...redirected];
}

function optionPrompt({ words }: Part): Decision | undefined {
  const [name, ...rest] = withoutWrappersAndEnv(words).map(({ value }) => value);
  if ((name !== 'cp' && name !== 'mv') || !rest.some((word) => word.startsWith('-'))) return undefined;
  return ask(`${quote(name)} with an option needs a prompt, because an option can change its target.`);
}

const programOf = ({ words }: Part): string | undefined => withoutWrappersAndEnv(words)[0]?.value;

/** The strictest objection to the line's files and changes of folder, if there is one. */
export function checkPaths({ parts }: Line, policy: Policy): Decision | undefined {
  const start = policy.stack.folder;
  const place: Place = { folder: start, hasWandered: false, hasCd: false };
  const destination = (part: Part): string => usesOf(part)[0]?.word.value ?? '-';
  const moves = parts.filter((part) => programOf(part) === 'cd');
  place.hasCd = moves.some((part) => policy.absolute(destination(part)) !== start);
  const objections = parts.flatMap((part) => {
    const found = [...usesOf(part).map((use) => checkUse(use, part, place, policy)), optionPrompt(part)];
    if (moves.includes(part)) {
      place.folder = policy.absolute(destination(part), place.folder);
      place.hasWandered ||= place.folder !== start && !isRooted(destination(part));
    }
    return found;
  });
  if (moves.length > 1) objections.push(ask('A line with more than one "cd" needs a prompt.'));
  if (place.hasCd && parts.some((part) => programOf(part) === 'git'))
    objections.push(
      ask('A line with both "cd" and "git" needs a prompt, because git can run the other folder\'s hooks.'),
    );
  return strictest(objections);
}
