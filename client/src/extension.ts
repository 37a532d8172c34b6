import { commands, ExtensionMode, window, type ExtensionContext } from 'vscode';
import { registerActs } from './act/commands';
import { checkWorkspace } from './check-workspace';
import { registerExplain } from './explain/commands';
import { handBackJsonWithSchema } from './json/own-language';
import { registerNewHook } from './new-hook/command';
import { markOurOpenFiles } from './open-files';
import { watchForOurFiles } from './our-files';
import { Preview } from './preview/preview';
import { registerRulePages } from './rule-pages';
import { registerSaveFixed } from './save-fixed';
import { registerShowHandler } from './scripts';
import { registerScenarios } from './scenarios/register';
import { Server } from './server';
import { registerSideBar } from './side-bar/side-bar';
import { StatusBar } from './status-bar';

/** What the editor suite looks at, because VS Code's API does not show it. */
export interface Internals {
  server: Server;
  preview: Preview;
  statusBar: StatusBar;
  /** Settles once the folders that were open at the start have been searched for our files. */
  searched: Promise<void>;
}

let server: Server | undefined;

export function activate(context: ExtensionContext): Internals | undefined {
  const output = window.createOutputChannel('Hookline', { log: true });
  const program = context.asAbsolutePath('dist/hookline.js');
  const started = (server = new Server(
    async () => (await import('./language-client')).createLanguageClient(program, output),
    output,
  ));
  const watcher = watchForOurFiles(started);
  const preview = new Preview(started, context.extensionUri);
  const statusBar = new StatusBar(started);
  context.subscriptions.push(
    preview,
    statusBar,
    output,
    watcher,
    handBackJsonWithSchema(),
    markOurOpenFiles(started),
    registerRulePages(started),
    registerSaveFixed(),
    registerActs(started),
    registerNewHook(started),
    registerShowHandler(),
    registerExplain(started, context.extensionUri),
    registerSideBar(started),
    registerScenarios(started),
    commands.registerCommand('hookline.getStarted', () =>
      commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    ),
    commands.registerCommand('hookline.checkWorkspace', () => checkWorkspace(started)),
    commands.registerCommand('hookline.restartServer', () => started.restart()),
    commands.registerCommand('hookline.showOutput', () => output.show(true)),
  );
  const internals = { server: started, preview, statusBar, searched: watcher.searched };
  return context.extensionMode === ExtensionMode.Test ? internals : undefined;
}

export async function deactivate(): Promise<void> {
  await server?.dispose();
}
