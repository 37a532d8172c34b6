// Starts the server once there is a file for it: in the workspace, opened, or made later.
import { Disposable, languages, workspace, Uri, type TextDocument } from 'vscode';
import { FILE_PATTERNS } from './file-patterns.generated';
import type { Server } from './server';

type Pattern = (typeof FILE_PATTERNS)[number];

/** A manifest or hookline.json can name any of these, so a running server is told of them all. */
const NAMEABLE = '**/*.{json,jsonc,yaml,yml}';
const NOT_SEARCHED = '**/{node_modules,.git}/**';
/** Bounds the search by content. A file that it misses starts the server when it is opened. */
const MOST_FILES_READ = 500;
const LARGEST_FILE_READ = 2 ** 20;

export const CANDIDATE_FILES = [...new Set([NAMEABLE, ...FILE_PATTERNS.map(({ glob }) => glob)])].map((pattern) => ({
  scheme: 'file',
  pattern,
}));

function isOurs(document: TextDocument): boolean {
  return FILE_PATTERNS.some(
    ({ glob, contains }) =>
      languages.match({ scheme: 'file', pattern: glob }, document) > 0 &&
      (contains === undefined || new RegExp(contains, 'm').test(document.getText())),
  );
}

async function holds(file: Uri, { contains }: Pattern): Promise<boolean> {
  if (contains === undefined) return true;
  try {
    if ((await workspace.fs.stat(file)).size > LARGEST_FILE_READ) return false;
    return new RegExp(contains, 'm').test(new TextDecoder().decode(await workspace.fs.readFile(file)));
  } catch {
    return false;
  }
}

/** Each search walks the whole workspace, so globs share one. VS Code's globs cannot nest braces. */
function unionOf(patterns: readonly Pattern[]): string {
  const expand = (glob: string): string[] => {
    const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(glob) ?? [];
    return choices === undefined ? [glob] : choices.split(',').flatMap((choice) => expand(before + choice + after));
  };
  return `{${patterns.flatMap(({ glob }) => expand(glob)).join(',')}}`;
}

function findByName(most: number): Thenable<Uri[]> {
  return workspace.findFiles(
    unionOf(FILE_PATTERNS.filter(({ contains }) => contains === undefined)),
    NOT_SEARCHED,
    most,
  );
}

/** Likely places for an agent to start: where one of our files is, or the hidden folder that holds it. */
export async function foldersWithOurFiles(): Promise<Uri[]> {
  const folderOf = (file: Uri): Uri => {
    const steps = workspace.asRelativePath(file, false).split('/');
    const hidden = steps.findIndex((step) => step.startsWith('.'));
    return Uri.joinPath(file, ...steps.slice(hidden).map(() => '..'));
  };
  return (await findByName(MOST_FILES_READ)).map(folderOf).sort((a, b) => a.path.localeCompare(b.path));
}

async function workspaceHasOurFile(): Promise<boolean> {
  if ((await findByName(1)).length > 0) return true;
  for (const pattern of FILE_PATTERNS.filter(({ contains }) => contains !== undefined)) {
    for (const file of await workspace.findFiles(pattern.glob, NOT_SEARCHED, MOST_FILES_READ)) {
      if (await holds(file, pattern)) return true;
    }
  }
  return false;
}

export function watchForOurFiles(server: Server): Disposable & { searched: Promise<void> } {
  const startIf = async (found: () => boolean | Promise<boolean>): Promise<void> => {
    try {
      if (!server.wasStarted && (await found())) await server.client();
    } catch (error) {
      server.output.error(String(error));
    }
  };
  const watchers = FILE_PATTERNS.map((pattern) => {
    const watcher = workspace.createFileSystemWatcher(pattern.glob, false, false, true);
    const look = (file: Uri): Promise<void> =>
      startIf(() => !file.path.includes('/node_modules/') && holds(file, pattern));
    return Disposable.from(watcher, watcher.onDidCreate(look), watcher.onDidChange(look));
  });
  const listeners = Disposable.from(
    ...watchers,
    workspace.onDidOpenTextDocument((document) => startIf(() => isOurs(document))),
    workspace.onDidChangeTextDocument(({ document }) => startIf(() => isOurs(document))),
    workspace.onDidChangeWorkspaceFolders(() => startIf(workspaceHasOurFile)),
    server.onDidChange(() => listeners.dispose()),
  );
  const searched = startIf(() => workspace.textDocuments.some(isOurs) || workspaceHasOurFile());
  return Object.assign(listeners, { searched });
}
