/**
 * The words that are no options, or undefined if an option is not in `list`.
 * In that list a trailing `=` marks an option that takes a text, and `#` one that takes a number.
 */
export function operandsAmong(words: readonly string[], list: string, endsAtOperand = false): string[] | undefined {
  const options = list.split(/\s+/);
  const operands: string[] = [];
  for (let at = 0; at < words.length; at += 1) {
    const word = words[at] ?? '';
    if (word === '--') return [...operands, ...words.slice(at + 1)];
    const [, name = word, inline] = /^([^=]*)=(.*)$/s.exec(word) ?? [];
    if (!/^-./.test(word)) {
      if (endsAtOperand) return words.slice(at);
      operands.push(word);
    } else if (options.includes(`${name}=`) || options.includes(`${name}#`)) {
      const value = inline ?? words[(at += 1)];
      if (value === undefined || !(options.includes(`${name}#`) ? /^\d+$/ : /^(?!-)/).test(value)) return undefined;
    } else if (!options.includes(word) && ![...word.slice(1)].every((letter) => options.includes(`-${letter}`))) {
      return undefined;
    }
  }
  return operands;
}
