import type { Finding } from '../core/features/check';
import { diagnosticOf } from './diagnostic';
import type { Session } from './session';

/** Pushes findings, and only when they differ from what the editor has. */
export class Publisher {
  readonly #sent = new Map<string, { uri: string; state: string }>();

  constructor(private readonly session: Session) {}

  /** Call it in the same step that worked the findings out, so that an older result can never follow a newer one. */
  publish(path: string, findings: readonly Finding[]): void {
    const { session } = this;
    const [uri, version] = [session.uriOf(path), session.open.get(path)?.version];
    if (this.#sent.get(path)?.uri !== uri) this.withdraw(path);
    if (version === undefined && findings.length === 0) return this.withdraw(path);
    const diagnostics = findings.map((finding) => diagnosticOf(finding, session));
    const state = JSON.stringify([version, diagnostics]);
    if (state === this.#sent.get(path)?.state || session.isShutDown) return;
    this.#sent.set(path, { uri, state });
    void session.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  withdraw(path: string): void {
    const sent = this.#sent.get(path);
    this.#sent.delete(path);
    if (sent && !this.session.isShutDown)
      void this.session.connection.sendDiagnostics({ uri: sent.uri, diagnostics: [] });
  }
}
