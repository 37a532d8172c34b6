// The tools that read and change files.
import { isInside } from '../../../base/paths';
import { quote } from '../../../base/wording';
import { claudeHome } from '../files/home';
import type { Behavior } from '../permissions/parse';
import { permissionsOf, type StackRule } from '../stack/permissions';
import { allow, ask, byRule, deny, unknown, type Decision } from './decision';
import { isOn } from './mode';
import type { PathFamily, Policy } from './policy';
import { protectedWrite, windowsAlias } from './protected-paths';

/** The part of a glob before its first folder or file with a wildcard. */
export const fixedFolderOf = (glob: string): string =>
  glob.slice(0, glob.lastIndexOf('/', `${glob}*`.search(/[*?[]/)) + 1);

function byPathRule(behavior: Behavior, family: PathFamily, path: string, policy: Policy): Decision | undefined {
  const rule = policy.pathRule(behavior, family, path);
  return rule && byRule(rule, policy.shown(path));
}

export const BLOCK_READS = 'blockReadsOutsideWorkingDirectories';
const BLOCK_FILE_TOOLS = 'blockFileToolReadsOutsideWorkingDirectories';
const BLOCK_WRITES = 'blockWritesOutsideWorkingDirectories';

function refusedOutside(key: string, path: string, policy: Policy): Decision | undefined {
  if (!isOn(policy.stack, key)) return undefined;
  if (key === BLOCK_WRITES && /\/\.claude\/settings(\.local)?\.json$/.test(path))
    return deny(`${policy.shown(path)} is a settings file, and ${key} is on.`);
  if (policy.isWithinBounds(path, key === BLOCK_FILE_TOOLS ? [] : undefined)) return undefined;
  const where = policy.isInWorkingFolder(path)
    ? 'in an added folder that does not count'
    : 'outside the working folders';
  return deny(`${policy.shown(path)} is ${where}, and ${key} is on.`);
}

/** Plans, memory and the like, which a session may use without a prompt if they are its own. */
function sessionFile(path: string, policy: Policy): Decision | undefined {
  const home = claudeHome(policy.stack.workspace.machine);
  const isKept =
    (isInside(home, path) && /^\/(projects|plans|tasks|teams|agent-memory)\//.test(path.slice(home.length))) ||
    /\/\.claude\/agent-memory(-local)?\/|^(\/private)?\/tmp\/claude(-\d+)?\//.test(path);
  if (!isKept) return undefined;
  return unknown(
    `Claude Code keeps ${policy.shown(path)} for its sessions, and asks unless the file is this session's.`,
  );
}

/** What lets a path be read, if anything does. */
export function readGrant(path: string, policy: Policy): Decision | undefined {
  if (policy.isInWorkingFolder(path)) return allow('Reading in a working folder needs no permission.');
  return byPathRule('allow', 'Read', path, policy);
}

/** What lets a path be changed, if anything does. */
export function writeGrant(path: string, policy: Policy): Decision | undefined {
  if ((policy.mode === 'acceptEdits' || policy.mode === 'auto') && policy.isInWorkingFolder(path))
    return allow(`The ${policy.mode} mode allows changes in a working folder.`);
  return byPathRule('allow', 'Edit', path, policy);
}

/** For a path that no Edit rule allows. */
export function linkLeadingOut(path: string, policy: Policy): Decision | undefined {
  const looksInside = policy.workingFolders().some((folder) => isInside(folder, path));
  if (!looksInside || policy.isInWorkingFolder(path)) return undefined;
  return ask(
    `${policy.shown(path)} leads out of the working folders through a link, and no Edit rule allows both ends.`,
    'protected',
  );
}

export function decideRead(path: string, policy: Policy): Decision {
  const mayEdit =
    !byPathRule('deny', 'Edit', path, policy) &&
    !byPathRule('ask', 'Edit', path, policy) &&
    !protectedWrite(path, policy);
  return (
    byPathRule('deny', 'Read', path, policy) ??
    refusedOutside(BLOCK_READS, path, policy) ??
    refusedOutside(BLOCK_FILE_TOOLS, path, policy) ??
    byPathRule('ask', 'Read', path, policy) ??
    windowsAlias(path, policy) ??
    readGrant(path, policy) ??
    (mayEdit ? byPathRule('allow', 'Edit', path, policy) : undefined) ??
    sessionFile(path, policy) ??
    ask(`${policy.shown(path)} is outside the working folders, and no Read rule allows it.`)
  );
}

function unreadable(path: string, policy: Policy): Decision | undefined {
  const rule = policy.wholeToolRule('deny', 'Read') ?? policy.pathRule('deny', 'Read', path);
  return rule && byRule(rule, `${policy.shown(path)}, and what may not be read may not be changed`);
}

/** The deny rule that Read, Edit and Write find as they validate their input, before they follow any link. */
export function ruleBeforeHooks(tool: string, path: string, policy: Policy): StackRule | undefined {
  if (!/^(Read|Edit|Write)$/.test(tool)) return undefined;
  const denying = (family: PathFamily): StackRule | undefined => policy.pathRule('deny', family, path, [path]);
  return (tool === 'Read' ? undefined : denying('Edit')) ?? policy.wholeToolRule('deny', 'Read') ?? denying('Read');
}

/** Edit and Write read the file as they validate their input, which is before any hook. */
export function changeRefusedAtOnce(tool: string, path: string, policy: Policy): Decision | undefined {
  return /^(Edit|Write)$/.test(tool) ? refusedOutside(BLOCK_FILE_TOOLS, path, policy) : undefined;
}

/** Says why an allow rule that looks as if it covers the path does not. */
function idleRuleHint(tool: string, policy: Policy): string {
  const idle = permissionsOf(policy.stack).find(
    ({ behavior, parsed }) => behavior === 'allow' && tool !== 'Edit' && parsed.tool === tool && parsed.content,
  );
  return idle ? ` ${quote(idle.node.value)} does not count: paths go in Edit rules.` : '';
}

export function decideWrite(tool: string, path: string, policy: Policy): Decision {
  return (
    byPathRule('deny', 'Edit', path, policy) ??
    (tool === 'NotebookEdit' ? undefined : unreadable(path, policy)) ??
    changeRefusedAtOnce(tool, path, policy) ??
    refusedOutside(BLOCK_WRITES, path, policy) ??
    byPathRule('ask', 'Edit', path, policy) ??
    sessionFile(path, policy) ??
    protectedWrite(path, policy) ??
    (policy.mode === 'plan' ? ask('In plan mode every change to a file needs a prompt.', 'interactive') : undefined) ??
    writeGrant(path, policy) ??
    ask(`No Edit rule allows ${policy.shown(path)}.${idleRuleHint(tool, policy)}`)
  );
}
