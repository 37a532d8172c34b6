// What is said of a script differs with its agent. Each behaviour here was seen in the real program.
import { expect, test } from 'vitest';
import { checkFile } from '../../server/src/core/features/check';
import { emptyScript } from '../../server/src/core/hooks/recipes/empty-script';
import { COPILOT_HOOKS } from '../../server/src/core/hosts/copilot/catalog/dialect';
import { Presenter } from '../../server/src/core/model/presenter';
import { executePlan } from '../../server/src/node/runner';
import { run } from '../run/support';
import { expectFixesToHold } from '../support/fixes';
import { Scratch } from '../support/scratch';
import { hooksFor } from './hook-support';

const FILES = { codex: '.codex/hooks.json', 'gemini-cli': '.gemini/settings.json', copilot: '.github/hooks/a.json' };

const inline = (host, on, command, files) =>
  new Scratch({ [FILES[host]]: { ...(host === 'copilot' && { version: 1 }), ...hooksFor([on], command) }, ...files });
const inScript = (host, on, text) => inline(host, on, 'sh ./hook.sh', { 'hook.sh': text });
const refusing = (print) => `grep -q sudo && { ${print}; exit 2; }; exit 0`;

test.each([
  ['copilot', 'preToolUse', refusing('echo No sudo'), 'reason-on-stdout', '{"permissionDecisionReason": …}'],
  ['copilot', 'permissionRequest', refusing('echo No sudo'), 'reason-on-stdout', '{"message": …}'],
  ['copilot', 'sessionStart', `echo '{"context": "Hi"}'`, 'ignored-decision', 'goes in additionalContext'],
  ['codex', 'Stop', 'echo Checking; echo Done', 'answer-not-json', 'reports the hook as failed'],
  ['gemini-cli', 'SessionStart', 'echo A=1 >> "$GEMINI_ENV_FILE"', 'unset-variable', 'before you start Gemini CLI'],
  [
    'gemini-cli',
    'AfterTool',
    `# For Gemini CLI\n[ -f plan.md ] || exit 0\necho '{"additionalContext": "Update the plan"}'`,
    'ignored-decision',
    'belongs inside "hookSpecificOutput"',
  ],
])('%s on %s: %s', (host, on, text, rule, words) => {
  for (const scratch of [inline(host, on, text), inScript(host, on, text)]) {
    expect(scratch.check()).toMatchObject([{ severity: 'warning', rule, message: expect.stringContaining(words) }]);
    expectFixesToHold(scratch);
  }
});

test('a reason on stderr gets a note for Copilot CLI, unless Claude Code runs the same code', () => {
  const text = refusing('echo No sudo >&2');
  for (const scratch of [inline('copilot', 'preToolUse', text), inScript('copilot', 'preToolUse', text)])
    expect(scratch.brief()).toEqual([expect.stringMatching(/^info reason-on-stdout: echo No sudo/)]);
  for (const command of ['sh "$CLAUDE_PROJECT_DIR"/hook.sh', text]) {
    const files = { 'hook.sh': text, '.claude/settings.json': hooksFor(['PreToolUse Bash'], command) };
    const shared = inline('copilot', 'preToolUse', command === text ? 'make' : 'sh ./hook.sh', files);
    expect(shared.brief()).toEqual([]);
  }
});

test('plain advice from a Gemini CLI hook gets a note', () => {
  const scratch = inScript('gemini-cli', 'SessionStart', 'echo "Remember to run the tests"');
  expect(scratch.check()).toMatchObject([{ severity: 'info', rule: 'unheard-output' }]);
});

test.each([
  ['copilot', 'preToolUse', refusing(`echo '{"permissionDecisionReason": "No"}'`)],
  ['copilot', 'preToolUse', refusing(`echo No >&2; echo '{"permissionDecisionReason": "No"}'`)],
  ['copilot', 'preToolUse', `# Also for Claude Code\n${refusing('echo No sudo >&2')}`],
  ['copilot', 'preToolUse', 'command -v jq >/dev/null || { echo No jq >&2; exit 2; }'],
  ['copilot', 'preMcpToolCall', `jq '{metaToUse: ._meta}'`],
  ['gemini-cli', 'BeforeTool', refusing('echo No sudo')],
  ['gemini-cli', 'SessionStart', '. "${GEMINI_ENV_FILE:-.env}"'],
  ['codex', 'Stop', `echo Done >&2; echo; echo '{}'`],
  ['codex', 'Stop', 'echo Done >> log'],
  ['codex', 'PostToolUse', 'echo Done'],
])('%s on %s is quiet: %s', (host, on, text) => {
  expect(inScript(host, on, text).brief()).toEqual([]);
});

test.each([
  ['copilot', 'preToolUse', 'TOOL_NAME', "jq -r '.toolName'.", 1],
  ['copilot', 'PostToolUse Edit', 'FILE_PATH', "jq -r '.tool_input.path'.", 1],
  ['codex', 'SessionStart', 'FILE_PATH', 'cat or jq.', 0],
])('%s on %s is told only of a field that is sent, in place of %s', (host, on, name, advice, fixes) => {
  const scratch = inline(host, on, `echo "$${name}" >> log`);
  const [finding] = checkFile(scratch.path(FILES[host]), scratch.workspace());
  expect(finding.message).toContain(`read it with ${advice}`);
  expect(finding.fixes).toHaveLength(fixes);
});

test.each([
  ['echo No >&2; exit 2', undefined],
  [`echo '{"permissionDecisionReason": "No"}'; exit 2`, 'No'],
  [`echo '{"permissionDecision": "deny", "permissionDecisionReason": "No"}'; exit 1`, undefined],
])('Copilot CLI blocks for `%s`, and tells the model %s', async (command, tells) => {
  const scratch = inline('copilot', 'preToolUse', command, {
    '.git/HEAD': '',
  });
  scratch.write('~/.copilot/config.json', { trustedFolders: [scratch.project] });
  const { verdict, runs } = await run(scratch, { tool: 'bash', input: {} }, { request: { host: 'copilot' } });
  expect([verdict, runs[0].tells]).toEqual(['deny', tells]);
});

test('to Codex, a Stop hook that prints text has failed', async () => {
  const scratch = inline('codex', 'Stop', 'echo Done');
  const [handler] = scratch.workspace().document(scratch.path(FILES.codex)).runnableHandlers();
  const { runs } = await executePlan(handler.plan(handler.call, new Presenter(scratch.project)));
  expect(runs).toMatchObject([{ failed: true, slips: [expect.stringContaining('only JSON')] }]);
});

test('the hover on an exit code and the empty hook say where Copilot CLI takes a reason', () => {
  const scratch = inScript('copilot', 'preToolUse', 'exit ‸2');
  const remarks = scratch.workspace().document(scratch.cursor.path).hoverAt(scratch.cursor.offset);
  expect(remarks[0].paragraphs[0][0].text).toContain('Only a reason in JSON reaches the model');
  expect(emptyScript(COPILOT_HOOKS, 'preToolUse', 'sh')).toContain('print {"permissionDecisionReason": "..."}');
});
