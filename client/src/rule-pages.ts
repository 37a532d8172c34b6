// A rule's explanation comes from the server, so it needs no network and is that of the installed version.
import { commands, Disposable, languages, Uri, ViewColumn, window, workspace, type Diagnostic } from 'vscode';
import type { Server } from './server';

const SCHEME = 'hookline-rule';

/** package.json has these open in the Markdown preview. */
const pageOf = (rule: string): Uri => Uri.from({ scheme: SCHEME, path: `/${rule}.md` });

export function ruleOf({ code }: Diagnostic): string {
  return String(typeof code === 'object' ? code.value : code);
}

/** Changes the diagnostic in place, because the language client keeps the server's data on that very object. */
export function linkToRulePage(diagnostic: Diagnostic): Diagnostic {
  const value = ruleOf(diagnostic);
  diagnostic.code = { value, target: pageOf(value) };
  return diagnostic;
}

/** The rules that have a finding in the active file come first. */
async function pickRule(server: Server): Promise<string | undefined> {
  const file = window.activeTextEditor?.document.uri;
  const found = new Set(file ? languages.getDiagnostics(file).map(ruleOf) : []);
  const items = (await server.request('hookline/rules', {}))
    .sort((a, b) => Number(found.has(b.name)) - Number(found.has(a.name)))
    .map(({ name, severity, summary }) => ({
      label: name,
      description: found.has(name) ? `${severity}, found in this file` : severity,
      detail: summary.replaceAll('`', ''),
    }));
  return (await window.showQuickPick(items, { placeHolder: 'Rule to explain', matchOnDetail: true }))?.label;
}

export function registerRulePages(server: Server): Disposable {
  return Disposable.from(
    workspace.registerTextDocumentContentProvider(SCHEME, {
      async provideTextDocumentContent({ path }) {
        const page = await server.request('hookline/rule', { name: path.slice('/'.length, -'.md'.length) });
        return page ?? 'Hookline has no rule of this name.';
      },
    }),
    commands.registerCommand('hookline.showRule', async (given?: unknown) => {
      const name = typeof given === 'string' ? given : await pickRule(server);
      if (name === undefined) return;
      await commands.executeCommand('vscode.open', pageOf(name), ViewColumn.Beside);
    }),
  );
}
