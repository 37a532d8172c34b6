// Values in few words, for where there is little room.
import { isJsonObject, type Json, type JsonObject } from '../../../../server/src/protocol';

/** The members that say what a handler does, most telling first. */
const ACTIONS = ['command', 'url', 'prompt', 'tool'];
/** A string that would pass for something else, or that has characters which cannot be seen. */
const NEEDS_QUOTES = /^$|^[\s"[{]|\s$|\p{C}|^(true|false|null|-?[\d.]+)$/u;

export function actionOf(handler: JsonObject): { text: string; members: string[] } | undefined {
  const member = ACTIONS.find((name) => typeof handler[name] === 'string');
  if (member === undefined) return undefined;
  const args = Array.isArray(handler.args) ? handler.args : [];
  const words = args.map((word) => (typeof word === 'string' && /^\S+$/.test(word) ? word : JSON.stringify(word)));
  return { text: [handler[member], ...words].join(' '), members: args.length ? [member, 'args'] : [member] };
}

/** A hook or a server is known by what it runs. */
export function summaryOf(value: Json): string {
  if (Array.isArray(value) && value.length) return value.map(summaryOf).join(', ');
  if (typeof value === 'string' && !NEEDS_QUOTES.test(value)) return value;
  if (!isJsonObject(value)) return JSON.stringify(value);
  const { matcher, hooks } = value;
  if (!Array.isArray(hooks)) return actionOf(value)?.text ?? JSON.stringify(value);
  return (matcher && typeof matcher === 'string' ? `${matcher} → ` : '') + summaryOf(hooks);
}
