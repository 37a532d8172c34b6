import { basename, dirname, isInside, relative, resolve } from '../../../../base/paths';
import { quote } from '../../../../base/wording';
import { changeValue } from '../../../../model/fixes';
import type { Fix, Problem, Rule } from '../../../../model/rule';
import { removeEntry } from '../../../../syntax/edits';
import { mayComeLater } from '../../files/absent';
import { pathsIn, type WrittenPath } from '../../files/manifest-form';
import { SKILL_FILE } from '../../files/skill-places';
import { meantPath } from '../files/member-fixes';
import { markdownWith, withManifest, type PluginDefinition } from './subject';

function problemWith({ member, node }: WrittenPath, { pluginRoot, workspace }: PluginDefinition): Problem | undefined {
  const { value } = node;
  const path = resolve(pluginRoot, value);
  const problem = (sentence: string, meant?: string): Problem => {
    const remove: Fix = { title: 'Remove the path', safe: false, changes: () => [removeEntry(node)] };
    const removal = node.key === 'source' ? [] : [remove];
    const fixes = meant === undefined || meant === value ? removal : [changeValue(node, meant)];
    return {
      at: node,
      message: `${sentence} Claude Code loads the plugin without it.`,
      effect: 'entry-ignored',
      fixes,
    };
  };
  if (!isInside(pluginRoot, path))
    return problem('This path leads out of the plugin.', meantPath(value, pluginRoot, workspace));
  if (value.includes('\\'))
    return {
      ...problem('A backslash in a path works only on Windows.', value.replaceAll('\\', '/')),
      severity: 'warning',
    };
  if (member === 'skills' && workspace.isFile(path)) {
    const folder = basename(path) === SKILL_FILE ? `./${relative(pluginRoot, dirname(path))}` : undefined;
    return problem('"skills" takes the folder that holds SKILL.md, not a file.', folder);
  }
  if (workspace.stat(path)) return undefined;
  const sentence = value.includes('*')
    ? 'A path takes no wildcards, so this one leads nowhere.'
    : `There is no ${quote(relative(pluginRoot, path))} at this plugin's root.`;
  const severity = mayComeLater(path, pluginRoot, workspace) ? 'info' : undefined;
  return { ...problem(sentence, meantPath(value, pluginRoot, workspace)), severity };
}

export const pluginPathNotFound: Rule<PluginDefinition> = {
  name: 'plugin-path-not-found',
  severity: 'error',
  summary: "A path in a plugin's manifest, or in its entry in a marketplace, leads nowhere.",
  explanation:
    "Paths start at the plugin's root, which is the folder that holds `.claude-plugin`. They take no wildcards, and " +
    'cannot leave the plugin. The rest of the plugin loads.',
  examples: {
    bad: withManifest({ commands: ['./tasks/review.md'] }),
    good: { ...withManifest({ commands: ['./tasks/review.md'] }), 'tasks/review.md': markdownWith('model: opus') },
  },
  check(plugin, report) {
    for (const written of pathsIn(plugin.node)) {
      // A path of the wrong form has a finding already.
      const isWellFormed = written.node.value.startsWith('./') && !plugin.refused.has(written.node);
      const problem = isWellFormed ? problemWith(written, plugin) : undefined;
      if (problem) report(problem);
    }
  },
};
