import { describe, expect, test } from 'vitest';
import { expectFixesToHold, fixedText } from '../../support/fixes';
import { Scratch } from '../../support/scratch';

const MANIFEST = '.claude-plugin/plugin.json';
const SETTINGS = '.claude/settings.json';
const NOTES = { command: 'notes' };
const REMOTE = 'https://example.com/mcp';
const inProject = (notes) => ({ '.mcp.json': { mcpServers: { notes } } });
const inPlugin = (notes) => ({ [MANIFEST]: { name: 'demo' }, '.mcp.json': { notes } });
const brief = (files) => new Scratch(files).brief();
const fixed = (files, name = '.mcp.json') => JSON.parse(fixedText(new Scratch(files), name));

describe('a server', () => {
  test.for([
    [{ url: REMOTE }, 'error invalid-mcp-server: "url"', { type: 'http', url: REMOTE }],
    [{ url: `${REMOTE}/sse` }, 'error invalid-mcp-server: "url"', { type: 'sse', url: `${REMOTE}/sse` }],
    [
      { type: 'streamableHttp', url: REMOTE },
      'error invalid-mcp-server: "streamableHttp"',
      { type: 'http', url: REMOTE },
    ],
    [{ type: 'http', serverUrl: REMOTE }, 'error invalid-mcp-server: "notes"', { type: 'http', url: REMOTE }],
    [{ ...NOTES, env: { PORT: 3000 } }, 'error invalid-mcp-server: 3000', { ...NOTES, env: { PORT: '3000' } }],
    [{ ...NOTES, args: '-a b' }, 'error invalid-mcp-server: "-a b"', { ...NOTES, args: ['-a', 'b'] }],
    [{ command: ['notes', '-a'] }, 'error invalid-mcp-server: "command"', { ...NOTES, args: ['-a'] }],
    [
      { command: 'notes "a b"', args: ['c'] },
      'warning arguments-in-mcp-command: "notes \\"a b\\""',
      { ...NOTES, args: ['a b', 'c'] },
    ],
    [
      { command: 'npx', args: ['-y notes'] },
      'warning arguments-in-mcp-command: "-y notes"',
      { command: 'npx', args: ['-y', 'notes'] },
    ],
    [{ ...NOTES, environment: { A: 'b' } }, 'warning ignored-mcp-field: "environment"', { ...NOTES, env: { A: 'b' } }],
    [
      { ...NOTES, env: { A: '$HOME/a' } },
      'warning unexpanded-mcp-variable: $HOME',
      { ...NOTES, env: { A: '${HOME}/a' } },
    ],
    [{ ...NOTES, args: ['${A-b}'] }, 'warning unexpanded-mcp-variable: ${A-b}', { ...NOTES, args: ['${A:-b}'] }],
    [
      { ...NOTES, args: ['${CLAUDE_PROJECT_DIR}'] },
      'warning unexpanded-mcp-variable: ${CLAUDE_PROJECT_DIR}',
      { ...NOTES, args: ['${CLAUDE_PROJECT_DIR:-.}'] },
    ],
    [{ command: 'notes ' }, 'warning arguments-in-mcp-command: "notes "', NOTES],
    [{ command: '~/bin/notes' }, 'warning unexpanded-mcp-variable: ~', { command: '${HOME}/bin/notes' }],
  ])('%j is reported and mended', ([server, finding, mended]) => {
    expect(brief(inProject(server))).toEqual([finding]);
    expect(fixed(inProject(server)).mcpServers.notes).toEqual(mended);
  });

  test.for([
    { command: 'C:\\Program Files\\nodejs\\node.exe' },
    { command: '/Applications/My Notes.app/Contents/MacOS/notes' },
    { command: '/Users/me/Library/Application Support/notes/index.js' },
    { command: '/Users/jo.doe Smith/notes' },
    { command: 'deno', args: ['run', 'https://example.com/notes/main.ts'] },
    { command: 'deno', args: ['run', 'jsr:@acme/notes/main.ts'] },
    { command: 'sh', args: ['-c', 'cd "$CLAUDE_PROJECT_DIR" && exec ~/bin/notes $TOKEN ${A-b}'] },
    { command: 'node', args: ['dist/index.js'], cwd: '.', description: 'Notes', disabled: false, autoApprove: [] },
    { ...NOTES, env: { PASSWORD: 'a:$BCD/e', A: '${B:-}', C: '${env:-d}' } },
    { type: 'http', url: '${NOTES_URL}', headers: { Authorization: 'Bearer ${TOKEN}' }, env: {} },
  ])('%j is quiet', (server) => expect(brief(inProject(server))).toEqual([]));

  test.for(['/opt/venv/python notes.py', '/opt/tools/uv run notes.py', 'C:\\node\\node.exe notes.js'])(
    '%s is a whole command line',
    (command) => expect(brief(inProject({ command }))).toEqual([expect.stringContaining('arguments-in-mcp-command')]),
  );

  test('with a URL that is none never connects', () => {
    expect(brief(inProject({ type: 'http', url: 'localhost:3000' }))).toEqual([
      'error invalid-mcp-server: "localhost:3000"',
    ]);
  });

  test('that is marked as disabled is rejected in the settings instead', () => {
    const files = { ...inProject({ ...NOTES, disabled: true }), [SETTINGS]: { model: 'opus' } };
    expect(fixed(files, SETTINGS)).toEqual({ model: 'opus', disabledMcpjsonServers: ['notes'] });
  });

  test('with a secret is reported, and the secret is not repeated', () => {
    const [finding, ...more] = new Scratch(inProject({ ...NOTES, env: { API_KEY: 'q7Lm2Vx9Rt4Bn8Kc' } })).check();
    expect([finding.rule, more, finding.message.includes('q7Lm')]).toEqual(['secret-in-shared-file', [], false]);
  });

  test('of a plugin needs the root before its own script', () => {
    const files = { ...inPlugin({ command: 'node', args: ['./server.js'] }), 'server.js': '' };
    expect(brief(files)).toEqual(['warning mcp-script-not-found: "./server.js"']);
    expect(fixed(files).notes.args).toEqual(['${CLAUDE_PLUGIN_ROOT}/server.js']);
  });

  test('that is run directly must be executable', () => {
    const files = { ...inProject({ command: './serve.sh' }), 'serve.sh': '#!/bin/sh\n' };
    expect(brief(files)).toEqual(['warning mcp-script-not-found: "./serve.sh"']);
    expect(new Scratch(files, ['serve.sh']).brief()).toEqual([]);
  });

  test('with a secret after an option is reported', () => {
    const server = { ...NOTES, args: ['--api-key', 'q7Lm2Vx9Rt4Bn8Kc', '--project', 'q7Lm2Vx9Rt4Bn8Kd'] };
    expect(brief(inProject(server))).toEqual(['warning secret-in-shared-file: q7Lm2Vx9Rt4Bn8Kc']);
  });

  test('does not start in its cwd', () => {
    const files = { ...inProject({ command: 'node', args: ['server.js'], cwd: 'tools' }), 'tools/server.js': '' };
    expect(brief(files)).toContain('warning mcp-script-not-found: "cwd"');
    expect(fixed(files).mcpServers.notes.args).toEqual(['./tools/server.js']);
  });

  test('in a manifest costs the plugin, and is reported once', () => {
    const findings = new Scratch({ [MANIFEST]: { name: 'demo', mcpServers: { notes: { url: REMOTE } } } }).check();
    expect(findings).toMatchObject([{ rule: 'invalid-mcp-server', effect: 'file-ignored' }]);
  });
});

describe('a file of servers', () => {
  const SERVERS = { mcpServers: { notes: NOTES } };

  test.for([{ notes: NOTES }, { servers: { notes: NOTES } }, { mcp_servers: { notes: NOTES } }])(
    '%j gets its wrapper',
    (file) => {
      expect(new Scratch({ '.mcp.json': file }).check()).toMatchObject([
        { rule: 'missing-mcp-wrapper', effect: 'file-ignored' },
      ]);
      expect(fixed({ '.mcp.json': file })).toEqual(SERVERS);
    },
  );

  test("with no wrapper may be a plugin's, further down in a repository", () => {
    expect(brief({ '.git/HEAD': '', 'tools/.mcp.json': { notes: NOTES } })).toEqual([
      'warning missing-mcp-wrapper: "notes"',
    ]);
  });

  test('may have a byte-order mark in a project, but not in a plugin', () => {
    const files = { '.mcp.json': `\uFEFF${JSON.stringify(SERVERS)}` };
    expect(brief(files)).toEqual([]);
    expect(new Scratch({ ...files, [MANIFEST]: { name: 'demo' } }).check()).toMatchObject([
      { rule: 'unsupported-encoding' },
    ]);
  });

  test.for(['.claude/mcp.json', '.claude/.mcp.json', '.claude/mcp_servers.json', 'mcp.json', '.mcp.jsonc'])(
    '%s is moved',
    (name) => {
      const scratch = new Scratch({ [name]: SERVERS, [SETTINGS]: {} });
      expect(scratch.brief()).toEqual(['warning unread-file: "mcpServers"']);
      expect(JSON.parse(fixedText(scratch, '.mcp.json'))).toEqual(SERVERS);
    },
  );

  test('in the home folder is never moved onto ~/.claude.json', () => {
    const findings = new Scratch({ '~/.claude/mcp.json': SERVERS }).check();
    expect(findings.map(({ rule, fixes }) => [rule, fixes])).toEqual([['unread-file', undefined]]);
  });

  test.for([
    { '.vscode/mcp.json': { servers: { notes: NOTES } }, '.cursor/mcp.json': SERVERS, [SETTINGS]: {} },
    { 'mcp.json': SERVERS },
    { '.mcp.json': { servers: { notes: NOTES } }, 'App.sln': '' },
    { '.mcp.json': { mcp_servers: { notes: NOTES } }, '.codex-plugin/plugin.json': {} },
    { '.mcp.json': { ...SERVERS, servers: { notes: NOTES } } },
    { [MANIFEST]: { name: 'demo', mcpServers: './.claude-plugin/mcp.json' }, '.claude-plugin/mcp.json': SERVERS },
  ])('%j is left alone', (files) => expect(brief(files)).toEqual([]));
});

describe("a server's name", () => {
  const servers = {
    '.mcp.json': { mcpServers: { 'team.notes': NOTES, 'code-search': NOTES, db1: NOTES, a__b: NOTES } },
  };
  const matching = (matcher) => ({
    hooks: { PreToolUse: [{ matcher, hooks: [{ type: 'command', command: 'true' }] }] },
  });

  test.for([
    [matching('mcp__code_search__.*'), matching('mcp__code-search__.*')],
    [matching('Bash|mcp__code-serach__find'), matching('Bash|mcp__code-search__find')],
    [{ permissions: { deny: ['mcp__team.notes'] } }, { permissions: { deny: ['mcp__team_notes'] } }],
    [{ permissions: { ask: ['mcp__Code-Search__*'] } }, { permissions: { ask: ['mcp__code-search__*'] } }],
    [{ disabledMcpjsonServers: ['codesearch'] }, { disabledMcpjsonServers: ['code-search'] }],
  ])('in %j is a near miss', ([written, meant]) => {
    const scratch = new Scratch({ ...servers, [SETTINGS]: written });
    expect(scratch.check().map(({ rule }) => rule)).toEqual(['misspelt-mcp-server']);
    expect(JSON.parse(fixedText(scratch, SETTINGS))).toEqual(meant);
    expectFixesToHold(scratch);
  });

  test('is not looked for among more than 100 servers', () => {
    const rulesWith = (amount) => {
      const names = ['code-search', ...Array.from({ length: amount - 1 }, (_, index) => `other${index}`)];
      const mcpServers = Object.fromEntries(names.map((name) => [name, { command: 'serve' }]));
      const scratch = new Scratch({ '.mcp.json': { mcpServers }, [SETTINGS]: matching('mcp__code_search__.*') });
      return scratch.check().map(({ rule }) => rule);
    };
    expect([rulesWith(100), rulesWith(101)]).toEqual([['misspelt-mcp-server'], []]);
  });

  test.for([
    matching('mcp__team.notes__.*|mcp__code.*|mcp__a__b__.*'),
    { permissions: { allow: ['mcp__github__*', 'mcp__db2', 'mcp__a__b__find'] } },
    { enabledMcpjsonServers: ['team_notes', 'elsewhere'] },
  ])('in %j is right, or merely unknown', (settings) =>
    expect(brief({ ...servers, [SETTINGS]: settings })).toEqual([]),
  );

  test("is no near miss where it is one of the user's own", () => {
    const user = { '~/.claude.json': { mcpServers: { code_search: NOTES } } };
    expect(brief({ ...servers, ...user, [SETTINGS]: matching('mcp__code_search__.*') })).toEqual([]);
  });

  test("in a plugin has the plugin's before it", () => {
    const files = (matcher) => ({ ...inPlugin(NOTES), 'hooks/hooks.json': matching(matcher) });
    expect(fixed(files('mcp__notes__.*'), 'hooks/hooks.json')).toEqual(matching('mcp__plugin_demo_notes__.*'));
    expect(brief(files('mcp__notes__.*|mcp__plugin_demo_notes__.*'))).toEqual([]);
  });
});
