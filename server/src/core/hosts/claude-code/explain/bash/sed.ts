// The uses of `sed` that count as plain substitution.
import { operandsAmong } from './options';

const UNCLEAR_SCRIPT = /[^ -~]|[;{}#]|\s[we]/i;

/** File names that could pass for a script, above all for one that writes (`w`) or runs (`e`) something. */
const SCRIPT_LIKE = [
  UNCLEAR_SCRIPT,
  /^(\d+(,\d+)?)?([wWe]|[dpq]$)/,
  /^[sy][^a-zA-Z\d]|^,|,[+-]|\s/,
  /^s..*[weWE]$/,
  /s(.)(?:(?!\1).)*\1(?:(?!\1).)*\1.*[weWE]/,
  /y..*[weWE]|[weWE].*y./,
];

/** BSD's `sed` takes the word after `-i` for a suffix, so there the first file would be the script. */
function hidesScriptInFile(words: readonly string[], script: string, [file]: readonly string[]): boolean {
  const followsInPlace = words[words.indexOf(script) - 1] === '-i';
  return followsInPlace && file !== undefined && SCRIPT_LIKE.some((pattern) => pattern.test(file));
}

/** One `s/old/new/` in plain ASCII, with nothing that looks like a command or a flag that writes or runs anything. */
export function sedOnlySubstitutes(words: readonly string[], inPlace: boolean): boolean {
  const options = `-E -r --regexp-extended --posix${inPlace ? ' -i --in-place' : ''}`;
  const [script = '', ...files] = operandsAmong(words, options) ?? [];
  return (
    (inPlace || !files.length) &&
    /^s\/[^/]*\/[^/]*\/[gpiImM\d]*$/.test(script) &&
    !UNCLEAR_SCRIPT.test(script) &&
    !hidesScriptInFile(words, script, files)
  );
}
