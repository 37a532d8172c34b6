import { locationOf, type CheckResult } from './check-result';

/** JSON lets these stand as they are, and a terminal acts on them. */
const UNPRINTABLE = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(UNPRINTABLE, escaped)}\n`;
}

export function jsonReport({ findings, files, fixed, present }: CheckResult): string {
  const diagnostics = findings.map(({ at, severity, rule, message, effect, fixes, related, pointer }) => ({
    ...locationOf(at, present),
    severity,
    rule,
    message,
    effect,
    pointer: pointer(),
    fixes: fixes?.length ? fixes.map(({ title, safe }) => ({ title, safe })) : undefined,
    related: related?.map((other) => ({ ...locationOf(other.at, present), message: other.message })),
  }));
  return jsonText({ diagnostics, files, fixed });
}
