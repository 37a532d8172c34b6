// Values in few words, for where there is little room.
import { handlerLabel, isJsonObject, type Json } from '../../../../server/src/protocol';

/** A string that would pass for something else, or that has characters which cannot be seen. */
const NEEDS_QUOTES = /^$|^[\s"[{]|\s$|\p{C}|^(true|false|null|-?[\d.]+)$/u;

/** A hook or a server is known by what it runs. */
export function summaryOf(value: Json): string {
  if (Array.isArray(value) && value.length) return value.map(summaryOf).join(', ');
  if (typeof value === 'string' && !NEEDS_QUOTES.test(value)) return value;
  if (!isJsonObject(value)) return JSON.stringify(value);
  const { matcher, hooks } = value;
  if (!Array.isArray(hooks)) {
    const label = handlerLabel({ handler: value });
    return label && label !== value.type ? label : JSON.stringify(value);
  }
  return (matcher && typeof matcher === 'string' ? `${matcher} → ` : '') + summaryOf(hooks);
}
