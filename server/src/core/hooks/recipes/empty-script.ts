// A script that does nothing yet, and says what its event gives it and lets it do.
import { listOf } from '../../base/wording';
import type { RecipeLanguage } from '../../model/recipes';
import { contractOf, dialectOn, isBlockingExit, type HookDialect } from '../dialect';
import { reasonKeyOf } from '../run/answer-schema';
import { SCRIPT_TEXTS } from './script-texts';
import { fillTemplate } from './template';

const wrapped = (text: string): string => text.replace(/(?=.{97})(.{1,96}) /g, '$1\n');

/** Those that not every event has. */
function ownMembers({ inputOf }: HookDialect, event: string): string[] {
  const common = inputOf?.('') ?? {};
  return Object.keys(inputOf?.(event) ?? {}).filter((member) => !Object.hasOwn(common, member));
}

function powersOf(dialect: HookDialect, event: string): string[] {
  const { blocks, asksUnless, givesFeedback, stdoutIsContext, failureBlocks } = contractOf(dialect, event) ?? {};
  if (failureBlocks) return [`Any exit code but 0 blocks ${blocks}.`];
  const reason = dialect.answers.reasonNeedsJson
    ? `{"${reasonKeyOf({ dialect, event })}": "..."}`
    : 'the reason on stderr';
  const how = isBlockingExit(dialectOn(dialect, event), 2)
    ? `print ${reason} and exit with 2`
    : 'print {"decision": "block", "reason": "..."}';
  return [
    blocks && `To block ${blocks}, ${how}.`,
    asksUnless && `To refuse, print JSON with ${asksUnless} in its "hookSpecificOutput".`,
    givesFeedback && `To tell ${dialect.agent} of a problem, ${how}.`,
    stdoutIsContext && `${dialect.title} passes on what is printed on stdout as context.`,
  ].filter((power) => typeof power === 'string');
}

export function emptyScript(dialect: HookDialect, event: string, language: RecipeLanguage, isCommonJs = false): string {
  const contract = contractOf(dialect, event);
  const members = ownMembers(dialect, event);
  const about = [
    `${event}: ${contract?.description ?? `a hook for ${dialect.title}.`}`,
    '',
    `The input is JSON on stdin${members.length ? `, with ${listOf(members)}` : ''}.`,
    ...powersOf(dialect, event),
  ];
  const blanks = {
    ABOUT: about.map(wrapped).join('\n'),
    MEMBER: members.find((member) => member === contract?.matcher?.member) ?? members[0] ?? 'cwd',
  };
  return fillTemplate(SCRIPT_TEXTS.empty[language], blanks, [
    Boolean(contract?.failureBlocks) && 'with a worktree',
    isCommonJs && 'without modules',
  ]);
}
