import type { Rule } from '../../../../rule';
import { quote } from '../../../../wording';
import type { SettingsContext } from '../../settings/context';
import { rewriteRule, withRule } from '../rule-problem';

interface Literal {
  /** What Claude Code does not do, as a clause. */
  reason: string;
  /** The content that was meant, where one rule can say it. */
  meant?: string;
  advice?: string;
}

const FOLDER_VARIABLE = /^\/*(?:\$\{?(HOME|CLAUDE_PROJECT_DIR|PWD)\}?|%(USERPROFILE)%)(?=[/\\]|$)/;
/** Other backslashes may be there to escape a bracket, a star or a space. */
const WINDOWS_PATH = /^[A-Za-z]:\\|^[.~]\\|\w\\+(?:\w|\.\w|\*\*)/;

function inPath(path: string): Literal | undefined {
  const variable = FOLDER_VARIABLE.exec(path);
  if (variable) {
    const rest = path.slice(variable[0].length).replace(/\\+/g, '/') || '/**';
    const start = variable[1] === 'HOME' || variable[2] ? '~' : '.';
    return { reason: 'fills in no variables in a path rule', meant: start + rest };
  }
  if (/\{[^{},]*,[^{}]*\}/.test(path))
    return { reason: 'does not expand braces in a path rule', advice: 'Write one rule for each choice.' };
  if (!WINDOWS_PATH.test(path)) return undefined;
  const meant = path.replace(/\\+/g, '/').replace(/^([A-Za-z]):/, (_, drive: string) => `//${drive.toLowerCase()}`);
  return { reason: 'needs "/" between the folders of a path rule', meant };
}

function inCommand(command: string): Literal | undefined {
  // After a space, as in `rm -rf .*`, a dot and a star are the shell's own pattern for hidden files.
  if (!/^\^|^\.\*[\w ].*\.\*$/.test(command)) return undefined;
  const plain = command
    .replace(/^\^|\$$/g, '')
    .replace(/\.[*+]/g, '*')
    .replace(/\\s[*+]?/g, ' ');
  const meant = /[\\|([?+]/.test(plain) ? undefined : plain;
  return { reason: 'does not read a Bash rule as a regular expression', meant, advice: 'Its only wildcard is "*".' };
}

function inDomain(content: string): Literal | undefined {
  const [, domain] = /^(domain:[\w*.-]+)(?:\/|:\d)/.exec(content) ?? [];
  return domain ? { reason: 'compares only the host name, without port or path', meant: domain } : undefined;
}

function literalIn(tool: string, content: string): Literal | undefined {
  if (tool === 'Read' || tool === 'Edit') return inPath(content);
  if (tool === 'Bash') return inCommand(content);
  return tool === 'WebFetch' ? inDomain(content) : undefined;
}

export const literalInPermissionRule: Rule<SettingsContext> = {
  name: 'literal-in-permission-rule',
  severity: 'warning',
  summary: 'A permission rule uses syntax that Claude Code takes literally.',
  explanation:
    'Path rules are gitignore patterns: no variables, no `{a,b}`, and `/` between folders. Bash rules are no regular ' +
    'expressions, and `domain:` takes no port or path. Such a rule loads, and misses what it is meant for.',
  examples: { bad: withRule('deny', 'Read($HOME/.ssh/**)'), good: withRule('deny', 'Read(~/.ssh/**)') },
  check({ file }, report) {
    for (const { node, parsed, fault, behavior } of file.rules) {
      const literal = fault || parsed.raw === undefined ? undefined : literalIn(parsed.tool, parsed.raw);
      if (!literal) continue;
      const { reason, meant } = literal;
      const rule = meant && `${parsed.name}(${meant})`;
      const advice = rule ? `Change it to ${quote(rule)}.` : literal.advice;
      report({
        at: node,
        message: `Claude Code ${reason}, so this ${behavior} rule misses what it is meant for. ${advice}`,
        fixes: rewriteRule(node, rule),
      });
    }
  },
};
