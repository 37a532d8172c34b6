import { hover } from '../core/features/hover';
import type { Inline } from '../core/host';
import { shortPlace } from '../core/presenter';
import { lineOf } from '../core/syntax/offsets';
import { rangeOf } from './convert';
import type { Provider, Session } from './session';

/** Text that stays text. The escaped `:` and `.` keep an address from becoming a link. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>#|~&!$@]|:(?=\/\/)|(?<=www)\.|^[-+=]/g, '\\$&');
}

function codeSpan(code: string): string {
  const text = code.replace(/[\r\n]+/g, ' ') || ' ';
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  return longest ? `${fence} ${text} ${fence}` : fence + text + fence;
}

function markdownOf(inline: Inline, session: Session): string {
  if (typeof inline === 'string') return inline;
  if ('code' in inline) return codeSpan(inline.code);
  if ('text' in inline) return escapeMarkdown(inline.text);
  const uri = session.uriOf(inline.link.passage.source.path).replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${escapeMarkdown(shortPlace(inline.link))}](${uri}#L${lineOf(inline.link)})`;
}

export const provideHover: Provider = (session) => {
  session.connection.onHover(({ textDocument, position }) => {
    const file = session.locate(textDocument.uri);
    const found = file && hover(file.path, file.source.offsetAt(position), file.workspace);
    if (!found) return null;
    const paragraphs = found.paragraphs.map((inlines) => inlines.map((inline) => markdownOf(inline, session)).join(''));
    return { range: rangeOf(found.at), contents: { kind: 'markdown', value: paragraphs.join('\n\n') } };
  });
  return { hoverProvider: true };
};
