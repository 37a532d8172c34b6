// The protocol's snippet syntax: text with tab stops such as `$1`, `${1:Bash}` and `${1|a,b|}`.

/** Text that stays text in a snippet. */
export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, '\\$&');
}

/** What a snippet inserts if nothing is typed into it. */
export function snippetText(snippet: string): string {
  let depth = 0;
  const piece = /\\([\\$}])|\$\d+|\$\{\d+\|([^,|]*)[^|]*\|\}|(\$\{\d+:?)|(\})/g;
  return snippet.replace(piece, (_, escaped?: string, choice?: string, opening?: string, closing?: string) => {
    if (opening) depth++;
    else if (closing && depth === 0) return closing;
    else if (closing) depth--;
    return escaped ?? choice ?? '';
  });
}

/** Escapes a snippet's text as `escape` does plain text, which must be by a rule for single characters. */
export function escapeWithin(snippet: string, escape: (text: string) => string): string {
  return snippet.replace(/\\([\\$}])|[^\w${}:|,]/g, (written, escaped?: string) =>
    escapeSnippet(escape(escaped ?? written)),
  );
}

/** Whether the cursor comes to rest at a first tab stop that is empty. */
export function startsEmpty(snippet: string): boolean {
  const stops = [...snippet.matchAll(/\\.|\$(\{?)([1-9]\d*)/g)].filter(([, , number]) => number !== undefined);
  return stops.toSorted((a, b) => Number(a[2]) - Number(b[2]))[0]?.[1] === '';
}
