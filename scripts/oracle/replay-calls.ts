// Gives the calls of a recorded case to `explain`, and compares the verdicts and the hooks that ran.
import { selectHooks } from '../../server/src/core/hosts/claude-code/explain/select-hooks';
import { decide } from '../../server/src/core/hosts/claude-code/explain/verdict';
import { BEHAVIORS } from '../../server/src/core/hosts/claude-code/permissions/parse';
import type { Call } from '../../server/src/core/model/resolution';
import { LINKS } from './generate/commands';
import type { Case } from './oracle';
import { stackFor } from './replay';

/** Where ./run.mjs lays a case out. Its depth matters to a path with `..`. */
export const ROOT = '/mnt/case';

export interface CallResult {
  isUnknown: boolean;
  /** As "CALL: THEIRS → OURS". */
  disagreements: string[];
}

export function replayCalls(testCase: Case): CallResult[] {
  const { calls = [], expect } = testCase;
  const { verdicts, fired } = expect as { verdicts: string[]; fired: string[] };
  const stack = stackFor(testCase, LINKS, ROOT);
  return calls.map((written, at) => {
    const text = JSON.stringify(written).replaceAll('$ROOT', ROOT);
    const call = JSON.parse(text) as Call;
    const commands = selectHooks(call, stack).running.map(({ handler }) =>
      handler.value.type === 'command' ? handler.value.command : '',
    );
    const hookDecision = BEHAVIORS.find((behavior) => commands.join().includes(`"permissionDecision":"${behavior}"`));
    const { verdict } = decide(call, stack, hookDecision);
    const id = `toolu_${calls.length - 1 - at}`;
    const theirHooks = fired.filter((line) => line.startsWith(`${id}:`)).join(' ');
    const ourHooks = commands
      .flatMap((command) => /:\d+(?= >>)/.exec(command ?? '')?.map((tag) => id + tag) ?? [])
      .sort()
      .join(' ');
    return {
      isUnknown: verdict === 'unknown',
      disagreements: [
        ...(verdict === 'unknown' || verdict === verdicts[at] ? [] : [`${text}: ${verdicts[at]} → ${verdict}`]),
        ...(theirHooks === ourHooks ? [] : [`${text}: hooks [${theirHooks}] → [${ourHooks}]`]),
      ],
    };
  });
}

export const callDisagreements = (testCase: Case): string[] =>
  replayCalls(testCase).flatMap(({ disagreements }) => disagreements);
