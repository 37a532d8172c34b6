import { describe, expect, test } from 'vitest';
import { hover } from '../../server/src/core/features/hover';
import { Presenter } from '../../server/src/core/model/presenter';
import { executePlan } from '../../server/src/node/runner';
import { CURSOR, Scratch } from '../support/scratch';
import { labelsAtCursor } from '../support/at-cursor';
import { trust } from './support';

const on = (event, command) => ({ hooks: { [event]: [{ hooks: [{ type: 'command', command }] }] } });

function trusted(host, files) {
  const scratch = new Scratch(files);
  trust(host, scratch);
  return scratch;
}

test("Codex's tables merge by key and its lists are replaced, with origins", () => {
  const { effective, origins, dropped } = trusted('codex', {
    '~/.codex/config.toml': '[mcp_servers.a]\ncommand = "a"\nargs = ["1"]\n',
    '.codex/config.toml': 'notify = ["say"]\n[mcp_servers.a]\nargs = ["2"]\n',
  }).resolve({ host: 'codex' });
  expect(effective.mcp_servers).toEqual({ a: { command: 'a', args: ['2'] } });
  expect(origins['/mcp_servers/a/args']).toMatchObject({ layer: 'project', line: 3, overrides: [{ layer: 'user' }] });
  expect(dropped).toMatchObject([{ pointer: '/notify' }]);
});

test("Gemini CLI's lists and servers merge by their own rules", () => {
  const layer = (name) => ({ tools: { exclude: ['x', name], core: [name] }, mcpServers: { a: { [name]: 1 } } });
  const scratch = trusted('gemini-cli', { '~/.gemini/settings.json': layer('u'), '.gemini/settings.json': layer('p') });
  expect(scratch.resolve().effective).toEqual({
    tools: { exclude: ['x', 'u', 'p'], core: ['p'] },
    mcpServers: { a: { p: 1 } },
  });
});

test.each([
  ['codex', '.codex/hooks.json', 'Stop'],
  ['gemini-cli', '.gemini/settings.json', 'AfterAgent'],
  ['copilot', '.github/hooks/a.json', 'agentStop'],
])('%s says that the folder is not trusted', (host, file, event) => {
  const resolution = new Scratch({ [file]: on(event, 'make') }).resolve();
  const reason = expect.stringContaining('not trusted');
  expect(resolution).toMatchObject({
    host,
    hooks: [{ active: false, reason }],
    notes: expect.arrayContaining([reason]),
  });
  expect(JSON.stringify(resolution).match(/not trusted[^"]*which/g)).toHaveLength(1);
});

test('Codex holds back a hook that is not approved, or has changed since', () => {
  const scratch = new Scratch({ '~/.codex/hooks.json': on('Stop', 'a') });
  const reason = () => scratch.resolve({ host: 'codex' }).hooks[0].reason;
  expect(reason()).toContain('not approved');
  const key = JSON.stringify(`${scratch.path('~/.codex/hooks.json')}:stop:0:0`);
  scratch.write('~/.codex/config.toml', `[hooks.state.${key}]\ntrusted_hash = "sha256:0"\n`);
  expect(reason()).toContain('has changed');
});

test('hover in TOML finds its key among sections that alternate, and says what overrides it', () => {
  const scratch = trusted('codex', {
    '.codex/config.toml': `[a.b]\n[history]\npersis${CURSOR}tence = "none"\n[a.c]\n`,
    '/managed/managed_config.toml': 'history.persistence = "save-all"\n',
  });
  const { paragraphs } = hover(scratch.cursor.path, scratch.cursor.offset, scratch.workspace());
  expect(paragraphs.at(-1)).toEqual(expect.arrayContaining(['overridden by ', { code: '"save-all"' }]));
});

describe('completion', () => {
  test.each([
    ['.codex/config.toml', `[[hooks.Pre${CURSOR}`, 'PreToolUse'],
    ['.codex/config.toml', `[[hooks.Stop.hooks]]\ntype = "command"\ntime${CURSOR}\n`, 'timeout'],
    ['.codex/config.toml', `sandbox_mode = "${CURSOR}"\n`, 'read-only'],
    ['.codex/config.toml', `[[hooks.PreToolUse]]\nmatcher = "${CURSOR}"\n`, 'apply_patch'],
    ['.gemini/settings.json', `{"hooks": {"${CURSOR}"}}`, 'BeforeTool'],
    ['.github/hooks/a.json', `{"hooks": {"preToolUse": [{"bash": "a", "${CURSOR}"}]}}`, 'timeoutSec'],
    ['.github/hooks/a.json', `{"hooks": {"preToolUse": [{"matcher": "${CURSOR}"}]}}`, 'create'],
    ['.github/hooks/a.json', `{"hooks": {"PreToolUse": [{"matcher": "${CURSOR}"}]}}`, 'Write'],
    ['.github/hooks/a.json', `{"hooks": {"preToolUse": [{"bash": "$${CURSOR}"}]}}`, '${COPILOT_PROJECT_DIR}'],
  ])('%s at %j', async (file, text, label) => {
    expect(await labelsAtCursor(new Scratch({ [file]: text }))).toContain(label);
  });
});

test.skipIf(process.platform === 'win32').each([
  ['preToolUse', { toolName: 'bash', toolArgs: { command: 'git status' } }, 'tool_name'],
  ['PreToolUse', { tool_name: 'Bash', tool_input: { command: 'git status' } }, 'toolName'],
])("Try gives a handler of Copilot's %s the input of that spelling", async (event, members, absent) => {
  const scratch = new Scratch({ '.github/hooks/a.json': on(event, 'cat >&2; exit 1') });
  const [handler] = scratch.workspace().document(scratch.path('.github/hooks/a.json')).runnableHandlers();
  const { verdict, runs } = await executePlan(handler.plan(handler.call, new Presenter(scratch.project)));
  expect(verdict).toBe('deny');
  expect(JSON.parse(runs[0].stderr)).toMatchObject(members);
  expect(JSON.parse(runs[0].stderr)).not.toHaveProperty(absent);
});
