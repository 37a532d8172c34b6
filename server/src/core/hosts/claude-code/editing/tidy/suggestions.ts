// Allow rules that pile up as prompts are answered. Acting on them changes what is allowed, so `tidy` only names them.
import { perObject } from '../../../../base/memo';
import { count, quote } from '../../../../base/wording';
import type { Suggestion } from '../../../../model/stack-editor';
import type { StringNode } from '../../../../syntax/tree';
import { hasWildcard } from '../../permissions/wildcard';
import type { Layer } from '../../settings/layer';
import { permissionsOf, type StackRule } from '../../stack/permissions';
import type { Stack } from '../../stack/stack';
import { redundantRules } from './redundant';

/** What is left when a loop, a condition or a here-document is cut at its semicolons and line ends. */
const SCRAP =
  /^(?:(?:do|done|then|else|elif|fi|esac)(?:$|[\s;:])|(?:EOF|[{}]|;;)$|__NEW_LINE_|(?:for \w+ in|while|until|if) (?![^]*\b(?:done|fi)\b)(?![^]*\*$))/;
const FEWEST_ALIKE = 5;
/** A program and its subcommand. Behind these programs the next word is a command or a file. */
const STEM =
  /^(?!(?:sudo|doas|env|xargs|exec|eval|ssh|time|nice|nohup|watch|command|\w{0,2}sh|rm|cp|mv|cat|echo|cd|ls) )[\w./-]+ [a-z][a-z-]*(?= |$)/;

export interface Family extends Suggestion {
  members: StringNode[];
  wildcard: string;
}

function commandRulesIn(layer: Layer, stack: Stack): StackRule[] {
  const redundant = redundantRules(stack);
  return permissionsOf(stack).filter(
    (rule) =>
      rule.layer === layer &&
      rule.behavior === 'allow' &&
      rule.parsed.tool === 'Bash' &&
      !rule.off &&
      !rule.hiddenBy &&
      !redundant.has(rule),
  );
}

export function scrapsIn(layer: Layer, stack: Stack): Suggestion[] {
  return commandRulesIn(layer, stack)
    .filter(({ parsed }) => SCRAP.test(parsed.content ?? ''))
    .map(({ node }) => ({
      node,
      message: 'This is a scrap of a longer shell command, and no command by itself. It can most likely go.',
    }));
}

const ruleTextsOf = perObject((stack: Stack) => new Set(permissionsOf(stack).map(({ node }) => node.value)));

/** Only in the file that Claude Code adds to. Elsewhere, someone chose to list the commands one by one. */
export function familiesIn(layer: Layer, stack: Stack): Family[] {
  const families = new Map<string, StringNode[]>();
  for (const { node, parsed } of layer.kind === 'local' ? commandRulesIn(layer, stack) : []) {
    const { content = '' } = parsed;
    const stem =
      hasWildcard(content) || SCRAP.test(content) || /[;&|$`]/.test(content) ? undefined : STEM.exec(content)?.[0];
    if (stem && !families.get(stem)?.push(node)) families.set(stem, [node]);
  }
  return [...families].flatMap(([stem, members]) => {
    const [[node], wildcard] = [members, `Bash(${stem} *)`];
    const isThere = [wildcard, `Bash(${stem}:*)`].some((rule) => ruleTextsOf(stack).has(rule));
    if (!node || members.length < FEWEST_ALIKE || isThere) return [];
    const message = `${count(members.length, 'rule')} each allow one ${quote(stem)} command. ${quote(wildcard)} would replace them, and allow every other one too.`;
    return [{ node, members, wildcard, message }];
  });
}
