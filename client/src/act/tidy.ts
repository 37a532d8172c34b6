// "Tidy permissions": shows the diff, and removes the rules that the user leaves ticked.
import { commands, QuickPickItemKind, Uri, window, workspace, type QuickPickItem, type Tab } from 'vscode';
import { count, type ActParams, type ActResult, type EntryId, type ResolveParams } from '../../../server/src/protocol';
import { showMessage } from '../notifications';
import { fileLabel } from '../places';
import type { Server } from '../server';
import { paramsOf, pickStack, stacksAround } from '../stacks';
import { carryOut } from './perform';

const SCHEME = 'hookline-tidy';
const TITLE = 'Tidy permissions';

type Tidy = NonNullable<ActResult['tidy']>;

let diffs = 0;

async function targetFor(given: Uri | ResolveParams | undefined, server: Server): Promise<ResolveParams | undefined> {
  if (given && !(given instanceof Uri) && typeof given.uri === 'string') return given;
  const stacks = await stacksAround(given instanceof Uri ? given : window.activeTextEditor?.document.uri, server);
  const answers = await Promise.all(
    stacks.map((stack) => server.request('hookline/resolveActionable', paramsOf(stack)).catch(() => undefined)),
  );
  const changeable = stacks.filter((_, at) => answers[at]?.ownLayers.length);
  if (changeable.length === 0) throw new Error('There are no permission rules here that Hookline can tidy.');
  const own = changeable.filter(({ readsFile }) => readsFile);
  const target = await pickStack(own.length ? own : changeable);
  return target && paramsOf(target);
}

async function whileDiffShows<T>({ files }: ActResult, ask: () => Thenable<T>): Promise<T> {
  const texts = new Map<string, string>();
  const textAt = (uri: string, text: string): Uri => {
    const shown = Uri.parse(uri).with({ scheme: SCHEME, query: String(diffs++) });
    texts.set(shown.query, text);
    return shown;
  };
  const changes = files.map(({ uri, before = '', after }) => [Uri.parse(uri), textAt(uri, before), textAt(uri, after)]);
  const provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => texts.get(query),
  });
  const tabs = (): Tab[] =>
    window.tabGroups.all.flatMap((group) => group.tabs).filter(({ label }) => label.startsWith(TITLE));
  try {
    await commands.executeCommand('vscode.changes', TITLE, changes);
    return await ask();
  } finally {
    await window.tabGroups.close(tabs());
    provider.dispose();
  }
}

/** Gives the rules to keep, or undefined if the user wants no change. */
async function askWhichStay({ removals, entries, notes }: Tidy, folder: Uri): Promise<EntryId[] | undefined> {
  const items = removals.flatMap(({ file, line, rule, reason }, at): (QuickPickItem & { entry?: EntryId })[] => [
    ...(file === removals[at - 1]?.file ? [] : [{ label: fileLabel(folder, file), kind: QuickPickItemKind.Separator }]),
    // An item would show `$(name)` as an icon.
    {
      label: rule.replaceAll('$(', '\\$('),
      description: `line ${line}`,
      detail: reason.replaceAll('$(', '\\$('),
      picked: true,
      entry: entries[at],
    },
  ]);
  const picked = await window.showQuickPick(items, {
    title: [`${count(removals.length, 'rule')} can go, and no verdict changes.`, ...notes].join(' '),
    placeHolder: 'Enter removes the ticked rules',
    canPickMany: true,
    ignoreFocusOut: true,
  });
  const going = new Set(picked?.map(({ entry }) => entry));
  return going.size ? entries.filter((entry) => !going.has(entry)) : undefined;
}

function sayNothingToRemove({ suggestions, notes }: Tidy): void {
  const left = suggestions.length
    ? [`${count(suggestions.length, 'suggestion')} would change what is allowed: see the hints in your settings.`]
    : [];
  void showMessage(['No permission rule is redundant.', ...left, ...notes].join(' '));
}

export async function tidyPermissions(given: Uri | ResolveParams | undefined, server: Server): Promise<void> {
  const target = await targetFor(given, server);
  if (!target) return;
  const keeping = (entries: EntryId[]): ActParams => ({ ...target, act: { kind: 'tidy', entries } });
  const plan = await server.request('hookline/act', keeping([]));
  const tidy = plan.tidy as Tidy;
  if (tidy.removals.length === 0) return sayNothingToRemove(tidy);
  const kept = await whileDiffShows(plan, () => askWhichStay(tidy, Uri.parse(target.uri)));
  if (!kept) return;
  const fresh = await server.request('hookline/act', keeping(kept));
  const approved = new Set(tidy.entries);
  if (!fresh.tidy?.entries.length || !fresh.tidy.entries.every((entry) => approved.has(entry)))
    throw new Error('The settings changed in the meantime, so nothing was removed. Tidy them again.');
  await carryOut(fresh, server, { announces: true });
}
