import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'mocha';
import { eventually } from '../support/eventually.mjs';
import { workbenchPerTest } from '../support/per-test.mjs';
import { Profile } from '../support/profile.mjs';

const SETTINGS = '.claude/settings.json';
const GUARD = "echo '<b>no</b> pushes' >&2; exit 1";
const EDIT = '{"file_path":"notes.txt"}';
const FILES = {
  [SETTINGS]: {
    permissions: { ask: ['Bash(git push *)'] },
    hooks: {
      PreToolUse: [
        { matcher: 'Bash', hooks: [{ type: 'command', command: GUARD }] },
        { matcher: 'Edit', hooks: [{ type: 'command', command: 'cat > given; sleep 500' }] },
      ],
    },
  },
};

describe('explaining and trying hooks', () => {
  const start = workbenchPerTest();

  it('explains a call, runs its hooks once they are confirmed, and cancels a slow one', async () => {
    const workbench = await start(new Profile(FILES, { 'window.dialogStyle': 'custom' }));
    const { page, webview, profile } = workbench;
    const input = page.locator('.quick-input-box input');
    const dialog = page.locator('.monaco-dialog-box');
    await workbench.open(SETTINGS);
    await workbench.command('Hookline: Explain a tool call');
    await workbench.pick('Bash');
    await page.getByText('Input for Bash').waitFor();
    await input.fill('{"command": "git push origin main"}');
    await input.press('Enter');
    await webview.locator('.verdict.ask', { hasText: 'git push *' }).waitFor();
    profile.write('~/.claude/settings.json', { permissions: { deny: ['Bash(git push origin *)'] } });
    await webview.locator('.verdict.deny').waitFor();
    profile.write('~/.claude/settings.json', {});
    await webview.locator('.verdict.ask').waitFor();

    await webview.getByText('Run the hooks').click();
    assert.equal(await dialog.locator('.dialog-message-detail').innerText(), GUARD);
    await dialog.getByRole('button', { name: 'Run' }).click();
    await webview.locator('.slip', { hasText: 'Exit code 1 does not block' }).waitFor();
    assert.equal(await webview.locator('figure pre').innerText(), '<b>no</b> pushes');

    await page.locator('.codelens-decoration a', { hasText: 'Try' }).last().click();
    await page.getByText('Input for PreToolUse of Edit').waitFor();
    await input.fill(EDIT);
    await input.press('Enter');
    await dialog.getByRole('button', { name: 'Cancel' }).click();

    await page.locator('.codelens-decoration a', { hasText: 'Try' }).last().click();
    await page.getByText('Input for PreToolUse of Edit').waitFor();
    assert.equal(await input.inputValue(), EDIT);
    await input.press('Enter');
    await dialog.waitFor();
    assert.equal(fs.existsSync(profile.path('given')), false);
    await dialog.getByRole('button', { name: 'Run' }).click();
    await eventually(() => assert.match(fs.readFileSync(profile.path('given'), 'utf8'), /notes\.txt/));
    await page.locator('.notification-toast').getByRole('button', { name: 'Cancel' }).click();
    await webview.getByText('It was cancelled.').waitFor();
  });

  it('runs nothing in Restricted Mode', async () => {
    const workbench = await start(new Profile(FILES), { restricted: true });
    const { page } = workbench;
    await workbench.open(SETTINGS);
    await page.locator('.codelens-decoration a', { hasText: 'Try' }).first().click();
    await page.locator('.notification-toast', { hasText: 'only in a workspace that you trust' }).waitFor();
  });
});
