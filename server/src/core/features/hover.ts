import { maskText } from '../base/secrets';
import type { Inline, Paragraph } from '../model/document';
import type { Workspace } from '../model/workspace';
import { inSource, type SourceSpan } from '../syntax/offsets';
import { schemasAt, type JsonSchema } from '../syntax/schema/json-schema';
import type { Cursor } from '../syntax/tree';
import { secretsOf } from '../model/document-secrets';
import { locate } from './cursor';

export interface Hover {
  at: SourceSpan;
  paragraphs: Paragraph[];
}

function describe(schemas: JsonSchema[], { node, onName }: Cursor): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  const described = schemas.find(({ description }) => typeof description === 'string');
  if (described && node.name) {
    const title: Paragraph = ['**', { code: node.name.value }, '**'];
    paragraphs.push(title, [described.markdownDescription ?? { text: described.description ?? '' }]);
  }
  for (const { enum: values, enumDescriptions, deprecationMessage } of schemas) {
    const meaning =
      !onName && node.kind === 'string' && Array.isArray(values) && enumDescriptions?.[values.indexOf(node.value)];
    if (typeof meaning === 'string' && node.kind === 'string')
      paragraphs.push([{ code: node.value }, ': ', { text: meaning }]);
    if (typeof deprecationMessage === 'string') paragraphs.push(['**Deprecated.** ', { text: deprecationMessage }]);
  }
  return paragraphs;
}

/** What a key is, from its schema, and then what its host says of it. */
export function hover(path: string, offset: number, workspace: Workspace): Hover | undefined {
  const document = workspace.document(path);
  const found = document && locate(document, offset);
  if (!document) return undefined;
  if (!found) {
    const [remark] = document.hoverAt?.(offset) ?? [];
    return remark && { ...remark, at: inSource(remark.at) };
  }
  const { region, cursor } = found;
  const { node, onName } = cursor;
  if (!onName && (node.kind === 'object' || node.kind === 'array')) return undefined;

  const secrets = secretsOf(document);
  const masked = (inline: Inline): Inline => {
    if (typeof inline === 'string' || 'link' in inline) return inline;
    return 'code' in inline ? { code: maskText(inline.code, secrets) } : { text: maskText(inline.text, secrets) };
  };
  const paragraphs = [...describe(schemasAt(region.schema(), node), cursor), ...(document.hover?.(cursor) ?? [])];
  if (paragraphs.length === 0) return undefined;
  return { at: inSource((onName && node.name) || node), paragraphs: paragraphs.map((inlines) => inlines.map(masked)) };
}
