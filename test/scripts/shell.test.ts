import { describe, expect, test } from 'vitest';
import { languageOf } from '../../server/src/core/scripts/language';
import { readScript } from '../../server/src/core/scripts/read';
import { parseJson } from '../../server/src/core/syntax/json';
import { bufferIn, inSource } from '../../server/src/core/syntax/offsets';
import { Source } from '../../server/src/core/syntax/source';
import { child, rawText } from '../../server/src/core/syntax/tree';
import { brief, factsOf, nameOf } from './support';

const each = (title, cases) =>
  describe(title, () =>
    test.each(cases)('%s', (script, expected) => expect(brief(factsOf(script))).toMatchObject(expected)),
  );

each('the input', [
  ['i=$(</dev/stdin); jq -r .a.b <<<"$i" >/dev/null', { fields: ['a.b'], lost: [] }],
  ['read -r i; x=$(printf %s "$i" | jq \'.a["b"][0].c\')', { fields: ['a.b.[].c'] }],
  ['i=$(cat); t=$(echo "$i" | jq -c .a); x=$(echo "$t" | jq .b)', { fields: ['a', 'a.b'] }],
  ['i=$(cat); get() { local k=$1; echo "$i" | jq -r ".$k"; }; x=$(get a); y=$(get b)', { fields: ['a', 'b'] }],
  ['x=$(jq .a file.json); y=$(echo \'{"b":1}\' | jq .b)', { fields: [], stdin: [] }],
  ['x=$(jq ".$KEY")', { fields: [], lost: ['input'] }],
  ['x=$(jq ".a$KEY")', { fields: [], lost: ['input'] }],
  ['x=$(jq "def f: .a; f")', { fields: [], lost: ['input'] }],
  ['jq ".time = now | .b" >>log', { fields: [], lost: ['input'] }],
  ['x=$(jq ".a | map(.b)")', { fields: ['a'] }],
  ['x=$(jq "(.a // .b).c")', { fields: ['a or b', 'b or a', 'a.c or b.c', 'b.c or a.c'] }],
  ['i=$(cat); x=$(jq -r .a <<<$i); [ -z "$x" ] && x=$(jq -r .b <<<$i)', { fields: ['a or b', 'b or a if a? failure'] }],
  ['x=$(jq -r \'select(.t == "A") | .b\')', { fields: ['t', 'b if t=A'], comparisons: ['t: A'] }],
  ['eval "$(jq -r \'@sh "T=\\(.t) U=\\(.u)"\')"; [ "$T" = A ]', { comparisons: ['t: A'], lost: [] }],
  ['x=$(jq .a); y=$(jq .b)', { stdin: ['jq .a', 'jq .b (empty)'] }],
  ['if [ -f x ]; then a=$(cat); fi; b=$(cat)', { stdin: ['cat', 'cat'] }],
  ['x=$(jq .a || cat)', { stdin: ['jq .a', 'cat'] }],
  ['i=$(cat); grep -q stop <<<"$i"', { lost: ['input'] }],
  ['i=$(cat); mkdir -p a; date >> log; git diff --quiet; exit 0', { lost: [], prints: [] }],
  ['acme; exit 0', { lost: ['input', 'output'] }],
]);

each('variables and arguments', [
  ['a=1; echo "$a $B ${C:-x} ${D:-}" >f', { variables: ['B', 'C or else', 'D'] }],
  ['i=$IN; [ -z "$i" ] && i=$(cat)', { variables: ['IN or else'] }],
  ['f() { echo "$1" >f; }; f a', { arguments: [] }],
  ['main() { x=$1; }; main "$@"', { arguments: ['1'] }],
  ['if [ "$1" = --test ]; then exit 1; fi', { arguments: ['1 or else'], exits: ['exit 1 if manual', 'end 0 if …'] }],
]);

const TOOL = 't=$(jq -r \'.t // "none"\'); ';
each('conditions', [
  [`${TOOL}[ "$t" != A ] && exit 0; echo x`, { prints: ['stdout text x if t=A'] }],
  [`${TOOL}[[ $t == A || $t == "B" ]] || exit 0; echo x`, { prints: ['stdout text x if t=A|B'] }],
  [
    `${TOOL}case $t in A|B) echo x;; C*) ;; *) echo y;; esac; echo z`,
    { prints: ['stdout text x if t=A|B', 'stdout text y if t≠A|B', 'stdout text z'] },
  ],
  [`${TOOL}[[ $t =~ ^(A|B)$ ]]; [ "$t" = none ]; [[ $t == A* ]]; [ "\${t,,}" = a ]`, { comparisons: ['t: A|B'] }],
  ['t=$(jq -r .t 2>/dev/null || echo ""); [ "$t" = A ]', { comparisons: ['t: A'] }],
  [`${TOOL}is() { [ "$t" = "$1" ]; }; if is A; then exit 2; fi`, { exits: ['exit 2 if t=A', 'end 0 if t≠A'] }],
  [`${TOOL}f=0; [ "$t" = A ] && f=1; [ $f = 1 ] && echo x`, { prints: ['stdout text x if t?'] }],
  ['log() { if [ "$1" = error ]; then echo "$2"; fi; }; log info a; log error b', { prints: ['stdout text b'] }],
  ['n=0; up() { n=1; }; for f in a b; do [ $n = 1 ] && echo x; up; done', { prints: ['stdout text x if …'] }],
]);

each('prints', [
  [
    'exec 3>&1 >&2; echo a; echo b >&3; echo c >f; echo d >/dev/stderr',
    { prints: ['stderr text a', 'stdout text b', 'stderr text d'] },
  ],
  ['x=$(echo a; echo b >&2); echo "$x" | cat', { prints: ['stderr text b', 'stdout text a'] }],
  ['cat <<E\n{"a": "$X", "b": $Y, "c": [true]}\nE', { prints: ['stdout json {"a":null,"b":null,"c":[true]}'] }],
  ['printf \'{"a":"%s"}\\n\' b', { prints: ['stdout json {"a":"b"}'] }],
  [
    'o=$(jq -n --arg a b \'{$a, "c": {d: 1}} + {e: $x}\'); echo "$o"',
    { prints: ['stdout json {"a":"b","c":{"d":1},"e":null}'] },
  ],
  ['echo \'{"a":1}\' | jq -c .', { prints: ['stdout json {"a":1}'] }],
  ['jq \'if .t == "A" then {a: 1} else empty end\'', { prints: ['stdout json {"a":1} if t=A'] }],
  [
    'echo "{"; echo \'"a": 1\'; echo "}"',
    { prints: ['stdout unknown {', 'stdout unknown "a": 1', 'stdout unknown }'] },
  ],
  ['echo "$X"; echo', { prints: ['stdout unknown'] }],
]);

each('exits', [
  ['(exit 2); exit 0', { exits: ['exit 2 lost in subshell', 'exit 0'] }],
  ['x=$(exit 2); exit 0', { exits: ['exit 2 lost in substitution', 'exit 0'] }],
  ['(exit 2) || true', { exits: ['exit 2 lost in subshell', 'end 0'] }],
  ['(exit 2) || exit $?', { exits: ['exit 2'] }],
  ['set -e; x=$(exit 2); exit 0', { exits: ['exit 2'] }],
  ['echo | { exit 2; }', { exits: ['exit 2'] }],
  ['{ exit 2; } | cat >f; exit 0', { exits: ['exit 2 lost in pipeline', 'exit 0'] }],
  [
    'set -eo pipefail; { exit 2; } | cat >f; exit 0',
    { exits: expect.not.arrayContaining(['exit 2 lost in pipeline']) },
  ],
  ['#!/bin/zsh\necho | { exit 2; }; exit 0', { exits: ['exit 2'] }],
  ['main() { return 2; }; main', { exits: ['exit 2'] }],
  ['cd "$X" || exit 1', { exits: ['exit 1 if failure', 'end 0 if …'] }],
  ['trap "exit 0" ERR; exit 1', { lost: ['exit', 'output'] }],
  ['if true; then exit 2', { exits: [], lost: ['exit', 'input', 'output', 'variables'] }],
]);

each('embedded programs', [
  [
    'i=$(cat); x=$(echo "$i" | python3 -c "import json,sys; print(json.load(sys.stdin)[\\"a\\"])")',
    { fields: ['a'], prints: [], lost: [] },
  ],
  [
    'python3 - <<E\nimport sys\nprint("no")\nsys.exit(2)\nE',
    { prints: ['stdout text no'], exits: ['exit 2'], stdin: [] },
  ],
  [
    'node -e "console.log(\'no\'); process.exit(2)" >&2; exit 0',
    { prints: ['stderr text no'], exits: ['exit 2 lost in subshell', 'exit 0'] },
  ],
  ['python3 -c "import json,sys; json.load(sys.stdin)[\'$K\']"', { fields: [], lost: ['exit', 'input', 'output'] }],
  ['x=$("$PYTHON" -c \'import json,sys; json.load(sys.stdin)["a"]\')', { fields: ['a'] }],
  ["bash -c 'jq .a >f; exit 2'", { fields: ['a'], exits: ['exit 2'] }],
]);

test.each([
  '"$(dirname "$0")/lib.sh"',
  '"$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/lib.sh"',
  '"${0%/*}/lib.sh"',
  '$PROJECT/hooks/lib.sh',
])('follows source %s', (path) => {
  const facts = factsOf(`source ${path}; refuse no`, { 'lib.sh': 'refuse() { echo "$1" >&2; exit 2; }' });
  expect(brief(facts)).toMatchObject({ prints: ['stderr text no'], exits: ['exit 2'], lost: [] });
  expect(facts.exits[0].at.buffer).toBe(facts.included[0]);
});

test('tells what is printed before an exit, on every way and on some', () => {
  const [exit] = factsOf('echo a; if [ -f x ]; then echo b; fi; echo c; exit 2').exits;
  expect(exit.after.map(({ text }) => text)).toEqual(['a', 'c']);
  expect(exit.mayFollow.map(({ text }) => text)).toEqual(['a', 'b', 'c']);
});

test('places JSON, and finds the input that is pasted into it unescaped', () => {
  const script =
    'i=$(cat); c=$(jq -r .c <<<$i); q=$(jq .c <<<$i); echo "{\\"a\\": \\"b\\", \\"c\\": \\"is $c\\", \\"q\\": $q}"';
  const [{ json, toOtherStream }] = factsOf(script).prints;
  expect(rawText(child(json.root, 'a'))).toBe('\\"b\\"');
  expect(json.unknown.has(child(json.root, 'c'))).toBe(true);
  expect(json.unescaped.map(({ at, read }) => [rawText(at), nameOf(read)])).toEqual([['$c', 'c']]);
  expect(toOtherStream).toMatchObject({ start: script.length, text: ' >&2' });
});

test('places the keys of an inline command in its file, through every quoting', () => {
  const command = 'python3 -c "import json,sys; print(json.load(sys.stdin)[\\"key\\"])"';
  const buffer = bufferIn(child(parseJson(new Source('/a.json', JSON.stringify({ command }))).root, 'command'));
  const { fields } = readScript({ buffer, start: 0, end: command.length }, 'shell', {
    open: () => undefined,
    variables: {},
  });
  expect(rawText(inSource(fields[0].keys[0]))).toBe('key');
});

test('remembers facts until a sourced file changes', () => {
  const script = new Source('/p/a.sh', '. /p/lib.sh');
  const read = (library) =>
    readScript(script.span(0, script.text.length), 'shell', { open: () => library, variables: {} });
  const first = new Source('/p/lib.sh', 'exit 1');
  expect(read(first)).toBe(read(first));
  expect(read(new Source('/p/lib.sh', 'exit 2')).exits[0].code).toBe(2);
});

test.each([
  ['a.py', '#!/bin/dash', { language: 'shell', shell: 'sh' }],
  ['a.sh', '#!/usr/bin/env -S uv run --script', { language: 'python' }],
  ['a', '#!/usr/bin/env bash\r\n', { language: 'shell', shell: 'bash' }],
  ['a.mts', '', { language: 'javascript' }],
  ['a.sh', '#!/usr/bin/ruby', undefined],
])('tells the language of %s with %j', (path, text, expected) => {
  expect(languageOf({ path, text })).toEqual(expected);
});
