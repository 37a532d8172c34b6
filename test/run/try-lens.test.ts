import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';
import { command, withHooks } from './support';

async function lensesIn(scratch, name) {
  const client = await LspClient.start(scratch);
  await client.open(name);
  const lenses = await client.request('textDocument/codeLens', client.document(name));
  const attempt = async (params) =>
    client.request('hookline/run', { ...params, confirmed: await client.request('hookline/planRun', params) });
  return {
    params: lenses.map(
      ({
        command: {
          arguments: [params],
        },
      }) => params,
    ),
    attempt,
  };
}

test('each handler has a lens that runs it alone, with an input that reaches it', async () => {
  const scratch = withHooks([command('exit 2', { if: 'Bash(git push *)' }), command('exit 0')]);
  const { params, attempt } = await lensesIn(scratch, '.claude/settings.json');
  expect(params).toMatchObject([{ tool: 'Bash', input: { command: 'git push' } }, { tool: 'Bash' }]);
  expect(await attempt(params[0])).toMatchObject({ verdict: 'deny', runs: [{ exitCode: 2 }] });
  await expect(attempt({ ...params[0], handler: { ...params[0].handler, offset: 1 } })).rejects.toThrow('has moved');
});

test("a skill's handler can be tried", async () => {
  const skill = '.claude/skills/review/SKILL.md';
  const text = '---\nhooks:\n  SessionStart:\n    - hooks:\n        - type: command\n          command: cat\n---\n';
  const { params, attempt } = await lensesIn(new Scratch({ [skill]: text }), skill);
  const { runs } = await attempt({ ...params[0], input: { source: 'resume' } });
  expect(JSON.parse(runs[0].stdout)).toMatchObject({ hook_event_name: 'SessionStart', source: 'resume' });
});

test("a skill's handler gets the skill's folder as its root, and no data folder", async () => {
  const skill = '.claude/skills/review/SKILL.md';
  const hooks = { Stop: [{ hooks: [command('echo "${CLAUDE_PLUGIN_ROOT}:$CLAUDE_PLUGIN_DATA"')] }] };
  const scratch = new Scratch({ [skill]: `---\nhooks: ${JSON.stringify(hooks)}\n---\n` });
  const { params, attempt } = await lensesIn(scratch, skill);
  expect((await attempt(params[0])).runs[0].stdout).toBe(`${scratch.path('.claude/skills/review')}:\n`);
});
