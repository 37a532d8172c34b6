import { describe, expect, test } from 'vitest';
import { applyFix } from '../../server/src/core/features/fix';
import { Scratch } from '../support/scratch';

const run = (command, more = {}) => ({ type: 'command', command, ...more });
const on = (event, matcher, ...hooks) => ({ hooks: { [event]: [{ matcher, hooks }] } });
const [CODEX, TOML, GEMINI] = ['.codex/hooks.json', '.codex/config.toml', '.gemini/settings.json'];
const [COPILOT, CLAUDE] = ['.github/hooks/a.json', '.claude/settings.json'];
const DENY =
  '{"hookSpecificOutput": {"hookEventName": "PreToolUse", "permissionDecision": "deny", "permissionDecisionReason": "No"}}';

/** The text of the file that has the one finding, after its first fix, which must leave no finding. */
function mended(files, executable = []) {
  const scratch = new Scratch({ '.git/HEAD': '', ...files }, executable);
  const workspace = scratch.workspace();
  const [finding, ...others] = scratch.check(workspace);
  expect(others.map(({ message }) => message)).toEqual([]);
  const fixed = applyFix(finding.fixes[0], workspace);
  expect(scratch.brief(fixed)).toEqual([]);
  return fixed.read(finding.at.buffer.path).text;
}

describe("another agent's word is translated", () => {
  test.each([
    [GEMINI, on('PreToolUse', undefined, run('make')), '"BeforeTool"'],
    [GEMINI, on('BeforeTool', 'Edit|MultiEdit|Write', run('make')), '"replace|write_file"'],
    [GEMINI, on('BeforeTool', 'mcp__notes__.*', run('make')), '"mcp_notes_.*"'],
    [GEMINI, on('BeforeTool', 'shell', run('make', { timeout: 30 })), '30000'],
    [
      GEMINI,
      on('BeforeTool', 'shell', run(`echo '${DENY}'`)),
      String.raw`{\"decision\": \"deny\", \"reason\": \"No\"}`,
    ],
    [CODEX, on('BeforeTool', 'Bash', run('make')), '"PreToolUse"'],
    [CODEX, on('PreToolUse', 'run_shell_command', run('make')), '"Bash"'],
    [CODEX, on('Stop', undefined, run('cd "$CLAUDE_PROJECT_DIR" && make')), '$(git rev-parse --show-toplevel)'],
    [COPILOT, { hooks: { preToolUse: [{ matcher: 'Edit|Write', bash: 'make' }] } }, '"edit|create"'],
    ...['*', '**', 'all', '|'].map((matcher) => [
      COPILOT,
      { hooks: { preToolUse: [{ matcher, bash: 'make' }] } },
      '".*"',
    ]),
    [
      COPILOT,
      { hooks: { preToolUse: [{ bash: `echo '${DENY}'` }] } },
      String.raw`'{\"permissionDecision\": \"deny\", `,
    ],
  ])('%s %j', (file, content, wanted) => expect(mended({ [file]: content })).toContain(wanted));

  test('in a script, whose reason stays as it is worked out', () => {
    const script = `#!/usr/bin/env python3\nimport json, sys\nwhy = json.load(sys.stdin)["tool_name"]\nprint(json.dumps(${DENY.replace('"No"', 'why')}))\n`;
    const files = { [GEMINI]: on('BeforeTool', undefined, run('$GEMINI_PROJECT_DIR/guard.py')), 'guard.py': script };
    expect(mended(files, ['guard.py'])).toContain('json.dumps({"decision": "deny", "reason": why})');
  });
});

test.each([
  [CODEX, on('PreToolUse', 'Edit|Write|MultiEdit', run('make'))],
  [CODEX, on('PreToolUse', 'Bash|shell|Read', run('make'))],
  [CODEX, on('Stop', null, run('make', { timeout: null }))],
  [TOML, '\uFEFFnew_key = { a = 1,\n b = 2, }\n[hooks.state."x:stop:0:0"]\ntrusted_hash = "x"\n'],
  [TOML, 'notify = ["say"]\n[projects."/work"]\ntrust_level = "trusted"\n'],
  [
    GEMINI,
    on('BeforeTool', 'Bash|run_shell_command', run('cd "${GEMINI_PROJECT_DIR:-.}" && make', { timeout: '5000' })),
  ],
  [GEMINI, { newKey: { hooks: [{ a: 1 }] }, theme: 1 }],
  [COPILOT, { hooks: { Stop: [{ matcher: '', command: 'make', windows: 'make.exe' }] } }],
  [COPILOT, { patterns: ['rm -rf'] }],
  [TOML, 'features = 1\n'],
  [
    CODEX,
    on(
      'PreToolUse',
      'Bash',
      run(
        `jq '{hookSpecificOutput: {hookEventName: "PreToolUse", permissionDecision: "allow", updatedInput: .tool_input}}'`,
      ),
    ),
  ],
])('%s is quiet with %j', (file, content) => expect(new Scratch({ [file]: content }).brief()).toEqual([]));

test.each([
  [CODEX, { $schema: 'x' }, 'file-ignored', 'Codex ignores this whole file'],
  [CODEX, '{"hooks": {"Stop": [], "Stop": []}}', 'file-ignored', 'Codex ignores this whole file'],
  [CODEX, { hooks: { Stop: [run('make')] } }, 'entry-ignored', 'Codex ignores it'],
  [TOML, '[permissions]\nallow = ["Bash"]\n', 'file-ignored', 'Codex does not start'],
  [TOML, '[features]\nhooks = "yes"\n', 'file-ignored', '"hooks" must be true or false'],
  [GEMINI, '{"theme": "dark",}', 'file-ignored', 'Gemini CLI does not start'],
  [GEMINI, on('BeforeTool', ['shell'], run('make')), 'entry-ignored', 'every hook of this event'],
  [COPILOT, on('preToolUse', '', run('make')), 'entry-ignored', 'the hooks that have it'],
  ['.github/copilot/settings.json', on('preToolUse', '', run('make')), 'file-ignored', 'ignores this whole file'],
])('%s with %j has its true effect', (file, content, effect, words) => {
  expect(new Scratch({ [file]: content }).check()).toMatchObject([
    { severity: 'error', effect, message: expect.stringContaining(words) },
  ]);
});

test('only JSON sends Copilot back to work', () => {
  const scratch = new Scratch({ [COPILOT]: { hooks: { agentStop: [{ bash: 'echo "Go on" >&2; exit 2' }] } } });
  expect(scratch.brief()).toContain('warning event-cannot-block: exit 2');
});

describe("Copilot's view of Claude Code's settings", () => {
  const settings = { [CLAUDE]: on('PreToolUse', '', run('make')) };
  const dropped = ['error borrowed-hooks-dropped: ""'];

  test.each([
    [{}, []],
    [{ '.github/workflows/ci.yml': '' }, []],
    [{ [COPILOT]: { hooks: {} } }, dropped],
    [{ 'hookline.json': { copilot: true } }, dropped],
    [{ [COPILOT]: { hooks: {} }, 'hookline.json': { copilot: false } }, []],
  ])('beside %j', (files, findings) => expect(new Scratch({ ...settings, ...files }).brief()).toEqual(findings));
});

test('a script of two agents is held against each, and the finding names the agent', () => {
  const scratch = new Scratch(
    {
      '.git/HEAD': '',
      [CLAUDE]: on('PostToolUse', 'Edit', run('"$CLAUDE_PROJECT_DIR"/fmt.sh')),
      [CODEX]: on('PostToolUse', 'Edit', run('"$(git rev-parse --show-toplevel)/fmt.sh"')),
      'fmt.sh': '#!/bin/sh\nprettier --write "$(jq -r .tool_input.file_path)"\n',
    },
    ['fmt.sh'],
  );
  expect(scratch.check()).toMatchObject([{ rule: 'unknown-input-field', message: expect.stringMatching(/^Codex /) }]);
});

describe('a fix to TOML keeps the rest of the file', () => {
  const HANDLER = '[[hooks.Stop.hooks]]\ntype = "command"\ncommand = "make"\n';

  test.each([
    [`[hooks.Stop] # mine\n${HANDLER}`, `[[hooks.Stop]] # mine\n${HANDLER}`],
    [`[[hooks.stop]]\n${HANDLER.replace('Stop', 'stop')}`, `[[hooks.Stop]]\n${HANDLER}`],
    [`[[hooks.Stop]]\n${HANDLER}timeout = "30" # s\n`, `[[hooks.Stop]]\n${HANDLER}timeout = 30 # s\n`],
    [`[[hooks.Stop]]\n${HANDLER.replace('type = "command"\n', '')}`, `[[hooks.Stop]]\n${HANDLER}`],
    [
      '[[hooks.Stop]]\ntype = "command"\ncommand = \'make\'\n',
      '[[hooks.Stop]]\nhooks = [{ type = "command", command = \'make\' }]\n',
    ],
    ['model = "a"\r\nnotify = ["say"]\r\n\r\n[features]\r\n', 'model = "a"\r\n\r\n[features]\r\n'],
    [
      `[[hooks.Stop]]\n${HANDLER.replace('"make"', `'''\necho 'a'; cd "$CLAUDE_PROJECT_DIR"'''`)}`,
      `[[hooks.Stop]]\n${HANDLER.replace('"make"', () => `'''\necho 'a'; cd "$(git rev-parse --show-toplevel)"'''`)}`,
    ],
  ])('%j', (before, after) => expect(mended({ [TOML]: before })).toBe(after));
});

test.each([`a = ${'['.repeat(5000)}${']'.repeat(5000)}`, 'a = 1\n'.repeat(200_000)])('TOML past a limit %#', (text) => {
  expect(new Scratch({ [TOML]: text }).check()).toMatchObject([{ rule: 'unreadable-file' }]);
});
