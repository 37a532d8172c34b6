import { basename, dirname, relative } from '../../../../base/paths';
import { readHooks } from '../../../../hooks/load/read';
import { GROUP, withHooks } from '../../../../hooks/rules/examples';
import { withEventsInHooks } from '../../../../hooks/rules/repair';
import { scriptFilesOf } from '../../../../hooks/script/wiring';
import type { Fix, Rule } from '../../../../model/rule';
import type { Workspace } from '../../../../model/workspace';
import { replaceValue } from '../../../../syntax/edits';
import { parseJson } from '../../../../syntax/json';
import type { Source } from '../../../../syntax/source';
import { child, headOf, membersOf } from '../../../../syntax/tree';
import { CLAUDE_HOOKS } from '../../catalog/dialect';
import { eventNamed } from '../../catalog/events';
import { claudeHome, userStateFile } from '../../files/home';
import { MCP_FILE } from '../../files/mcp-files';

interface UnreadFile {
  source: Source;
  /** The file that Claude Code does read. */
  instead: string;
  workspace: Workspace;
}

/** Moves the file, or else its hooks when they are all that it has, and would not break the file that they join. */
function fixesFor({ source, instead, workspace }: UnreadFile, shown: string): Fix[] {
  const target = workspace.read(instead);
  if (!target)
    return [{ title: `Move this file to ${shown}`, safe: false, changes: () => [{ move: source.path, to: instead }] }];
  const [from, to] = [parseJson(source), parseJson(target)];
  const hooks = child(from.root, 'hooks') ?? from.root;
  const events = membersOf(hooks);
  const hasMore =
    hooks !== from.root && membersOf(from.root).some(({ key }) => !['hooks', '$schema', 'description'].includes(key));
  const isClean =
    from.problems.length + to.problems.length === 0 &&
    events.every(({ key }) => eventNamed(key)) &&
    !readHooks(hooks, CLAUDE_HOOKS).fatal;
  const { root } = to;
  const joined = root && events.length > 0 && isClean && !hasMore ? withEventsInHooks(root, events, []) : undefined;
  if (!root || joined === undefined) return [];
  return [
    {
      title: `Move these hooks into ${shown}`,
      safe: false,
      changes: () => [replaceValue(root, joined), { remove: source.path }],
    },
  ];
}

/** It has a format of its own, and a hook's script names it. */
function isReadByScript({ source, instead, workspace }: UnreadFile): boolean {
  const { root } = parseJson(source);
  if (membersOf(child(root, 'hooks') ?? root).some(({ key }) => eventNamed(key))) return false;
  return scriptFilesOf(workspace.ownDocument(instead)?.commands?.() ?? []).some((path) =>
    workspace.read(path)?.text.includes(basename(source.path)),
  );
}

export const unreadFile: Rule<UnreadFile> = {
  name: 'unread-file',
  severity: 'warning',
  summary: 'Hooks, settings or MCP servers are in a file that Claude Code never reads.',
  explanation:
    "A project's hooks go under `hooks` in `.claude/settings.json`, and a plugin's in `hooks/hooks.json` at its root, " +
    'unless its manifest names another file. There is no `settings.jsonc`, and no local layer in `~/.claude`. ' +
    'MCP servers go in `.mcp.json` at the root of a project or a plugin, and not in `.claude`.',
  examples: {
    bad: { '.claude/hooks.json': { hooks: { PostToolUse: [GROUP] } } },
    good: withHooks({ PostToolUse: [GROUP] }),
  },
  check(file, report) {
    const { source, instead, workspace } = file;
    const { root } = parseJson(source);
    if (instead === userStateFile(workspace)) {
      const message =
        'Claude Code does not look here for MCP servers. Add your own with "claude mcp add --scope user".';
      report({ at: root ? headOf(root) : source.firstLine, message, effect: 'file-unread' });
      return;
    }
    const hasServers = basename(instead) === MCP_FILE;
    if (basename(source.path) === 'hooks.json' && isReadByScript(file)) return;
    const shown = hasServers ? MCP_FILE : relative(dirname(dirname(instead)), instead);
    const isUserLocal =
      dirname(source.path) === claudeHome(workspace.machine) && basename(source.path) === 'settings.local.json';
    const sentence = isUserLocal
      ? 'This is no user layer: Claude Code reads it only when it starts in your home folder.'
      : hasServers
        ? 'Claude Code reads this file only if it is started with --mcp-config.'
        : 'Claude Code never reads this file, so nothing in it applies.';
    report({
      at: child(root, 'hooks')?.name ?? (root ? headOf(root) : source.firstLine),
      message: `${sentence} Its content belongs in ${shown}${hasServers ? ', at the root' : ''}.`,
      effect: 'file-unread',
      fixes: fixesFor(file, shown),
    });
  },
};
