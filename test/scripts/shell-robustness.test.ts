import { expect, test } from 'vitest';
import { Random } from '../../scripts/oracle/generate/random';
import { factsOf } from './support';

const SCRIPT = String.raw`#!/bin/bash
set -euo pipefail
. "$(dirname "$0")/lib.sh"
input=$(cat)
get() { local key="$1"; shift; jq -r ".$key // empty" <<<"$input"; }
case "$(get tool)" in
  A|"B") jq -n --arg r "$1" '{a: {b: "x \($r)"}} + {c: [1]} | if .a then . else empty end' ;;
  *) for f in a "$@"; do [[ $f =~ ^(x|y)$ && -n $f ]] && continue; ((n++)); done ;;
esac
echo "$input" | jq -r '.a[] | select(.b == "c") | .d' | while read -r line; do [ "$line" = x -o -z "$y" ] || exit 2; done
printf '{"a":"%s"}\n' "$(get b)" >&2
cat <<-E
	{"a": "$input"}
E
python3 -c "import sys; print(\"a\"); sys.exit(2)" || exit $?
`;
const FILES = { 'lib.sh': 'log() { echo "$*" >&2; log; }; . "$0"' };

function expectPlaced({ fields, comparisons, prints, exits, lost, stdin, variables }) {
  const placed = [...prints, ...exits, ...lost, ...stdin, ...variables, ...comparisons.flatMap(({ values }) => values)];
  const spans = [...fields.flatMap(({ keys }) => keys), ...placed.map(({ at }) => at)];
  const isInFile = ({ buffer, start, end }) =>
    buffer === buffer.source && start >= 0 && start <= end && end <= buffer.text.length;
  expect(spans.filter((span) => !isInFile(span))).toEqual([]);
}

test('reads every prefix', () => {
  for (let end = 0; end <= SCRIPT.length; end++) expectPlaced(factsOf(SCRIPT.slice(0, end), FILES));
});

test('reads seeded mutations', () => {
  const random = new Random(14);
  for (let round = 0; round < 300; round++) {
    let text = SCRIPT;
    for (let edits = 1 + random.below(3); edits--;) {
      const [at, from] = [random.below(text.length), random.below(SCRIPT.length)];
      text = text.slice(0, at) + SCRIPT.slice(from, from + random.below(8)) + text.slice(at + random.below(4));
    }
    expectPlaced(factsOf(text, FILES));
  }
});

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

test.each([
  ['calls that double', `f0() { echo a; }\n${lines(40, (n) => `f${n + 1}() { f${n}; f${n}; }`)}\nf40`],
  ['values that double', `a=b\n${lines(200, () => 'a=$a$a')}\necho $a`],
  ['deep substitutions', '$('.repeat(5000) + ')'.repeat(5000)],
  ['substitutions that are never closed', '$('.repeat(150_000)],
  ['a deep filter', `jq '${'('.repeat(20_000)}'`],
  [
    'many guards',
    `i=$(cat)\n${lines(1000, (n) => `v${n}=$(jq -r .k${n} <<<$i); [ "$v${n}" = a ] && exit 2; echo ${n}`)}`,
  ],
  ['a long chain', Array(5000).fill('(exit 2)').join(' || ')],
  ['many cases', `case $(jq -r .a) in\n${lines(5000, (n) => `a${n}) v${n}=1; echo a;;`)}\nesac`],
])('does not stall on %s', (_, script) => {
  const start = performance.now();
  expectPlaced(factsOf(script));
  expect(performance.now() - start).toBeLessThan(4000);
});
