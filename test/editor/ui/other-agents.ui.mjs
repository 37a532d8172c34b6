import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { eventually } from '../support/eventually.mjs';
import { sharedWorkbench } from '../support/shared-workbench.mjs';

const guard = { type: 'command', command: 'echo no >&2; exit 2' };
const AGENTS = [
  ['Codex', '.codex/hooks.json', { hooks: { PreToolUse: [{ hooks: [guard] }] } }],
  ['Gemini CLI', '.gemini/settings.json', { hooks: { BeforeTool: [{ hooks: [guard] }] } }],
  [
    'Copilot CLI',
    '.github/hooks/guard.json',
    { version: 1, hooks: { preToolUse: [{ type: 'command', bash: guard.command }] } },
  ],
];

describe('a project of another agent alone', () => {
  const start = sharedWorkbench();

  for (const [agent, file, content] of AGENTS) {
    it(`${agent}: is named in the side bar, and resolved with no question, as not trusted yet`, async () => {
      const workbench = await start({ '.git/HEAD': '', [file]: content });
      const { page, webview } = workbench;
      await workbench.command('Hookline: Show the hooks');
      await page.locator('.part.sidebar .pane-header', { hasText: agent }).first().waitFor();
      await workbench.row(/^project.*, left out/).waitFor();
      await workbench.command('Hookline: Resolve settings');
      await webview.getByRole('heading', { name: agent }).waitFor();
      await webview.locator('.layers li', { hasText: /left out.*not trusted/ }).waitFor();
      await webview.getByRole('tab', { name: 'Hooks' }).click();
      await eventually(async () => assert.equal(await webview.locator('.hook').getByText('exit 2').count(), 1));
    });
  }

  it("explains a call from the editor's context menu", async () => {
    const [agent, file, content] = AGENTS[0];
    const workbench = await start({ '.git/HEAD': '', [file]: content });
    const { page, webview } = workbench;
    await workbench.open(file);
    await page.locator('.codelens-decoration a', { hasText: 'Try' }).waitFor();
    await eventually(async () => {
      for (const key of ['Escape', 'Shift+F10']) await page.keyboard.press(key);
      // A menu takes no click in its first moments.
      await page.getByRole('menuitem', { name: 'Explain a tool call' }).click({ delay: 300, timeout: 5000 });
      await webview.getByRole('button', { name: `${agent} in project` }).waitFor({ timeout: 15_000 });
    });
  });
});
