// What of a hook's result reaches the model.
import { valueAt } from '../../base/json-value';
import type { ActionResult } from '../../model/run-plan';
import { isBlockingExit } from '../dialect';
import { isAsync } from '../handler';
import type { HookHandler } from '../model';
import { decisionIn, type Outcome } from './outcome';

export function toldToModel(handler: HookHandler, result: ActionResult, outcome: Outcome): string | undefined {
  if (isAsync(handler)) return undefined;
  const { dialect, contract } = handler.group;
  const { ended, code = 0, stdout, stderr } = result;
  const { decision, output, failed } = outcome;
  // Any other exit code is a crash to such a host, and it says only that.
  const inJson = output && (code === 0 || code === 2) && decisionIn(output, handler.group).message;
  const message = dialect.answers.reasonNeedsJson && ended !== 'answered' ? inJson : outcome.message;
  const texts = [
    // Why a prompt or a compaction was blocked is for the user.
    decision === 'deny' && (contract?.hasToolCall ?? contract?.resumes) && message,
    contract?.givesFeedback && ended === 'exited' && isBlockingExit(dialect, code) && stderr,
    contract?.givesFeedback && output?.decision === 'block' && output.reason,
    output && dialect.answers.context && valueAt(output, dialect.answers.context),
    !output && !failed && !decision && code === 0 && contract?.stdoutIsContext && stdout,
  ];
  return texts.flatMap((text) => (typeof text === 'string' && text.trim()) || []).join('\n') || undefined;
}
