// Words for a hook that the command line and the editor share.
import type { HookReport, HookRun } from './resolution';

/** What a hook does, on one line. */
export function handlerLabel({ handler, name }: HookReport): string {
  const action = [handler.command ?? handler.url ?? handler.prompt ?? handler.tool ?? handler.type, handler.args ?? []];
  return (name ? `${name}: ` : '') + action.flat().map(String).join(' ');
}

/** "(exit code 2, 12 ms)" */
export function howItEnded({ exitCode, status, milliseconds, truncated }: HookRun): string {
  const facts = [
    exitCode !== undefined && `exit code ${exitCode}`,
    status !== undefined && `status ${status}`,
    milliseconds !== undefined && `${milliseconds} ms`,
    truncated && 'output cut short',
  ].filter(Boolean);
  return facts.length ? `(${facts.join(', ')})` : '';
}
