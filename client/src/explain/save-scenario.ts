import { Range, Uri, window, workspace, type ViewColumn } from 'vscode';
import type { Call, Explanation, RunParams, Verdict } from '../../../server/src/protocol';
import { documentOf, inFolder } from '../places';
import type { Server } from '../server';
import { callLabel, mainMember } from './calls';

const OUTCOMES: Record<Verdict, string> = {
  allow: 'is allowed',
  ask: 'is asked about',
  deny: 'is denied',
  unknown: 'cannot be told',
};
const LONGEST_SUBJECT = 60;

function nameOf(call: Call, verdict: Verdict): string {
  const member = mainMember(call);
  const text = member === undefined ? '' : String(call.input?.[member]).replace(/\s+/g, ' ').trim();
  const subject = member === 'command' && text ? text : `${callLabel(call)} ${text}`.trim();
  return `${subject.length > LONGEST_SUBJECT ? `${subject.slice(0, LONGEST_SUBJECT)}…` : subject} ${OUTCOMES[verdict]}`;
}

/** Adds the call and its verdict to the folder's scenarios, and shows it with its name selected. */
export async function saveScenario(
  params: RunParams,
  { verdict, rule, hooks, runs }: Explanation,
  server: Server,
  viewColumn: ViewColumn,
): Promise<void> {
  const [name, run] = [nameOf(params, verdict), runs !== undefined || hooks.length === 0];
  const { edit, uri } = await server.request('hookline/saveScenario', { ...params, name, run, expect: verdict });
  const wasDirty = documentOf(uri)?.isDirty;
  const { protocol2CodeConverter } = await server.client();
  if (!(await workspace.applyEdit(await protocol2CodeConverter.asWorkspaceEdit(edit))))
    throw new Error('The scenario could not be added.');
  const document = await workspace.openTextDocument(Uri.parse(uri));
  // Edits of the user's own are theirs to save.
  if (!wasDirty) await document.save();
  const found = document.getText().lastIndexOf(name);
  const [start, end] = found < 0 ? [Infinity, Infinity] : [found, found + name.length];
  const selection = new Range(document.positionAt(start), document.positionAt(end));
  await window.showTextDocument(document, { viewColumn, selection, preview: false });

  const deciders = [rule ?? [], runs?.filter(({ decision }) => decision) ?? []].flat();
  const outside = deciders.find(({ file }) => !workspace.getWorkspaceFolder(inFolder(Uri.parse(params.uri), file)));
  if (outside) {
    void window.showWarningMessage(
      "This verdict rests on a file outside the project. Scenarios see only the project's files, so it may fail.",
    );
  }
}
