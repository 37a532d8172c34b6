import { expect, test } from 'vitest';
import { planRun } from '../../server/src/core/features/explain';
import { Presenter } from '../../server/src/core/model/presenter';
import { Scratch } from '../support/scratch';
import { command, withHooks } from './support';

test('PowerShell gets a placeholder in braces from the environment, and a bare one as it is', () => {
  const scratch = withHooks([command('f "${CLAUDE_PROJECT_DIR}" $CLAUDE_PROJECT_DIR ${x}', { shell: 'powershell' })]);
  const { actions } = planRun({ tool: 'Bash' }, { folder: scratch.project }, scratch.workspace(), new Presenter('/'));
  expect(actions[0].args.at(-1)).toBe('f "${env:CLAUDE_PROJECT_DIR}" $CLAUDE_PROJECT_DIR ${x}');
});

test.each([
  ['claude-code', '.claude/settings.json', true],
  ['codex', '.codex/hooks.json', false],
])('where the shell of %s does not start on Windows, only its own variable is named', (host, file, isNamed) => {
  const scratch = new Scratch({ [file]: { hooks: { Stop: [{ hooks: [command('make')] }] } } });
  const [handler] = scratch.workspace().document(scratch.path(file)).runnableHandlers();
  const plan = handler.plan(handler.call, new Presenter('/'));
  plan.actions[0].isOurChoice = true;
  const { runs } = plan.explainResults([{ ended: 'failed', stdout: '', stderr: 'ENOENT', unstarted: true }]);
  expect(runs[0].summary).toContain('Its shell did not start');
  expect(runs[0].summary.includes('CLAUDE_CODE_GIT_BASH_PATH')).toBe(isNamed);
});
