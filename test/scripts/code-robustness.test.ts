import { describe, expect, it } from 'vitest';
import { Random } from '../../scripts/oracle/generate/random';
import { read, summary } from './code-facts';

const SAMPLES = {
  '/p/hook.py': `import json, sys
from os import environ as env
class A(B):
    @staticmethod
    def f(a, *b, c=1, **d): return [x for x in a if x], {**d}
def main():
    try:
        d = json.load(sys.stdin)
    except ValueError as e:
        raise SystemExit("bad %s" % e)
    match d.get("t"):
        case "A" | "B": print(f'{{"a": "{d["x"]}"}}')
    while (n := A.f(d["l"])): del d["y"]; break
    return 2 if env["X"] else print({"a": [1, None]})
sys.exit(main())
`,
  '/p/hook.ts': `import fs, { a as b } from 'node:fs';
class A { x = 1; get y() { return this.x } }
export async function main({ a = 1 }: T, ...r) {
  let s = ''; for await (const c of process.stdin) s += c;
  const { t, i: { p } = {} } = JSON.parse(s);
  switch (t) { case 'A': console.log(\`{"a": "\${p}"}\`); default: process.exitCode = new A().y }
  try { [p].forEach((x) => console.log(JSON.stringify({ x, ...r }))) } finally { throw x?.[0] }
}
main({}).catch(() => process.exit(1));
`,
};

describe.each(Object.entries(SAMPLES))('reading %s', (path, sample) => {
  const holds = (text: string) => {
    const facts = read(path, text);
    summary(facts);
    const spans = [
      ...facts.fields.flatMap(({ keys }) => keys),
      ...[...facts.prints, ...facts.exits, ...facts.lost].map(({ at }) => at),
    ];
    expect(
      spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length)),
      text,
    ).toEqual([]);
  };

  it('keeps its places within every prefix', () => {
    for (let end = 0; end <= sample.length; end++) holds(sample.slice(0, end));
  });

  it('keeps its places within seeded mutations', () => {
    const random = new Random(14);
    for (let round = 0; round < 400; round++) {
      const [at, from] = [random.below(sample.length), random.below(sample.length)];
      holds(sample.slice(0, at) + sample.slice(from, from + random.below(12)) + sample.slice(at + random.below(12)));
    }
  });
});

it.each([
  [
    'calls that double',
    Array.from({ length: 40 }, (_, n) => `function f${n}() { f${n + 1}(); f${n + 1}() }`).join('\n') + 'f0()',
  ],
  ['endless nesting', `x = ${'1 + '.repeat(30_000)}1`],
  ['a bundle', 'x = 1;'.repeat(100_000)],
])('gives up on %s, and says so', (_, text) => {
  expect(summary(read('/p/hook.js', text)).lost).toContain('exit');
});

it('ends on an object that holds itself and on modules that import each other', () => {
  const text = "require('./a.js'); const o = {}; o.a = o; o.b = o; console.log(JSON.stringify(o))";
  expect(read('/p/hook.js', text, { '/p/a.js': "require('./hook.js')" }).prints).toHaveLength(1);
});

it.each(Object.entries(SAMPLES))('reads an edited %s as it does a new file', (path, sample) => {
  const long = sample.replace(/(sys\.exit\(main|main\(\{\}).*\n$|^import fs.*/gm, '').repeat(12) + sample;
  let fresh = 0;
  for (const { index } of long.matchAll(/\n/g)) {
    if (index % 5) continue;
    const text = `${long.slice(0, index)}  ${long.slice(index)}`;
    expect(summary(read(path, text))).toEqual(summary(read(path.replace('hook', `new${fresh++}`), text)));
  }
});
