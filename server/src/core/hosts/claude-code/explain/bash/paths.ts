// The check of the files that a command line names, which no Bash rule with a wildcard skips.
import { dirname, isInside } from '../../../../base/paths';
import { quote } from '../../../../base/wording';
import { matchesCommand } from '../../permissions/wildcard';
import { ask, byRule, strictest, type Decision } from '../decision';
import { BLOCK_READS, fixedFolderOf, linkLeadingOut, readGrant, writeGrant } from '../files';
import { isOn } from '../mode';
import type { PathFamily, Policy } from '../policy';
import { protectedWrite } from '../protected-paths';
import { commandOf, runsGitElsewhere } from './git';
import { isOpaque, quotePart, type Line, type Part } from './line';
import { operandsOf, readsFiles, type Operand } from './operands';
import type { Word } from './words';
import { unwrappings, withoutWrappers } from './wrappers';

/** A file that a part names, as an operand of `program` or else in a redirection. */
type Use = Operand & { program?: string };

interface Place {
  /** Where a part may run: a `cd` before it can fail, or follow CDPATH. */
  folders: string[];
  /** Some `cd` in the line leaves that in doubt, or leaves the start folder. */
  isInDoubt: boolean;
}

const SURE_CD = 'Write it as "cd ./folder &&".';

/** Even between quotes. */
const looksLikePattern = ({ value }: Word): boolean => /[*?[]/.test(value);

function usesOf(part: Part): Use[] {
  const command = withoutWrappers(part.words, 'files');
  const program = command[0]?.value;
  const isBare = command === part.words && !part.assignments.length;
  const redirected = part.redirects
    .filter(({ target }) => target.value !== '/dev/null')
    .map(({ direction, target }) => ({ word: target, reads: direction === 'in', writes: direction === 'out' }));
  return [...operandsOf(command, isBare).map((operand) => ({ ...operand, program })), ...redirected];
}

function denial(family: PathFamily, path: string, part: Part, policy: Policy): Decision | undefined {
  const rule = policy.pathRule('deny', family, path);
  return (
    rule && byRule(rule, `${policy.shown(path)}, which ${quotePart(part)} ${family === 'Edit' ? 'changes' : 'reads'}`)
  );
}

function writeDenial(use: Use, path: string, part: Part, place: Place, policy: Policy): Decision | undefined {
  const { word, writes, program } = use;
  if (!writes || (word.hasGlob && program)) return undefined;
  // After a doubtful `cd`, deny rules also meet the name in the start folder.
  return (
    denial('Edit', path, part, policy) ??
    (place.isInDoubt ? denial('Edit', policy.absolute(word.value), part, policy) : undefined)
  );
}

const hasHiddenTarget = (part: Part): boolean => {
  const [name, ...rest] = commandOf(part);
  return (name === 'cp' || name === 'mv') && rest.some((word) => word.startsWith('-'));
};

function criticalRemoval({ program }: Use, path: string, policy: Policy): Decision | undefined {
  if (program !== 'rm' && program !== 'rmdir') return undefined;
  const folder = path.replace(/\/\*$/, '') || '/';
  if (dirname(folder) !== '/' && folder !== policy.home && !isInside(folder, policy.stack.folder)) return undefined;
  return ask(`It may remove ${policy.shown(path)}, which no allow rule or hook can approve.`, 'critical');
}

function writePrompt({ word, program }: Use, path: string, place: Place, policy: Policy): Decision | undefined {
  const shown = policy.shown(path);
  if (word.hasGlob) return ask(`It may change ${shown}, and a pattern hides which files those are.`);
  const guarded = protectedWrite(path, policy);
  if (guarded) return guarded;
  if (place.isInDoubt)
    return ask(`It changes ${shown} in a line with a "cd" that may leave the start folder. ${SURE_CD}`);
  if (writeGrant(path, policy)) return undefined;
  const linked = linkLeadingOut(path, policy);
  if (linked) return linked;
  if (program === undefined) return ask(`It redirects output to ${shown}, which no Edit rule allows.`);
  if (policy.isInWorkingFolder(path)) return undefined;
  return ask(`It changes ${shown}, which is outside the working folders, and which no Edit rule allows.`);
}

function readPrompt({ word, program }: Use, path: string, place: Place, policy: Policy): Decision | undefined {
  if (!program && looksLikePattern(word)) return ask(`It takes its input from a pattern, ${quote(word.text)}.`);
  if (!readGrant(policy.followed(path), policy))
    return ask(
      `It may read ${policy.shown(path)}, which is outside the working folders, and which no Read rule allows.`,
    );
  if (place.folders.length < 2 || /^[/~]/.test(word.value) || !policy.hasRule('deny', 'Read')) return undefined;
  return ask(`Once there is a Read deny rule, ${quote(word.value)} needs a prompt after this "cd". ${SURE_CD}`);
}

function checkUse(use: Use, part: Part, place: Place, policy: Policy): (Decision | undefined)[] {
  const { word, reads, writes, program } = use;
  if (word.isOpen) return [ask(`Which file ${quote(word.text)} names is only known when it runs.`)];
  if (/[$`]|^=|^~[^/]/.test(word.value)) return [ask(`${quote(word.text)} looks as if the shell could expand it.`)];
  // Of a pattern that a program reads, only the folder is checked.
  const readName = program && looksLikePattern(word) ? fixedFolderOf(word.value) : word.value;
  const climbs = /(^|\/)(?!\.\.?\/)[^/]+\/\.\.(\/|$)/.test(word.value);
  return place.folders.map((folder) => {
    const [read, written] = [policy.absolute(readName, folder), policy.absolute(word.value, folder)];
    const denied =
      writeDenial(use, written, part, place, policy) ?? (reads ? denial('Read', read, part, policy) : undefined);
    if (denied || use.isOnlyForDenyRules || (program && hasHiddenTarget(part))) return denied;
    const needsEditRule = writes || (program === 'cp' && !policy.isInWorkingFolder(written));
    return (
      criticalRemoval(use, written, policy) ??
      (needsEditRule ? writePrompt(use, written, place, policy) : readPrompt(use, read, place, policy)) ??
      (climbs ? ask(`${quote(word.value)} has ".." after a folder, which could be a link.`) : undefined)
    );
  });
}

function readsUncheckedFiles({ text, words }: Part, policy: Policy): boolean {
  return (
    readsFiles(unwrappings(words).at(-1)?.[0]?.value ?? '') &&
    (policy.hasRule('deny', 'Read') || policy.hasRule('ask', 'Read')) &&
    !policy.rule('allow', 'Bash', (content) => matchesCommand(content, text))
  );
}

function programPrompt(part: Part, policy: Policy): Decision | undefined {
  const [name = ''] = commandOf(part);
  if (name === 'xargs' && readsUncheckedFiles(part, policy))
    return ask('It reads files that "xargs" names. With a Read deny or ask rule, only a rule for "xargs" allows that.');
  if (name === 'cp' && part.words.some(({ hasGlob }) => hasGlob)) return ask('"cp" with a pattern needs a prompt.');
  if (!hasHiddenTarget(part)) return undefined;
  return ask(`${quote(name)} with an option needs a prompt, because an option can change its target.`);
}

function checkPart(part: Part, place: Place, isPiped: boolean, policy: Policy): (Decision | undefined)[] {
  const checked = usesOf(part).map((use) => ({ use, found: strictest(checkUse(use, part, place, policy)) }));
  // Outside a pipe the prompt for redirected output comes first, and a hook or a rule for all of Bash can skip that one.
  const isSuperseded =
    !isPiped && checked.some(({ use, found }) => !use.program && use.writes && found?.verdict === 'ask');
  const kept = checked.filter(({ use, found }) => !(isSuperseded && use.program && found?.firm === 'protected'));
  return [...kept.map(({ found }) => found), programPrompt(part, policy)];
}

/** Claude Code skips such a part. */
export const staysPut = ({ text, redirects }: Part, { stack }: Policy): boolean =>
  text === `cd ${stack.folder}` && !redirects.length;

/** The strictest objection to the line's files and changes of folder, if there is one. */
export function checkPaths({ parts, joined, hasPipe }: Line, policy: Policy): Decision | undefined {
  const start = policy.stack.folder;
  const destination = (part: Part): string =>
    (commandOf(part)[0] === 'cd' ? usesOf(part)[0]?.word.value : commandOf(part)[1]) ?? '-';
  const moves = parts.filter((part) => /^(cd|pushd|popd)$/.test(commandOf(part)[0] ?? ''));
  const stopsOnFailure = joined?.includes(' || ') === false;
  const isCertain = (part: Part): boolean =>
    stopsOnFailure && commandOf(part)[0] === 'cd' && /^([/~]|\.\.?(\/|$))/.test(destination(part));
  const departures = moves.filter((part) => policy.absolute(destination(part)) !== start);
  const place: Place = {
    folders: [start],
    isInDoubt: !departures.every((part) => isCertain(part) && isInside(start, policy.absolute(destination(part)))),
  };
  const objections = parts.flatMap((part) => {
    if (staysPut(part, policy)) return [];
    const found = checkPart(part, place, hasPipe, policy);
    if (moves.includes(part)) {
      const arrived = policy.absolute(destination(part), place.folders[0]);
      place.folders = [...new Set([arrived, ...(isCertain(part) ? [] : [start])])];
    }
    return found;
  });
  if (moves.length > 1) objections.push(ask('A line with more than one "cd" needs a prompt.'));
  if (runsGitElsewhere(departures, parts))
    objections.push(
      ask('A line with both "cd" and "git" needs a prompt, because git can run the other folder\'s hooks.'),
    );
  return strictest(objections);
}

/** The one check of paths that is left for a line that Claude Code cannot read. */
export function hiddenRemoval({ parts }: Line, policy: Policy): Decision | undefined {
  const removals = parts.flatMap(usesOf).map((use) => {
    // With the variable empty, `"$DIR"/*` is everything.
    const path = use.word.isOpen ? /^\$\{?\w+\}?(\/\*?)$/.exec(use.word.value)?.[1] : use.word.value;
    return path === undefined ? undefined : criticalRemoval(use, policy.absolute(path), policy);
  });
  return strictest(removals);
}

/** With reads outside the working folders blocked, any argument may be such a read, whatever the program. */
export function outsideRead(line: Line, policy: Policy): Decision | undefined {
  if (!isOn(policy.stack, BLOCK_READS)) return undefined;
  if (isOpaque(line))
    return ask(`${BLOCK_READS} is on, and Claude Code cannot tell what this command reads.`, 'critical');
  const outside = line.parts
    .flatMap((part) => {
      const uses = usesOf(part);
      const others = part.words.slice(1).filter((word) => !uses.some((use) => use.word === word));
      return [...others, ...uses.filter(({ reads }) => reads).map(({ word }) => word)];
    })
    .map(({ value }) => policy.absolute(value))
    .find((path) => !policy.isWithinBounds(path));
  return outside === undefined
    ? undefined
    : ask(`${policy.shown(outside)} is outside the working folders, and ${BLOCK_READS} is on.`, 'critical');
}
