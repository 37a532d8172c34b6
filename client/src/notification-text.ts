/** A notification makes a link of `[text](command:…)`, and a message may quote that from a file. */
export const withoutLinks = (text: string): string => text.replaceAll('](', ']\u200b(');
