import { removeEntry } from '../../../syntax/edits';
import { child } from '../../../syntax/tree';
import type { Command, CommandRule } from '../../command/command';
import { contractFor } from '../../command/failure-effect';
import { commandLine } from '../../handler';
import { refusalsOf } from '../../script/answers';
import { inlineWiringOf, scriptWiringsOf, type Wiring } from '../../script/wiring';
import { running } from './examples';

const GUARD = 'if grep -q "git push"; then exit 2; fi';

/** Arguments choose a part of the script, and a script that several hooks share may block for another of them. */
function servesOneHook({ script, args, handler, command }: Wiring): boolean {
  const isShared = command.neighbours.handlers.some(
    (other) => other !== handler && script && commandLine(other.value).includes(script.rest),
  );
  return !script || (!args.length && !isShared);
}

function isWrittenToBlock(command: Command): boolean {
  const wirings = [inlineWiringOf(command) ?? [], contractFor(command)?.guards ? scriptWiringsOf(command) : []].flat();
  return wirings.some((wiring) => servesOneHook(wiring) && refusalsOf(wiring).length > 0);
}

export const asyncGuard: CommandRule = {
  name: 'async-guard',
  severity: 'warning',
  readsNeighbours: true,
  summary: 'A hook that is meant to block runs in the background.',
  explanation:
    'Claude Code does not wait for an `async` hook, so neither its exit code nor its decision stops anything.',
  examples: { bad: running(GUARD, { async: true }), good: running(GUARD) },
  check(command, report) {
    const { handler } = command;
    // With `asyncRewake`, exit code 2 has a use of its own.
    if (handler?.value.type !== 'command' || !handler.value.async || handler.value.asyncRewake) return;
    const [member, guarded, event] = [child(handler.node, 'async'), contractFor(command)?.guards, contractFor(command)];
    if (!member || !(event?.blocks || event?.protectsPermission)) return;
    if (!isWrittenToBlock(command)) return;
    const harm = guarded ? `lets every ${guarded} through` : `never blocks ${event.blocks ?? 'anything'}`;
    report({
      at: member.name ?? member,
      message: `This hook is written to block, but ${command.dialect.title} does not wait for an "async" one, so it ${harm}. Remove "async".`,
      fixes: [{ title: 'Remove "async"', safe: false, changes: () => [removeEntry(member)] }],
    });
  },
};
