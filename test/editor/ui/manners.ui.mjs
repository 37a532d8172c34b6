import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'mocha';
import { Profile } from '../support/profile.mjs';
import { Workbench } from '../support/workbench.mjs';

const SETTINGS = '.claude/settings.json';

describe('the installed package', () => {
  let workbench;
  const start = (files, settings, options) => (workbench = new Workbench(new Profile(files, settings))).start(options);
  const statusItem = () => workbench.page.locator('[id="hookline.hookline.hookline.status"]');
  afterEach(() => workbench.stop());

  it('checks and resolves in Restricted Mode, and takes no managed folder from the workspace', async () => {
    const files = {
      [SETTINGS]: '{ "model": "opus", }',
      '.vscode/settings.json': { 'hookline.managedDir': 'elsewhere' },
      '/managed/managed-settings.json': { language: 'danish' },
    };
    const { page, webview } = await start(
      files,
      { 'security.workspace.trust.startupPrompt': 'never' },
      { restricted: true },
    );
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await workbench.open(SETTINGS);
    await page.locator('.squiggly-error').waitFor();
    await statusItem().getByText('1 layer ignored').click();
    await webview.locator('.wins', { hasText: 'danish' }).waitFor();
    assert.equal(await page.locator('.squiggly-error').count(), 1);
  });

  it('starts when a file that only its text makes ours appears on disk', async () => {
    const { page, profile } = await start({ 'compose.yaml': 'services: {}\n', 'data.json': '{"a":1}' });
    await workbench.command('Hookline: Show output');
    await page.locator('.output-view').waitFor();
    assert.equal(await statusItem().count(), 0);
    profile.write('team.yaml', 'agents:\n  root:\n    model: openai/gpt-5-mini\n    hooks: {}\n');
    await statusItem().waitFor();

    // With a second formatter for other people's JSON, VS Code would ask which to use.
    await workbench.open('data.json');
    await workbench.command('Format Document');
    await page.locator('.view-line', { hasText: /^\s+"a":\s1$/ }).waitFor();
  });
});
