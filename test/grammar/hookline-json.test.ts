// Tokenizes with the engine that VS Code uses.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import manifest from '../../package.json';
import { REPOSITORY } from '../support/scratch';

let grammar;

beforeAll(async () => {
  const { scopeName, path: file } = manifest.contributes.grammars.find(({ language }) => language === 'hookline-json');
  await oniguruma.loadWASM(
    fs.readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
  );
  const loadGrammar = async () => JSON.parse(fs.readFileSync(path.join(REPOSITORY, file), 'utf8'));
  grammar = await new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar }).loadGrammar(scopeName);
});

/** For each line, its tokens. */
function tokenize(text) {
  let state = textmate.INITIAL;
  return text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
  });
}

/** The pieces of a text whose innermost scope starts with `scope`. */
const coloured = (text, scope) =>
  tokenize(text)
    .flat()
    .filter(({ scopes }) => scopes.at(-1).startsWith(scope))
    .map((token) => token.text);

const member = (key, value) => `{ "${key}": ${JSON.stringify(value)} }`;

test('plain JSON has the scopes that themes know', () => {
  const text = '{ "a\\n": [-1.5e3, true, null, "x\\q"] } // note';
  expect(coloured(text, 'support.type.property-name')).toEqual(['a']);
  expect(coloured(text, 'string.quoted.double.json')).toEqual(['x']);
  expect(coloured(text, 'constant')).toEqual(['\\n', '-1.5e3', 'true', 'null']);
  expect(coloured(text, 'invalid')).toEqual(['\\q']);
  expect(coloured(text, 'comment')).toEqual(['// note']);
});

test('a matcher shows its names and its operators', () => {
  const text = member('matcher', '^(Edit|Write)$|mcp__my-db__.*');
  expect(coloured(text, 'entity.name.type')).toEqual(['Edit', 'Write', 'mcp__my-db__']);
  expect(coloured(text, 'keyword')).toEqual(['^', '|', '$', '|', '*']);
});

test('a command shows its programs, operators, options and variables', () => {
  const text = member(
    'command',
    `jq -r '.a | $b' | xargs npx --yes "$HOME/a b" 2>&1 && if X=1; then ./x.sh $(pwd); fi`,
  );
  expect(coloured(text, 'entity.name.function')).toEqual(['jq', 'xargs', './x.sh', 'pwd']);
  expect(coloured(text, 'keyword.operator')).toEqual(['|', '2>&', '&&', ';', '$(', ')', ';']);
  expect(coloured(text, 'keyword.control')).toEqual(['if', 'then', 'fi']);
  expect(coloured(text, 'constant.other.option')).toEqual(['-r', '--yes']);
  expect(coloured(text, 'variable')).toEqual(['$HOME', 'X']);
});

test('a permission rule shows its tool and its wildcards, in a list and in "if"', () => {
  const list = '{ "deny": [\n"Bash(git push:*)",\n"Read(./a(1)/**)", "mcp__db"\n], "other": ["Bash(*)"] }';
  expect(coloured(list, 'entity.name.type')).toEqual(['Bash', 'Read', 'mcp__db']);
  expect(coloured(list, 'keyword.operator.quantifier')).toEqual([':*', '**']);
  expect(coloured(member('if', 'Edit(*.ts)'), 'entity.name.type')).toEqual(['Edit']);
});

test('a placeholder shows only where it is filled in', () => {
  const placeholders = (key, value) => coloured(member(key, value), 'variable.language.placeholder');
  expect(placeholders('command', '"$CLAUDE_PROJECT_DIR"/a ${CLAUDE_PLUGIN_ROOT}')).toHaveLength(2);
  expect(placeholders('args', ['${CLAUDE_PROJECT_DIR}/a', '$CLAUDE_PROJECT_DIR'])).toEqual(['${CLAUDE_PROJECT_DIR}']);
  expect(placeholders('prompt', 'Judge $ARGUMENTS')).toEqual(['$ARGUMENTS']);
  expect(placeholders('PATH', '${CLAUDE_PROJECT_DIR}/bin')).toEqual([]);
});

test('whatever a string holds, closed or not, what follows it is coloured as ever', () => {
  const pieces = ['"', "'", '\\', '$(', '${', '(', '[', ']', '`', '#', '/*', ' ', 'a', '|', '\n', '"if": "'];
  const values = fc.string({ unit: fc.constantFrom(...pieces) });
  const openings = fc.constantFrom('"matcher": ', '"command": ', '"if": ', '"prompt": ', '"allow": [', '"args": [');
  const next = '"next": "a | $B"';
  const [expected] = tokenize(next);
  const property = fc.property(openings, values, (opening, value) => {
    const string = JSON.stringify(value);
    expect(tokenize(`${opening}${string},${next}`)[0].slice(-expected.length)).toEqual(expected);
    expect(tokenize(`${opening}${string.slice(0, -1)}\n${next}`)[1]).toEqual(expected);
  });
  fc.assert(property, { numRuns: 500, seed: 1 });
});
