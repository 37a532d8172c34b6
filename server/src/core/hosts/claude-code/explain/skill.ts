import { join } from '../../../base/paths';
import { quote } from '../../../base/wording';
import { findFrontmatter, parseFrontmatter } from '../../../syntax/frontmatter';
import { child } from '../../../syntax/tree';
import { claudeHome } from '../files/home';
import { SKILL_FILE } from '../files/skill-places';
import { BEHAVIORS } from '../permissions/parse';
import { allow, ask, byRule, unknown, type Decision } from './decision';
import type { Policy } from './policy';

/** With one of these, running a skill grants something. */
const GRANTING_KEYS = ['allowed-tools', 'hooks'];

const withoutSlash = (name: string): string => name.replace(/^\//, '');

function namesSkill(content: string, skill: string): boolean {
  const prefix = /^(.*)[: ]\*$/s.exec(withoutSlash(content))?.[1];
  return prefix === undefined ? withoutSlash(content) === skill : skill.startsWith(prefix);
}

function byDefinition(skill: string, { stack: { folder, workspace } }: Policy): Decision {
  const source = [claudeHome(workspace.machine), join(folder, '.claude')]
    .flatMap((root) => [join(root, 'skills', skill, SKILL_FILE), join(root, 'commands', `${skill}.md`)])
    .map((path) => workspace.read(path))
    .find(Boolean);
  if (!source)
    return unknown(
      `No rule names ${quote(skill)}, and it is not among the user's or the project's skills. Claude Code asks if it brings tools or hooks.`,
    );
  const frontmatter = findFrontmatter(source);
  const key = frontmatter && GRANTING_KEYS.find((name) => child(parseFrontmatter(frontmatter).root, name));
  return key
    ? ask(`The skill has ${quote(key)}, and no rule allows it. ${quote(`Skill(${skill})`)} would.`)
    : allow('A skill that brings no tools or hooks needs no permission.');
}

export function decideSkill(name: string, policy: Policy): Decision {
  const skill = withoutSlash(name.trim());
  // Claude Code never consults an ask rule that names a skill.
  for (const behavior of BEHAVIORS.filter((behavior) => behavior !== 'ask')) {
    const rule = policy.rule(behavior, 'Skill', (content) => namesSkill(content, skill));
    if (rule) return byRule(rule, `the skill ${quote(skill)}`);
  }
  return byDefinition(skill, policy);
}
