import { expect, onTestFinished, test, vi } from 'vitest';
import { overriddenValue } from '../../server/src/core/hosts/claude-code/rules/settings/overridden-value';
import { hookline } from '../support/command-line';
import { projectWith } from './support';

test('a rule that throws makes check say so, and exit with 2', async () => {
  const check = vi.spyOn(overriddenValue, 'check').mockImplementation(() => {
    throw new Error('broken');
  });
  onTestFinished(() => check.mockRestore());
  const scratch = projectWith({ model: 'opus' });
  expect(await hookline(scratch, 'check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('This is a fault in Hookline: the rule overridden-value failed'),
  });
});
