// Between the core's paths and spans, and the protocol's URIs and ranges.
import type { Range } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { perText } from '../core/memo';
import { normalize } from '../core/paths';
import type { Span } from '../core/source';
import { inSource } from '../core/syntax/offsets';

function parsed(uri: string): Partial<URI> {
  try {
    return URI.parse(uri);
  } catch {
    return {};
  }
}

/** Undefined for anything but a file, such as the old side of a diff. */
export const pathOfUri = perText((uri: string): string | undefined => {
  const { scheme, authority, path = '' } = parsed(uri);
  if (scheme !== 'file') return undefined;
  const local = authority ? `//${authority}${path}` : path.replace(/^\/(?=[a-z]:)/i, '');
  return normalize(local).replace(/(?<=[^:/])\/$/, '');
});

export function uriOfPath(path: string): string {
  return URI.file(path).toString();
}

export function rangeOf(span: Span): Range {
  const { passage, start, end } = inSource(span);
  return { start: passage.positionAt(start), end: passage.positionAt(end) };
}
