import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver/node';
import { perText } from '../core/base/memo';
import { join } from '../core/base/paths';
import type { Finding } from '../core/features/check';
import { pageOfRule } from '../core/features/rules';
import { HOSTS } from '../core/hosts';
import type { Severity } from '../core/model/rule';
import { isVsCode } from './commands';
import { rangeOf, uriOfPath } from './convert';
import type { Session } from './session';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** The pages are installed beside dist/, so the link needs no network. */
const linkTo = perText((rule: string): Diagnostic['codeDescription'] => {
  const page = pageOfRule(rule, HOSTS);
  return page === undefined
    ? undefined
    : { href: `${uriOfPath(join(__dirname, '../docs/rules', `${page}.md`))}#${rule}` };
});

export function diagnosticOf(finding: Finding, session: Session): Diagnostic {
  const { at, severity, rule, message, effect, faded, related } = finding;
  // VS Code shows this finding right above our hover, which links to the winner already.
  const others = rule === 'overridden-value' && isVsCode(session) ? undefined : related;
  return {
    range: rangeOf(at),
    severity: SEVERITIES[severity],
    source: 'hookline',
    code: rule,
    codeDescription: linkTo(rule),
    message,
    tags: faded ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: others?.map((other) => ({
      location: { uri: session.uriOf(other.at.buffer.source.path), range: rangeOf(other.at) },
      message: other.message,
    })),
    data: effect && { effect },
  };
}
