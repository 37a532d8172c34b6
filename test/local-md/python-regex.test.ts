import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pythonRegexFault } from '../../server/src/core/hosts/local-md/hookify/python-regex';

const words = (text) => text.trim().split(/\s+/);

test.each(words(String.raw`(?i)rm (?P<a>x)(?P=a) a{,3} a{ a{} \Aa\Z []] [^]a] (?#note)a a*+ (?>a) \- (a)?(?(1)b|c)`))(
  'Python accepts %s',
  (pattern) => expect(pythonRegexFault(pattern)).toBeUndefined(),
);

test.each([
  ['rm (-rf', '('],
  ['a)', ')'],
  ['*.env', '*'],
  ['a**', '*'],
  ['(?<name>a)', '(?<'],
  ['\\p{L}', '\\p'],
  ['x(?<!a|bc)', '(?<!a|bc)'],
  ['[\\w-.]', '\\w-.'],
  ['[^]', '['],
  ['🎉\\2', '\\2'],
  ['a(?i)', '(?i)'],
  ['C:\\Users', '\\U'],
])('Python rejects %s at %s', (pattern, part) => {
  const { start, end } = pythonRegexFault(pattern);
  expect(pattern.slice(start, end)).toBe(part);
});

const JUDGE = `
import json, re, sys, warnings
warnings.simplefilter('ignore')
def compiles(pattern):
    try:
        return bool(re.compile(pattern, re.I))
    except Exception:
        return False
print(json.dumps([compiles(pattern) for pattern in json.load(sys.stdin)]))`;

const hasPython = spawnSync('python3', ['-c', 'import sys; sys.exit(sys.version_info < (3, 11))']).status === 0;

const TOKENS = [
  ' ',
  ...words(String.raw`a b z 0 1 8 - , # é 🎉 . ^ $ | | * + ? { } {2} {1,3} {3,1} {,} {0} ( ( ) ) ) ) [ [ ] ] [^ : = ! < >
    (?: (?= (?! (?<= (?<! (?> (?# (?P<n> (?P<1> (?P=n) (?(1) (?(n) (?<n> (?i) (?x) (?a) (?L) (?i: (?x: (?-i: (?i-i: (? (a) (a|bc)
    \ \\ \d \w \b \B \A \Z \n \e \p \1 \2 \0 \12 \101 \777 \x4 \x41 \u0041 \U \. \( \] \-`),
];

test.skipIf(!hasPython)(
  'the judgement is that of the real re module',
  () => {
    const pattern = fc
      .array(fc.constantFrom(...TOKENS), { minLength: 1, maxLength: 7 })
      .map((tokens) => tokens.join(''));
    const all = fc.sample(pattern, { seed: 5, numRuns: Number(process.env.REGEX_RUNS ?? 10_000) });
    // Releases differ on these: 3.11 still lets int() read the number of a conditional's group.
    const patterns = all.filter((text) => !/\\z|\(\?\([ +-]/.test(text));
    const options = { input: JSON.stringify(patterns), encoding: 'utf8', maxBuffer: 2 ** 28 };
    const real = JSON.parse(spawnSync('python3', ['-X', 'utf8', '-c', JUDGE], options).stdout);
    expect(real.filter(Boolean).length).toBeGreaterThan(patterns.length / 10);
    expect(patterns.filter((text, index) => real[index] === Boolean(pythonRegexFault(text)))).toEqual([]);
  },
  120_000,
);
