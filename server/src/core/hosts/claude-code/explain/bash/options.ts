/** `maybe`: Claude Code goes by a list of options, and Hookline does not know whether one of these is on it. */
export type Certainty = 'yes' | 'no' | 'maybe';

/** Lists with spaces between the options. A trailing `=` marks one that takes a value. */
export interface Options {
  safe: string;
  unsafe?: string;
}

const listed = (list = ''): string[] => list.split(/\s+/);

/** Judges the options among `words`, and gives the other words. */
export function readOptions(words: readonly string[], options: Options): { safe: Certainty; operands: string[] } {
  const [safe, unsafe] = [listed(options.safe), listed(options.unsafe)];
  const operands: string[] = [];
  let certainty: Certainty = 'yes';
  for (let at = 0; at < words.length; at += 1) {
    const word = words[at] ?? '';
    if (word === '--') return { safe: certainty, operands: [...operands, ...words.slice(at + 1)] };
    const [name = ''] = word.split('=');
    if (!/^-./.test(word)) operands.push(word);
    else if (unsafe.includes(name) || unsafe.includes(word.replace(/\d+$/, 'N'))) return { safe: 'no', operands };
    else if (safe.includes(`${name}=`)) at += name === word ? 1 : 0;
    else if (!safe.includes(word.replace(/\d+$/, 'N')) && !safe.includes(word)) {
      const isBundle = /^-[a-z]+$/i.test(word) && [...word.slice(1)].every((letter) => safe.includes(`-${letter}`));
      if (!isBundle) certainty = 'maybe';
    }
  }
  return { safe: certainty, operands };
}
