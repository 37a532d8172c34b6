import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'mocha';
import { ownWorkbench } from '../support/shared-workbench.mjs';

const [SETTINGS, LOCAL] = ['.claude/settings.json', '.claude/settings.local.json'];
const FILES = {
  [SETTINGS]: { hooks: { PreToolUse: [{ hooks: [{ type: 'command', command: 'touch ran' }] }] } },
  [LOCAL]: '{ "model": "opus", }',
  '.vscode/settings.json': { 'hookline.managedDir': 'elsewhere' },
  '/managed/managed-settings.json': { language: 'danish' },
  'hookline.test.yaml': 'scenarios:\n  - { name: reads, tool: Read, expect: allow }\n',
};

describe('Restricted Mode', () => {
  const started = ownWorkbench(FILES, { restricted: true });

  it('checks and resolves, and takes no managed folder from the workspace', async () => {
    const workbench = started();
    const { page, webview } = workbench;
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await workbench.open(LOCAL);
    await page.locator('.squiggly-error').waitFor();
    await workbench.statusItem.getByText('1 layer ignored').click();
    await webview.locator('.wins', { hasText: 'danish' }).first().waitFor();
    assert.equal(await page.locator('.squiggly-error').count(), 1);
  });

  it('explains a call, and runs neither a hook nor a scenario', async () => {
    const workbench = started();
    const { page, webview, profile, dialog } = workbench;
    const refusal = page.locator('.notification-toast', { hasText: 'only in a workspace that you trust' });
    await workbench.tidy();
    await workbench.open(SETTINGS);
    await page.locator('.codelens-decoration a', { hasText: 'Try' }).click();
    await webview.locator('.verdict').waitFor();
    await webview.getByRole('button', { name: 'Run this hook' }).click();
    await refusal.waitFor();

    await workbench.tidy();
    await workbench.open('hookline.test.yaml');
    await page.locator('.testing-run-glyph').last().click();
    // VS Code itself asks for trust before any test.
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    assert.equal(fs.existsSync(profile.path('ran')), false);
  });

  it('adds a new hook, and says that it cannot be tried yet', async () => {
    const workbench = started();
    await workbench.tidy();
    await workbench.command('Hookline: New hook');
    for (const choice of ['Block dangerous commands', 'Node.js', 'For everyone']) await workbench.pick(choice);
    await workbench.webview.getByText('Hooks do not run in Restricted Mode.').waitFor();
  });
});
