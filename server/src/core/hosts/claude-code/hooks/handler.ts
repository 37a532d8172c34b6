// What a handler's own fields mean, for the rules and for a run alike.
import { eventNamed } from '../catalog/events';
import type { Handler } from '../catalog/handlers';
import type { HookHandler } from './model';

export function isAsync({ value }: HookHandler): boolean {
  return value.type === 'command' && Boolean(value.async || value.asyncRewake);
}

export function asksToFailClosed({ value }: HookHandler): boolean {
  return 'onFailure' in value && value.onFailure === 'block';
}

/** It asks to, and its event lets it. */
export function failsClosed(handler: HookHandler): boolean {
  return asksToFailClosed(handler) && !eventNamed(handler.group.event)?.resumes;
}

/** The command with its arguments, to search in. */
export function commandLine({ command, args }: Handler & { type: 'command' }): string {
  return args ? [command, ...args].join(' ') : command;
}
