// Makes a change that the server has worked out: asks if need be, edits, saves, and can take it back.
import { Range, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { ActParams, ActResult } from '../../../server/src/protocol';
import { withoutLinks } from '../notification-text';
import { showError, showMessage } from '../notifications';
import { documentOf } from '../places';
import type { Server } from '../server';

const MOST_WARNINGS = 6;
const WHOLE_FILE = new Range(0, 0, Number.MAX_SAFE_INTEGER, 0);

type EditedFile = ActResult['files'][number];

const nameOf = (uri: string): string => workspace.asRelativePath(Uri.parse(uri));
const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

async function confirm({ title, warnings }: ActResult): Promise<boolean> {
  if (warnings.length === 0) return true;
  const more = warnings.length > MOST_WARNINGS ? [`And ${warnings.length - MOST_WARNINGS} more.`] : [];
  const detail = withoutLinks([...warnings.slice(0, MOST_WARNINGS), ...more].join('\n\n'));
  const [verb = title] = title.split(' ');
  return (await window.showWarningMessage(`${title}?`, { modal: true, detail }, verb)) === verb;
}

/** Saves in order, and stops at a file that has edits of the user's own. Says whether all were saved. */
async function editAndSaveNow(edit: WorkspaceEdit, files: readonly { uri: string; after: string }[]): Promise<boolean> {
  const own = files.findIndex(({ uri }) => documentOf(uri)?.isDirty);
  if (!(await workspace.applyEdit(edit))) throw new Error('The files could not be edited, so nothing was changed.');
  const rewritten = files.find(
    ({ uri, after }) => withPlainLineEnds(documentOf(uri)?.getText() ?? '') !== withPlainLineEnds(after),
  );
  if (rewritten)
    throw new Error(
      `${nameOf(rewritten.uri)} changed in the meantime, so nothing was saved. Undo the edit, and try again.`,
    );
  for (const { uri } of own < 0 ? files : files.slice(0, own)) {
    const document = documentOf(uri);
    if (document?.isDirty && !(await document.save()))
      throw new Error(
        `${nameOf(uri)} could not be saved. Nothing is lost: the rest of the change waits in the editor, to save or to undo.`,
      );
  }
  return own < 0;
}

let saving: Promise<unknown> = Promise.resolve();

/** One after another, or the second would take the first one's unsaved edit for the user's own. */
function editAndSave(...change: Parameters<typeof editAndSaveNow>): Promise<boolean> {
  const saved = saving.then(() => editAndSaveNow(...change));
  saving = saved.catch(() => undefined);
  return saved;
}

async function stampOf({ uri }: EditedFile): Promise<string> {
  const { mtime, size } = await workspace.fs.stat(Uri.parse(uri));
  return `${mtime} ${size} ${documentOf(uri)?.isDirty ?? false}`;
}

async function undo(files: readonly EditedFile[], stamps: readonly string[]): Promise<void> {
  const now = await Promise.all(files.map((file) => stampOf(file).catch(() => '')));
  const changed = files.find((_, at) => now[at] !== stamps[at]);
  if (changed) throw new Error(`${nameOf(changed.uri)} has changed since, so nothing was undone.`);
  const restored = files
    .toReversed()
    .flatMap(({ uri, before }) => (before === undefined ? [] : [{ uri, after: before }]));
  const edit = new WorkspaceEdit();
  for (const { uri, after } of restored) edit.replace(Uri.parse(uri), WHOLE_FILE, after);
  await editAndSave(edit, restored);
  for (const { uri, before } of files) if (before === undefined) await workspace.fs.delete(Uri.parse(uri));
}

/** The preview has no undo of its own, so the message has. */
async function announce({ done, files }: ActResult, isSaved: boolean): Promise<void> {
  if (!isSaved) return void showMessage(`${done} A file has other unsaved edits, so saving is left to you.`);
  const stamps = await Promise.all(files.map(stampOf));
  showMessage(done, 'Undo').then((choice) => void (choice && undo(files, stamps).catch(showError)));
}

/** For a plan that has just come from the server. */
export async function carryOut(plan: ActResult, server: Server, { announces = false } = {}): Promise<void> {
  const { protocol2CodeConverter } = await server.client();
  const isSaved = await editAndSave(await protocol2CodeConverter.asWorkspaceEdit(plan.edit), plan.files);
  if (announces) await announce(plan, isSaved);
}

/** While the user thought, Claude Code may have rewritten a file. So the server is asked again. */
async function stillHolding(plan: ActResult, params: ActParams, server: Server): Promise<ActResult> {
  const fresh = await server.request('hookline/act', params);
  if (fresh.warnings.some((warning) => !plan.warnings.includes(warning)))
    throw new Error('The settings changed in the meantime, so nothing was done. Choose it again.');
  return fresh;
}

export async function perform(params: ActParams, server: Server, options?: { announces: boolean }): Promise<void> {
  const plan = await server.request('hookline/act', params);
  if (!(await confirm(plan))) return;
  await carryOut(plan.warnings.length ? await stillHolding(plan, params, server) : plan, server, options);
}
