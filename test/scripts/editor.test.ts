// Completion, hover, the lens and references in a hook's script.
import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { hoverAtCursor, labelsAtCursor } from '../support/at-cursor';
import { DIR, hooksFor, SETTINGS, withScript } from './hook-support';

const offered = (language, body, setup) => labelsAtCursor(withScript(language, body, setup));

const WRITE = { on: 'PreToolUse Write' };
const DECISIONS = ['allow', 'deny', 'ask', 'defer'];
const SPECIFIC = ['permissionDecision', 'permissionDecisionReason', 'updatedInput', 'additionalContext'];

test.each([
  ['sh', `f=$(jq -r '.tool_input.‸' <<<"$input")`, ['file_path', 'content'], WRITE],
  ['sh', `echo "$input" | jq -r .tool_input.fi‸`, ['file_path', 'content'], WRITE],
  ['py', 'data["tool_input"].get("‸")', ['file_path', 'content'], WRITE],
  ['py', 'if data["tool_name"] == "Glob":\n    data["tool_input"]["‸"]', ['pattern', 'path'], { on: 'PreToolUse' }],
  ['js', 'const path = data.tool_input.‸', ['file_path', 'content'], WRITE],
  ['js', 'const { ‸ } = data.tool_input;', ['file_path', 'content'], WRITE],
  ['py', 'if data["tool_name"] == "‸":\n    pass', ['Edit', 'Write'], { on: 'PreToolUse Edit|Write' }],
  ['sh', `echo '{"hookSpecificOutput": {"hookEventName": "PreToolUse", "‸"}}'`, SPECIFIC],
  ['sh', String.raw`echo "{\"hookSpecificOutput\": {\"permissionDecision\": \"‸\"}}"`, DECISIONS],
  ['sh', `jq -n '{hookSpecificOutput: {hookEventName: "‸"}}'`, ['PreToolUse']],
  ['py', 'print(json.dumps({"hookSpecificOutput": {\n  "‸"\n  "hookEventName": "PreToolUse"}}))', SPECIFIC],
  ['js', "console.log(JSON.stringify({ hookSpecificOutput: { hookEventName: 'PreToolUse', ‸ } }));", SPECIFIC],
  ['js', "console.log(JSON.stringify({ hookSpecificOutput: { permissionDecision: 'd‸' } }));", DECISIONS],
  ['py', 'if data["cwd"]:\n    print(json.dumps({}))\n\ndata["tool_input"].get("‸")', ['file_path', 'content'], WRITE],
  ['py', 'data.‸', []],
  ['py', 'json.load(open("a"))["‸"]', []],
  ['js', 'fs.‸', []],
  ['sh', 'ec‸', []],
])('completes %s %j', async (language, body, labels, setup = {}) => {
  expect(await offered(language, body, setup)).toEqual(labels);
});

test("the event's own members come first", async () => {
  expect((await offered('py', 'data["‸"]', { on: 'Stop' }))[0]).toBe('stop_hook_active');
});

test.each([
  ['sh', 'jq .tool_input.time‸out <<<"$input"', 'milliseconds'],
  ['py', 'data["tool_‸name"]', 'Sent on PreToolUse'],
  ['js', "console.log(JSON.stringify({ system‸Message: 'a' }));", 'A warning for the user'],
  ['py', 'print(json.dumps({"hookSpecificOutput": {"permissionDecision": "a‸sk"}}))', 'The user is asked'],
  ['sh', 'exit ‸2', 'exit code 2 blocks the call'],
  ['py', 'sys.exit(‸1)', 'counts as an error'],
  ['js', 'process.exit(‸2);', 'cannot undo the call', { on: 'PostToolUse' }],
  ['js', 'const ‸other = 2;', 'nothing'],
])('hovers in %s %j', (language, body, words, setup = {}) => {
  expect(hoverAtCursor(withScript(language, body, setup)) ?? 'nothing').toContain(words);
});

test('a script has a lens and references, follows its matcher, and no other file does', async () => {
  const scratch = withScript('py', 'print(data["tool_input"]["content"], file=sys.stderr)', {
    ...WRITE,
    files: { 'app.py': 'a = 1' },
  });
  const client = await LspClient.start(scratch);
  for (const name of [scratch.script, 'app.py']) await client.open(name);
  const lensesIn = (name) => client.request('textDocument/codeLens', client.document(name));
  const referencesIn = (name, line) =>
    client.request('textDocument/references', {
      ...client.document(name),
      position: { line, character: 1 },
      context: {},
    });
  const lenses = await lensesIn(scratch.script);
  expect(lenses.map(({ command }) => command.title)).toEqual(['PreToolUse · Write · settings.json:9', 'Try']);
  expect(await client.request('hookline/planRun', lenses[1].command.arguments[0])).toMatchObject({
    commands: [`${DIR}/hook.py`],
  });
  expect(await referencesIn(scratch.script, 0)).toMatchObject([
    { uri: client.uri(SETTINGS), range: { start: { line: 8 } } },
  ]);
  expect([await referencesIn(scratch.script, 2), await referencesIn('app.py', 0), await lensesIn('app.py')]).toEqual([
    null,
    null,
    [],
  ]);

  expect(await client.diagnostics(scratch.script)).toEqual([]);
  await client.open(SETTINGS, hooksFor(['PreToolUse Edit'], `${DIR}/hook.py`));
  await expect.poll(() => client.messages('workspace/diagnostic/refresh').length).toBeGreaterThan(0);
  expect(await client.diagnostics(scratch.script)).toMatchObject([{ code: 'unknown-input-field' }]);
});
