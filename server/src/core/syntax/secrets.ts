// The credentials in a tree.
import { isSecretAt, isSecretName, looseSecretsIn, maskValue, pathFor, SHORTEST_SECRET } from '../base/secrets';
import { quote } from '../base/wording';
import { inSource } from './offsets';
import { pathOf, rawText, valueOf, walk, type Node, type Tree } from './tree';

/** A node's value as it may appear in a message or a hover. */
export function quoteNode(node: Node): string {
  return quote(maskValue(valueOf(node), pathOf(node)));
}

/** The values in a tree that are secrets because of where they stand, as read and as written. */
export function secretsIn({ root, buffer, problems, extent }: Tree): string[] {
  const isBroken = problems.some(({ kind }) => kind === 'error');
  const secrets = new Set(isBroken ? looseSecretsIn(extent ? rawText(extent) : buffer.text) : []);
  if (buffer.encoded && buffer.holder) for (const line of buffer.holder.value.split(/\s+/)) secrets.add(line);
  walk(root, (node) => {
    if (node.kind !== 'string' && node.kind !== 'number') return;
    const { parent, key = '' } = node;
    // Most members have a name that says nothing of a secret.
    if (typeof key === 'string' && key !== 'value' && !isSecretName(key) && !isSecretName(String(parent?.key))) return;
    const other = parent?.kind === 'array' ? parent.items[Number(key) - 1] : parent?.members.get('name');
    const beside = other?.kind === 'string' ? other.value : undefined;
    // Most values are items of a list that nothing marks as secret.
    if (typeof key === 'number' && !beside?.startsWith('-') && !isSecretName(String(parent?.key))) return;
    if (!isSecretAt(pathFor([parent?.parent?.key ?? '', parent?.key ?? ''], key, beside), String(node.value))) return;
    secrets.add(String(node.value));
    for (const span of buffer.holder && !buffer.encoded ? [node, inSource(node)] : [node])
      secrets.add(rawText(span).replace(/^\\?["']|\\?["']$/g, ''));
  });
  return [...secrets].filter((secret) => secret.length >= SHORTEST_SECRET);
}
