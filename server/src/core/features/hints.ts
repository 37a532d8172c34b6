import { maskText } from '../base/secrets';
import type { Hint } from '../model/document';
import type { Workspace } from '../model/workspace';
import { secretsOf } from '../model/document-secrets';

/** The remarks that go after a file's values. */
export function hints(path: string, workspace: Workspace): Hint[] {
  return workspace.memo(`hints:${path}`, () => {
    const document = workspace.document(path);
    const found = document?.hints?.() ?? [];
    const secrets = document && found.length ? secretsOf(document) : [];
    return found.map((hint) => ({ ...hint, label: maskText(hint.label, secrets) }));
  });
}
