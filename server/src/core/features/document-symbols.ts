import { maskText } from '../base/secrets';
import type { Workspace } from '../model/workspace';
import { quoteNode } from '../syntax/secrets';
import type { Span } from '../syntax/source';
import { child, headOf, itemsOf, stringAt, type Node } from '../syntax/tree';
import { secretsOf } from '../model/document-secrets';

export interface SymbolEntry {
  name: string;
  /** A scalar member's value. */
  detail?: string;
  kind: Node['kind'];
  whole: Span;
  head: Span;
  children: SymbolEntry[];
}

/** An item of a list is known by the first of these members that it has. */
const NAMING_KEYS = ['matcher', 'name', 'command', 'url', 'prompt', 'tool', 'rule'];
const LONGEST_NAME = 80;
/** Past this an outline helps nobody, and an editor is slow to draw it. */
const MOST_ENTRIES = 5000;

function nameOf(node: Node): string {
  if (node.name) return node.name.value;
  if (node.kind === 'string') return node.value;
  const named = NAMING_KEYS.map((key) => stringAt(node, key)?.value).find(Boolean);
  return named ?? (child(node, 'hooks') ? '*' : String(node.key));
}

/** The structure of a file that is ours as a whole. */
export function documentSymbols(path: string, workspace: Workspace): SymbolEntry[] | undefined {
  const document = workspace.document(path);
  if (!document?.ownsJson) return undefined;
  const secrets = secretsOf(document);
  const entryOf = (node: Node): SymbolEntry => {
    const name = maskText(nameOf(node), secrets).replace(/\s+/g, ' ').trim() || '""';
    return {
      name: name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name,
      detail:
        node.name && node.kind !== 'object' && node.kind !== 'array' ? maskText(quoteNode(node), secrets) : undefined,
      kind: node.kind,
      whole: { buffer: node.buffer, start: (node.name ?? node).start, end: node.end },
      head: node.name ?? headOf(node),
      children: [],
    };
  };

  // Level by level, so that the limit costs the deepest entries and not the last keys.
  const top: SymbolEntry[] = [];
  const pending = [{ node: document.regions[0]?.tree.root, children: top }];
  for (const { node: parent, children } of pending) {
    const nodes = parent?.kind === 'object' ? parent.written : itemsOf(parent);
    if (pending.length + nodes.length > MOST_ENTRIES && children !== top) continue;
    for (const node of nodes.slice(0, MOST_ENTRIES)) {
      const entry = entryOf(node);
      children.push(entry);
      pending.push({ node, children: entry.children });
    }
  }
  return top;
}
