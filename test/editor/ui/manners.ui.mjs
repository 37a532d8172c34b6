import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'mocha';
import { eventually } from '../support/eventually.mjs';
import { workbenchPerTest } from '../support/per-test.mjs';
import { Profile } from '../support/profile.mjs';

const SETTINGS = '.claude/settings.json';

describe('the installed package', () => {
  const start = workbenchPerTest();

  it('checks and resolves in Restricted Mode, and takes no managed folder from the workspace', async () => {
    const files = {
      [SETTINGS]: '{ "model": "opus", }',
      '.vscode/settings.json': { 'hookline.managedDir': 'elsewhere' },
      '/managed/managed-settings.json': { language: 'danish' },
    };
    const workbench = await start(new Profile(files), { restricted: true });
    const { page, webview } = workbench;
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await workbench.open(SETTINGS);
    await page.locator('.squiggly-error').waitFor();
    await workbench.statusItem.getByText('1 layer ignored').click();
    await webview.locator('.wins', { hasText: 'danish' }).waitFor();
    assert.equal(await page.locator('.squiggly-error').count(), 1);
  });

  it("opens a rule's page from a finding, and another file's line from a hover", async () => {
    const workbench = await start(
      new Profile({
        [SETTINGS]: '{ "model": "opus", "hooks": { "Stopp": [] } }',
        '.claude/settings.local.json': { model: 'haiku' },
      }),
    );
    const { page, webview } = workbench;
    await workbench.open(SETTINGS);
    await page.locator('.squiggly-warning, .squiggly-error').waitFor();
    await workbench.hover('model');
    await page.locator('.monaco-hover a', { hasText: 'settings.local.json:2' }).click();
    await page.locator('.tab.active', { hasText: 'settings.local.json' }).waitFor();
    await page.getByText('Ln 2, Col 1').waitFor();

    await workbench.open(SETTINGS);
    await workbench.hover('Stopp');
    const link = page.locator('.monaco-hover .code-link');
    const rule = await link.textContent();
    await link.click();
    await webview.getByRole('heading', { name: rule }).waitFor();

    await workbench.commandWithChoice('Hookline: Show rule', 'Rule to explain', 'duplicate-key');
    await page.locator('.tab.active', { hasText: 'duplicate-key' }).waitFor();
  });

  it('silences a finding in a hookline.json that is saved, so that CI agrees', async () => {
    const workbench = await start(new Profile({ [SETTINGS]: { hooks: { Stopp: [] } } }));
    const { page, profile } = workbench;
    const squiggle = page.locator('.squiggly-warning, .squiggly-error');
    await workbench.open(SETTINGS);
    await squiggle.waitFor();
    await workbench.quickFix('Stopp', 'Silence this');
    await squiggle.waitFor({ state: 'detached' });
    await eventually(() => {
      assert.deepEqual(JSON.parse(fs.readFileSync(profile.path('hookline.json'), 'utf8')), {
        silence: [{ rule: 'unknown-event', file: SETTINGS, pointer: '/hooks/Stopp' }],
      });
    });
  });

  it('offers the stacks of the agentapi-proxy example, and shows what the chosen one becomes', async () => {
    const workbench = await start(new Profile().withExample('agentapi-stack'));
    const { page, webview } = workbench;
    const layers = webview.locator('.picture thead .layer-name');
    await workbench.command('Hookline: Resolve settings');
    await page.getByPlaceholder('Stack to resolve').waitFor();
    await workbench.pick('nightly');
    await eventually(async () =>
      assert.deepEqual(await layers.allTextContents(), ['base', 'team:acme/payments', 'oneshot']),
    );

    await webview.getByTitle('Choose another stack').click();
    await workbench.pick('A developer');
    await layers.getByText('user').waitFor();
    await webview.getByRole('tab', { name: 'Materialized' }).click();
    await webview.locator('.json-line', { hasText: '"CLAUDE_CODE_OAUTH_TOKEN": "••••••••"' }).waitFor();
  });

  it('starts when a file that only its text makes ours appears on disk', async () => {
    const workbench = await start(new Profile({ 'compose.yaml': 'services: {}\n', 'data.json': '{"a":1}' }));
    const { page, profile } = workbench;
    await workbench.command('Hookline: Show output');
    await page.locator('.output-view').waitFor();
    assert.equal(await workbench.statusItem.count(), 0);
    profile.write('team.yaml', 'agents:\n  root:\n    model: openai/gpt-5-mini\n    hooks: {}\n');
    await workbench.statusItem.waitFor();

    // With a second formatter for other people's JSON, VS Code would ask which to use.
    await workbench.open('data.json');
    await workbench.command('Format Document');
    await page.locator('.view-line', { hasText: /^\s+"a":\s1$/ }).waitFor();
  });
});
