// Starts the server once there is a file for it: in the workspace, opened, or made later.
import picomatch from 'picomatch/posix';
import { Disposable, workspace, Uri, type TextDocument } from 'vscode';
import { FILE_PATTERNS } from './file-patterns.generated';
import type { Server } from './server';

type Pattern = (typeof FILE_PATTERNS)[number];

/** A manifest or hookline.json can name any of these, so a running server is told of them all. */
const NAMEABLE = '**/*.{json,jsonc,yaml,yml}';
export const NOT_SEARCHED = '**/{node_modules,.git}/**';
/** Bounds the search by content. A file that it misses starts the server when it is opened. */
const MOST_FILES_READ = 500;
const LARGEST_FILE_READ = 2 ** 20;

export const CANDIDATE_FILES = [...new Set([NAMEABLE, ...FILE_PATTERNS.map(({ glob }) => glob)])].map((pattern) => ({
  scheme: 'file',
  pattern,
}));

const BY_NAME = FILE_PATTERNS.filter(({ contains }) => contains === undefined);
const BY_CONTENT = FILE_PATTERNS.filter(({ contains }) => contains !== undefined);

let matchers: { pattern: Pattern; fits(path: string): boolean }[] | undefined;

function patternsFor({ scheme, path }: Uri): Pattern[] {
  if (scheme !== 'file') return [];
  matchers ??= FILE_PATTERNS.map((pattern) => ({ pattern, fits: picomatch(pattern.glob, { dot: true }) }));
  return matchers.filter(({ fits }) => fits(path)).map(({ pattern }) => pattern);
}

const holds = ({ contains = '' }: Pattern, text: string): boolean => new RegExp(contains, 'm').test(text);

const isOurs = (document: TextDocument): boolean =>
  patternsFor(document.uri).some((pattern) => holds(pattern, document.getText()));

async function isOursOnDisk(file: Uri): Promise<boolean> {
  const patterns = patternsFor(file);
  if (patterns.some(({ contains }) => contains === undefined)) return true;
  try {
    if (patterns.length === 0 || (await workspace.fs.stat(file)).size > LARGEST_FILE_READ) return false;
    const text = new TextDecoder().decode(await workspace.fs.readFile(file));
    return patterns.some((pattern) => holds(pattern, text));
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
  return `{${[...new Set(patterns.flatMap(({ glob }) => expand(glob)))].join(',')}}`;
}

const find = (patterns: readonly Pattern[], most: number): Thenable<Uri[]> =>
  workspace.findFiles(unionOf(patterns), NOT_SEARCHED, most);

/** Likely places for an agent to start: where one of our files is, or the hidden folder that holds it. */
export async function foldersWithOurFiles(): Promise<Uri[]> {
  const folderOf = (file: Uri): Uri => {
    const steps = workspace.asRelativePath(file, false).split('/');
    const hidden = steps.findIndex((step) => step.startsWith('.'));
    return Uri.joinPath(file, ...steps.slice(hidden).map(() => '..'));
  };
  return (await find(BY_NAME, MOST_FILES_READ)).map(folderOf).sort((a, b) => a.path.localeCompare(b.path));
}

async function workspaceHasOurFile(): Promise<boolean> {
  if ((await find(BY_NAME, 1)).length > 0) return true;
  for (const file of await find(BY_CONTENT, MOST_FILES_READ)) if (await isOursOnDisk(file)) return true;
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
  // VS Code would compile all our globs at once, which takes longer than the rest of the activation.
  const watcher = workspace.createFileSystemWatcher('**', false, false, true);
  const look = (file: Uri): Promise<void> => startIf(() => !file.path.includes('/node_modules/') && isOursOnDisk(file));
  const listeners = Disposable.from(
    watcher,
    watcher.onDidCreate(look),
    watcher.onDidChange(look),
    workspace.onDidOpenTextDocument((document) => startIf(() => isOurs(document))),
    workspace.onDidChangeTextDocument(({ document }) => startIf(() => isOurs(document))),
    workspace.onDidChangeWorkspaceFolders(() => startIf(workspaceHasOurFile)),
    server.onDidChange(() => void listeners.dispose()),
  );
  const searched = startIf(() => workspace.textDocuments.some(isOurs) || workspaceHasOurFile());
  return Object.assign(listeners, { searched });
}
