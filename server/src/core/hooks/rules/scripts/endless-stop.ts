import { rawText } from '../../../syntax/tree';
import { isAwaited, refusalsOf } from '../../script/answers';
import { inputOf, isRead } from '../../script/input';
import { scriptRule } from '../../script/rule';
import { hasLost } from '../../script/wiring';
import { mending } from './examples';

const REPEAT_FLAG = 'stop_hook_active';
/** Making or removing a marker in these ways fails the second time, which can end the script before it refuses. */
const ONLY_ONCE = /\b(mkdir(?! -p)|rm(?! -r?f)|rmdir|remove|unlink|rename)(Sync)?\b|["']w?x["']/;

export const endlessStop = scriptRule({
  name: 'endless-stop',
  severity: 'warning',
  summary: 'A hook keeps the agent from stopping, and has nothing that would make it let go.',
  explanation:
    'The agent is sent back to work each time that it stops; Claude Code overrules the hook after nine rounds. ' +
    '`stop_hook_active` is true from the second round. A script that runs a check, keeps a record or looks at the ' +
    'conversation can come to another result, and is not reported.',
  examples: mending(
    'sh',
    ['echo "Review your work first" >&2', 'exit 2'],
    ['echo', '[ "$(jq -r .stop_hook_active)" = true ] && exit 0\necho'],
    'Stop',
  ),
  faultsIn(wiring) {
    const { contract, dialect, event, handler, status } = wiring;
    if (!contract.resumes || !status || !isAwaited(wiring) || handler.value.once) return [];
    if (
      !inputOf(dialect, event)?.[REPEAT_FLAG] ||
      (wiring.script && wiring.script.step?.ancestors.some(({ type }) => /AndOr|If/.test(type)))
    )
      return [];
    const { fields, acts } = wiring.facts();
    const mayChange = acts.length > 0 || hasLost(wiring, 'input') || fields.some((read) => isRead(read, REPEAT_FLAG));
    const mayLeave = acts.some((act) => ONLY_ONCE.test(rawText(act)));
    const refusal = refusalsOf(wiring).find(({ context }) =>
      context.always ? !mayLeave : !mayChange && !context.dependsOn.length,
    );
    if (!refusal || (hasLost(wiring, 'exit') && wiring.language !== 'shell')) return [];
    const { at, context } = refusal;
    const when = context.always ? 'each time that it stops' : 'again and again for as long as this is reached';
    return [
      {
        at,
        context,
        message: `This sends ${dialect.agent} back to work ${when}. Exit with 0 first when ${REPEAT_FLAG} is true in the input.`,
      },
    ];
  },
});
