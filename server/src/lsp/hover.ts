import { hover } from '../core/features/hover';
import { rangeOf } from './convert';
import { markdownOf } from './markdown';
import type { Provider } from './session';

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
