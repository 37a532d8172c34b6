// Hookline and VS Code's JSON checks both look at a file. Neither is silenced, and a mistake is underlined once.
import {
  commands,
  DiagnosticSeverity,
  Disposable,
  languages,
  workspace,
  type Diagnostic,
  type TextDocument,
  type Uri,
} from 'vscode';
import { documentOf } from '../places';
import { ruleOf } from '../rule-pages';
import { OWN_JSON } from './own-language';
import { schemasOf } from './schemas';

/** The JSON checks name a source for syntax errors, and none for what a schema finds. */
const isSyntaxError = ({ source }: Diagnostic): boolean => source === 'json' || source === 'jsonc';
const isUnderlined = ({ severity }: Diagnostic): boolean => severity <= DiagnosticSeverity.Warning;
const isOurSyntaxError = (finding: Diagnostic): boolean => ruleOf(finding) === 'invalid-json';
/** The JSON checks' codes for a schema that could not be loaded. */
const isLoadFailure = ({ code }: Diagnostic): boolean => Number(code) === 0x300 || Number(code) >= 0x10000;

function isSameMistake(ours: Diagnostic, theirs: Diagnostic): boolean {
  // One parser marks the token before a missing comma, and another the token after it.
  if (isOurSyntaxError(ours))
    return isSyntaxError(theirs) && Math.abs(ours.range.start.line - theirs.range.start.line) <= 1;
  const overlaps = ours.range.intersection(theirs.range)?.isEmpty === false;
  return overlaps && ours.range.start.line === theirs.range.start.line;
}

function fromJsonChecks(uri: Uri): Diagnostic[] {
  const document = documentOf(uri);
  if (!document || languages.match(['json', 'jsonc'], document) === 0) return [];
  return languages
    .getDiagnostics(uri)
    .filter((found) => isUnderlined(found) && (!found.source || isSyntaxError(found)));
}

export class SharedFindings {
  readonly #fromSchemas = languages.createDiagnosticCollection('hookline-schemas');
  /** For each file in which we underline something, where the JSON checks did when we last looked. */
  readonly #seen = new Map<string, string>();
  readonly #listeners: Disposable;

  /** `checkAgain` asks the server for a document's findings once more. */
  constructor(checkAgain: (document: TextDocument) => void) {
    this.#listeners = Disposable.from(
      this.#fromSchemas,
      languages.onDidChangeDiagnostics(() => {
        for (const document of workspace.textDocuments) {
          const seen = this.#seen.get(document.uri.toString());
          if (seen !== undefined && seen !== this.#look(document.uri)) checkAgain(document);
        }
      }),
      workspace.onDidCloseTextDocument(({ uri }) => {
        this.#seen.delete(uri.toString());
        this.#fromSchemas.delete(uri);
      }),
    );
  }

  dispose(): void {
    this.#listeners.dispose();
  }

  /** What the JSON checks underline already becomes a hint of ours, which keeps its hover and its fixes. */
  share(uri: Uri, ours: Diagnostic[]): Diagnostic[] {
    const document = documentOf(uri);
    const underlined = ours.filter(isUnderlined);
    if (document && languages.match(OWN_JSON, document) > 0) void this.#checkAgainstSchemas(document, underlined);
    if (underlined.length > 0) this.#look(uri);
    else this.#seen.delete(uri.toString());
    const others = fromJsonChecks(uri);
    for (const finding of underlined) {
      if (others.some((theirs) => isSameMistake(finding, theirs))) finding.severity = DiagnosticSeverity.Hint;
    }
    return ours;
  }

  #look(uri: Uri): string {
    const places = JSON.stringify(fromJsonChecks(uri).map(({ range }) => range));
    this.#seen.set(uri.toString(), places);
    return places;
  }

  /** The JSON checks do not look at our language by themselves, so they are asked, and add what we did not find. */
  async #checkAgainstSchemas(document: TextDocument, ours: Diagnostic[]): Promise<void> {
    const { version, uri } = document;
    const isWanted = workspace.getConfiguration('json', uri).get('validate.enable') && !ours.some(isOurSyntaxError);
    const validate = (schema: Uri): Thenable<Diagnostic[]> =>
      commands.executeCommand<Diagnostic[]>('json.validate', schema, document.getText()).then(undefined, () => []);
    const found = isWanted ? (await Promise.all(schemasOf(document).map(validate))).flat() : [];
    if (document.version !== version || document.isClosed || document.languageId !== OWN_JSON.language) return;
    const isNew = (theirs: Diagnostic): boolean =>
      !isSyntaxError(theirs) && !isLoadFailure(theirs) && !ours.some((finding) => isSameMistake(finding, theirs));
    this.#fromSchemas.set(uri, found.filter(isNew));
  }
}
