// A quick fix may edit another file, such as hookline.json or .gitignore. Left unsaved in a tab at the back,
// that edit would end the finding in the editor and not in CI.
import { CodeAction, commands, workspace, type Command, type Disposable, type TextDocument, type Uri } from 'vscode';
import { documentOf } from './places';

const SAVE_FIXED = '_hookline.saveFixed';

/** A file that has unsaved edits of the user's own is theirs to save. */
export function savingOtherFiles(action: Command | CodeAction, { uri: own }: TextDocument): Command | CodeAction {
  if (!(action instanceof CodeAction) || !workspace.getConfiguration('files').get('refactoring.autoSave'))
    return action;
  const others = (action.edit?.entries() ?? [])
    .map(([uri]) => uri)
    .filter((uri) => uri.toString() !== own.toString() && !documentOf(uri)?.isDirty);
  if (others.length > 0) action.command = { title: 'Save', command: SAVE_FIXED, arguments: others };
  return action;
}

export function registerSaveFixed(): Disposable {
  return commands.registerCommand(SAVE_FIXED, async (...files: Uri[]) => {
    for (const file of files) await documentOf(file)?.save();
  });
}
