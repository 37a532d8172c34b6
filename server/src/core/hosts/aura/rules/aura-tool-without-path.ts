import { own } from '../../../json-value';
import type { Rule } from '../../../rule';
import { branchesOf } from '../../../syntax/go-regex';
import { inString } from '../../../syntax/offsets';
import { quote } from '../../../wording';
import { MATCHERS, TOOLS_WITH_PATHS } from '../catalog';
import { example, ownHooks, type Subject } from '../subject';

const hook = (matcher: string): string[] => [
  'format:',
  '  event: post',
  `  matcher: ${matcher}`,
  '  files: "*.go"',
  '  command: gofmt -w $FILE',
];

export const auraToolWithoutPath: Rule<Subject> = {
  name: 'aura-tool-without-path',
  severity: 'warning',
  summary: 'A hook with `files` names a tool whose calls give aura no path.',
  explanation:
    'aura finds files only in an argument named `path` or `patch`. `Bash` has neither, and nor has `Edit`, whose ' +
    'argument is `file_path`. For those, leave `files` out and read the JSON on stdin.',
  examples: { bad: example(...hook('Edit|Write')), good: example(...hook('Patch|Write')) },
  check(subject, report) {
    for (const { node, fields } of ownHooks(subject)) {
      const [matcher, files] = [fields.get('matcher'), fields.get('files')];
      // Where both are inherited, the finding is on the parent.
      if (matcher?.kind !== 'string' || !files || (matcher.parent !== node && files.parent !== node)) continue;
      const branches = branchesOf(matcher.value);
      const pathless = branches.filter(({ text }) => own(MATCHERS.tools, text) && !TOOLS_WITH_PATHS.includes(text));
      for (const { text, start, end } of pathless) {
        const argument = text === 'Edit' ? ' (its argument is "file_path")' : '';
        report({
          at: matcher.parent === node ? inString(matcher, start, end) : files,
          message: `aura finds no path in a call of ${quote(text)}${argument}, so a hook with "files" never runs for it. Use a hook without "files" for this tool.`,
          effect: pathless.length === branches.length ? 'never-runs' : undefined,
        });
      }
    }
  },
};
