import { join, relative } from '../../../../base/paths';
import { changeTo, quote } from '../../../../base/wording';
import type { Fix, Loss, Problem, Rule } from '../../../../model/rule';
import type { Workspace } from '../../../../model/workspace';
import { removeEntry } from '../../../../syntax/edits';
import { describeKind, headOf, hidesEarlier, type Node } from '../../../../syntax/tree';
import { isBuiltOrIgnored } from '../../../../hooks/command/script-state';
import { DEFAULT_HOOKS, type HooksReference, type Manifest } from '../../files/plugin';
import { GROUP, inPlugin } from '../../../../hooks/rules/examples';
import { rewrite } from '../../../../hooks/rules/repair';
import { meantPath } from './member-fixes';

interface PluginManifest {
  manifest: Manifest;
  pluginRoot: string;
  loss: Loss;
  workspace: Workspace;
}

const HOOKS = { hooks: { PostToolUse: [GROUP] } };

const remove = (node: Node, safe: boolean): Fix => ({
  title: 'Remove the path',
  safe,
  changes: () => [removeEntry(node)],
});

/** The file that a refused path was meant for, which may name only its folder. */
function meantFile(written: string, { pluginRoot, workspace }: PluginManifest): string | undefined {
  return [written, `${written}/hooks.json`]
    .map((path) => meantPath(path, pluginRoot, workspace))
    .find((path) => path?.endsWith('.json'));
}

function problemWith({ node, path }: HooksReference, plugin: PluginManifest): Problem | undefined {
  const { pluginRoot, loss, workspace } = plugin;
  if (path === join(pluginRoot, DEFAULT_HOOKS) && workspace.stat(path)) {
    const message = `${DEFAULT_HOOKS} is loaded by itself. Naming it again works now, but many earlier releases of Claude Code fail on it as a duplicate. Remove this.`;
    return { at: node, severity: 'warning', message, fixes: [remove(node, !hidesEarlier(node))] };
  }
  if (path !== undefined && workspace.stat(path)) return undefined;
  const meant = node.kind === 'string' ? meantFile(node.value, plugin) : undefined;
  const fixes = meant === `./${DEFAULT_HOOKS}` ? [remove(node, false)] : rewrite(changeTo(meant ?? ''), node, meant);
  if (path !== undefined) {
    const message = `There is no ${quote(relative(pluginRoot, path))} in this plugin, so Claude Code reports an error and loads no hooks from it. Paths start at the plugin's root.`;
    const mayBeBuilt = isBuiltOrIgnored(path, pluginRoot, workspace);
    return { at: node, message, severity: mayBeBuilt ? 'info' : undefined, effect: 'entry-ignored', fixes };
  }
  const sentence =
    node.kind === 'string'
      ? 'A path to hooks must start with "./", end in ".json" and stay inside the plugin.'
      : `"hooks" takes an object of events, a path, or a list of those, not ${describeKind(node.kind)}.`;
  return { at: headOf(node), message: `${sentence} As it stands, ${loss.sentence}`, effect: loss.effect, fixes };
}

export const invalidHooksPath: Rule<PluginManifest> = {
  name: 'invalid-hooks-path',
  severity: 'error',
  summary: "`hooks` in a plugin's manifest names a file in a way that fails.",
  explanation:
    "A path starts with `./` at the plugin's root and ends in `.json`; any other keeps the whole plugin from loading. " +
    '`hooks/hooks.json` needs no mention, and naming it is a warning.',
  examples: {
    bad: { ...inPlugin(HOOKS, { hooks: 'more.json' }), 'more.json': { hooks: {} } },
    good: { ...inPlugin(HOOKS, { hooks: './more.json' }), 'more.json': { hooks: {} } },
  },
  check(plugin, report) {
    for (const reference of plugin.manifest.references) {
      const problem = problemWith(reference, plugin);
      if (problem) report(problem);
    }
  },
};
