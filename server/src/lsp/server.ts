import type { Writable } from 'node:stream';
import {
  createConnection,
  TextDocumentSyncKind,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import type { Machine } from '../core/base/machine';
import { resolve } from '../core/base/paths';
import type { InitializationOptions } from '../protocol';
import { VERSION } from '../version';
import { provideActs } from './act';
import { provideCodeActions } from './code-actions';
import { provideCommands } from './commands';
import { provideCompletion } from './completion';
import { provideDiagnostics } from './diagnostics';
import { provideFixesOnDisk } from './fix-on-disk';
import { FrameWriter } from './frame-writer';
import { provideHover } from './hover';
import { LifecycleReader } from './lifecycle';
import { provideNavigation } from './navigation';
import { provideNewHook } from './new-hook';
import { provideRequests } from './requests';
import { provideHookRuns } from './run-hooks';
import { provideScenarios } from './scenarios';
import { provideScriptHandlers } from './script-handlers';
import { Session, type Provider } from './session';
import { provideStructure } from './structure';

const PROVIDERS: readonly Provider[] = [
  provideDiagnostics,
  provideHover,
  provideCompletion,
  provideCodeActions,
  provideFixesOnDisk,
  provideNavigation,
  provideStructure,
  provideRequests,
  provideHookRuns,
  provideScriptHandlers,
  provideActs,
  provideNewHook,
  provideScenarios,
  provideCommands,
];

export function startServer(machine: Machine, output: Writable): void {
  const writer = new FrameWriter(output);
  const connection = createConnection(new LifecycleReader(process.stdin, writer), writer);
  let isShutDown = (): boolean => false;
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(isShutDown() ? 0 : 1));
  connection.onInitialize((client): InitializeResult => {
    const { managedDir } = (client.initializationOptions ?? {}) as InitializationOptions;
    const session = new Session(connection, client, {
      ...machine,
      managedDir: managedDir ? resolve(managedDir) : machine.managedDir,
      log: (message) => connection.console.error(message),
    });
    isShutDown = () => session.isShutDown;
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const provide of PROVIDERS) Object.assign(capabilities, provide(session));
    return { capabilities, serverInfo: { name: 'hookline', version: VERSION } };
  });
  connection.listen();
}
