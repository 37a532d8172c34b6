import { expect, test } from 'vitest';
import { FULL_CAPABILITIES, LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const LOCAL = '.claude/settings.local.json';
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const withHandler = (handler) => ({ hooks: { Stop: [{ hooks: [{ type: 'command', ...handler }] }] } });

async function start(files, capabilities = FULL_CAPABILITIES) {
  const client = await LspClient.start(new Scratch(files), { capabilities });
  const definition = async (name, content) => {
    await client.open(name, content);
    const found = (await client.request('textDocument/definition', client.cursor)) ?? [];
    return found.map(
      ({ targetUri, targetRange, uri = targetUri, range = targetRange }) =>
        `${decodeURI(uri.slice(client.uri('.').length + 1))}:${range.start.line + 1}`,
    );
  };
  return { client, definition };
}

test('a command leads to its script', async () => {
  const { definition } = await start({ 'my hooks/é.sh': '', 'b.py': '', 'rules/a.yaml': '' });
  const first = '"$CLAUDE_PROJECT_DIR/my hooks/é.sh"';
  const cases = [
    [withHandler({ command: `ba‸sh ${first} && python3 b.py` }), ['my hooks/é.sh:1', 'b.py:1']],
    [withHandler({ command: `bash ${first} && python3 b‸.py` }), ['b.py:1']],
    [withHandler({ command: `${first} rules/a‸.yaml` }), ['rules/a.yaml:1']],
    [withHandler({ command: 'python3', args: ['${CLAUDE_PROJECT_DIR}/b.py‸'] }), ['b.py:1']],
    [{ statusLine: { type: 'command', command: 'python3 ‸b.py' } }, ['b.py:1']],
    [withHandler({ command: './miss‸ing.sh' }), []],
  ];
  for (const [content, targets] of cases) expect(await definition(SETTINGS, content)).toEqual(targets);
});

test('a manifest leads to its hooks file, also for a client without links', async () => {
  const { definition } = await start({ 'kit/more.json': { hooks: {} } }, {});
  expect(await definition('kit/.claude-plugin/plugin.json', { hooks: ['./mo‸re.json'] })).toEqual(['kit/more.json:1']);
});

test('an overridden value leads to the winner, and a hint names it without its secret', async () => {
  const token = 'sk-ant-api03-0123456789abcdefghijklmnop';
  const { client, definition } = await start({
    [LOCAL]: { model: 'opus', language: 'danish', env: { API_KEY: token } },
  });
  const content = { model: 'opus', language: 'fre‸nch', env: { API_KEY: 'x', OTHER: 'y' } };
  expect(await definition(SETTINGS, content)).toEqual([`${LOCAL}:3`]);

  const hints = await client.request('textDocument/inlayHint', { ...client.document(SETTINGS), range: WHOLE });
  expect(hints.map(({ position, label }) => [position.line, label[0].value, label[0].location.uri])).toEqual([
    [2, 'overridden by settings.local.json:3: "danish"', client.uri(LOCAL)],
    [4, 'overridden by settings.local.json:5: "••••••••"', client.uri(LOCAL)],
  ]);
  expect(hints[0].position.character).toBe('  "language": "french",'.length);
  await client.open(LOCAL, {});
  await expect.poll(() => client.messages('workspace/inlayHint/refresh'), { timeout: 10_000 }).not.toEqual([]);
  expect(await client.request('textDocument/inlayHint', { ...client.document(SETTINGS), range: WHOLE })).toEqual([]);
});

test('a rule that another hides is faded, and leads to that one', async () => {
  const { client, definition } = await start({ [LOCAL]: { permissions: { deny: ['Bash'] } } });
  expect(await definition(SETTINGS, { permissions: { allow: ['Bash(l‸s)'] } })).toEqual([`${LOCAL}:4`]);
  expect(await client.diagnostics(SETTINGS)).toMatchObject([{ tags: [1] }]);
});
