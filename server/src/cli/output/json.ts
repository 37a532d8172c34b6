import { locationOf, type CheckResult } from './check-result';

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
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
