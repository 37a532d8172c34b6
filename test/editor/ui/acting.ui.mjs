import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'mocha';
import { eventually } from '../support/eventually.mjs';
import { sharedWorkbench } from '../support/shared-workbench.mjs';

const [USER, PROJECT, LOCAL] = ['~/.claude/settings.json', '.claude/settings.json', '.claude/settings.local.json'];
const allowing = (...allow) => ({ permissions: { allow } });
const HOOK = { hooks: { Stop: [{ hooks: [{ type: 'command', command: 'echo done' }] }] } };

describe('acting on the resolved settings', () => {
  const workbenchWith = sharedWorkbench();
  let workbench, page, view;
  const textOf = (name) => fs.readFileSync(workbench.profile.path(name), 'utf8');
  const expectSaved = (name, value) => eventually(() => assert.deepEqual(JSON.parse(textOf(name)), value));
  const expectTexts = (locator, texts) =>
    eventually(async () => assert.deepEqual(await locator.allTextContents(), texts));
  const rule = (text) => view.locator('.rule', { has: view.locator('code', { hasText: text }) });
  const menuItem = (name) => page.getByRole('menuitem', { name });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  /** A menu ignores a click that comes at once. */
  const choose = (name) => menuItem(name).click({ delay: 300 });
  const start = async (files, tab) => {
    workbench = await workbenchWith(files);
    ({ page, webview: view } = workbench);
    await workbench.command('Notifications: Clear All Notifications');
    if (!tab) return;
    await workbench.command('Hookline: Resolve settings');
    await view.getByRole('tab', { name: tab }).click();
  };

  it('moves several rules to a new file by mouse, and takes that back', async () => {
    await start({ [LOCAL]: allowing('Bash(make *)', 'Bash(ls)', 'Read(docs/**)', 'WebSearch') }, 'Permissions 4');
    const before = textOf(LOCAL);
    await rule('make').getByRole('checkbox').click();
    await rule('docs')
      .locator('code')
      .click({ modifiers: ['Shift'] });
    await rule('(ls)')
      .locator('code')
      .click({ modifiers: ['Control'] });
    await view.getByText('2 selected').waitFor();
    await rule('make').locator('code').click({ button: 'right' });
    await choose('Move to another layer');
    await workbench.pick('everyone, in this project');
    await expectSaved(PROJECT, allowing('Bash(make *)', 'Read(docs/**)'));
    await expectSaved(LOCAL, allowing('Bash(ls)', 'WebSearch'));
    await page
      .locator('.notification-toast', { hasText: 'Moved 2 rules' })
      .getByRole('button', { name: 'Undo' })
      .click();
    await eventually(() => assert.ok(!fs.existsSync(workbench.profile.path(PROJECT))));
    assert.equal(textOf(LOCAL), before);
  });

  it('moves and removes by keyboard', async () => {
    await start({ [USER]: {}, [LOCAL]: allowing('Bash(a)', 'Bash(b)', 'Bash(c)') }, 'Permissions 3');
    await press('Tab', 'ArrowDown', 'Space');
    await view.getByText('1 selected').waitFor();
    await press('Tab', 'Enter');
    await page.getByPlaceholder('Layer to move to').waitFor();
    await press('Enter');
    await expectSaved(USER, allowing('Bash(a)'));
    await rule('Bash(a)').getByText('user').waitFor();
    await page.locator('.notification-toast', { hasText: 'Moved the rule' }).waitFor();
    await rule('Bash(a)').locator(':focus').waitFor();
    await press('ArrowDown', 'Delete');
    await expectSaved(LOCAL, allowing('Bash(c)'));
    await eventually(async () => assert.equal(await rule('Bash(c)').locator(':focus').count(), 1));
  });

  it('removes by mouse, and creates a layer by keyboard', async () => {
    await start({ [PROJECT]: allowing('Bash(a)', 'Bash(b)') }, 'Permissions 2');
    await rule('Bash(a)').getByRole('checkbox').click();
    await view.getByRole('button', { name: 'Remove' }).click();
    await expectSaved(PROJECT, allowing('Bash(b)'));
    await view.getByRole('tab', { name: /^Stack/ }).click();
    await view.getByRole('button', { name: `Create ${LOCAL}` }).press('Enter');
    await expectSaved(LOCAL, {});
  });

  it('switches a hook off by keyboard and on by mouse, back to the same text', async () => {
    await start({ [PROJECT]: HOOK }, 'Hooks 1');
    const before = textOf(PROJECT);
    await press('Tab', 'ArrowDown', 'Shift+F10');
    await menuItem('Switch off').waitFor();
    await eventually(async () => {
      await press('ArrowDown');
      assert.match(
        await page.locator('.monaco-menu .action-item.focused').textContent({ timeout: 2000 }),
        /Switch off/,
      );
    });
    await press('Enter');
    await expectTexts(view.locator('.hook .status'), ['switched off']);
    await view.getByRole('checkbox').click();
    await view.getByRole('button', { name: 'Switch on' }).click();
    await expectTexts(view.locator('.hook .status'), ['runs']);
    await eventually(() => assert.equal(textOf(PROJECT), before));
  });

  it('asks before a secret is shared, and does nothing if the file was rewritten meanwhile', async () => {
    const secret = { env: { API_TOKEN: 'q7Lm2Vx9Rt4Bn8Kc' } };
    await start({ [PROJECT]: {}, [LOCAL]: secret }, 'Stack 1');
    await view.locator('.value').click({ button: 'right' });
    await choose('Move to another layer');
    await workbench.pick('everyone, in this project');
    await workbench.dialog.getByText('seems to hold a secret').waitFor();
    workbench.profile.write(LOCAL, { model: 'opus', ...secret });
    await view.getByRole('rowheader', { name: 'model' }).waitFor();
    await workbench.dialog.getByRole('button', { name: 'Move' }).click();
    await page.locator('.notification-toast', { hasText: 'changed in the meantime' }).waitFor();
    await expectSaved(PROJECT, {});
  });

  it('moves by a code action, as one step to undo', async () => {
    await start({ [PROJECT]: { language: 'danish' }, [LOCAL]: { model: 'opus' } });
    await workbench.open(LOCAL);
    await workbench.quickFix('opus', 'Move the setting to the project settings');
    await expectSaved(PROJECT, { language: 'danish', model: 'opus' });
    await expectSaved(LOCAL, {});
    const unsavedTabs = (count) =>
      eventually(async () => assert.equal(await page.locator('.tab.dirty').count(), count));
    // The disk has the text before the editor knows that it is saved.
    await unsavedTabs(0);
    await press('Control+z');
    await unsavedTabs(2);
    await workbench.command('File: Save All Files');
    await expectSaved(PROJECT, { language: 'danish' });
    await expectSaved(LOCAL, { model: 'opus' });
  });

  it('tidies the rules that stay ticked, after a diff', async () => {
    const rules = ['Bash(npm run:*)', 'Bash(npm run lint)', 'Bash(npm run test:*)', 'Bash(done)', 'WebSearch'];
    await start({ [PROJECT]: allowing('WebSearch', 'WebSearch'), [LOCAL]: allowing(...rules) }, 'Permissions 7');
    await view.getByRole('button', { name: 'Tidy permissions' }).click();
    await page.getByText('4 rules can go').waitFor();
    await page.locator('.multiDiffEditor .line-delete').first().waitFor();
    await workbench.pick('Bash(npm run lint)');
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await expectSaved(LOCAL, allowing('Bash(npm run:*)', 'Bash(npm run lint)', 'Bash(done)'));
    await expectSaved(PROJECT, allowing('WebSearch'));
    await workbench.command('Hookline: Tidy permissions');
    await page.getByText('1 rule can go').waitFor();
    await press('Enter');
    await expectSaved(LOCAL, allowing('Bash(npm run:*)', 'Bash(done)'));
  });

  it('filters by effect, by findings and by a command, and leads on to Explain', async () => {
    const project = {
      permissions: { allow: ['Bash(git *)', 'Bash(make test)', 'Read(/etc/hosts)'], deny: ['Bash(git push *)'] },
    };
    await start({ [USER]: { permissions: { deny: ['Bash(make *)'] } }, [PROJECT]: project }, 'Permissions 5');
    const expectFound = async (query, rules) => {
      await view.getByLabel('Filter').fill(query);
      await expectTexts(view.locator('.rule > code'), rules);
    };
    await expectFound('no effect', ['Bash(make test)']);
    await expectFound('has findings', ['Bash(make test)', 'Read(/etc/hosts)']);
    await expectFound('git push origin main', ['Bash(git push *)', 'Bash(git *)']);
    await expectTexts(view.locator('.command-verdict strong'), ['deny']);
    await view.locator('.command-verdict').getByRole('button', { name: 'Explain' }).click();
    await page.locator('.tab', { hasText: /Explain/ }).waitFor();
  });

  it('shows the winner first in a narrow panel, and creates a missing layer', async () => {
    const hooks = { ...HOOK, ...allowing('Bash(npm run lint)', 'Write(src/**)') };
    await start({ [USER]: { model: 'haiku' }, [PROJECT]: { model: 'sonnet', ...hooks } }, 'Stack 3');
    await view.getByRole('button', { name: `Create ${LOCAL}` }).click();
    await expectSaved(LOCAL, {});
    await page.locator(`.monaco-editor[data-uri$="${LOCAL}"]`).waitFor();
    workbench.profile.write(LOCAL, { model: 'opus' });
    const size = page.viewportSize();
    try {
      await page.setViewportSize({ ...size, width: 960 });
      const values = view.locator('.stacked tr', { hasText: 'model' }).locator('.value');
      await expectTexts(values.locator('.text'), ['opus', 'sonnet', 'haiku']);
      const { x, width } = await values.first().boundingBox();
      assert.ok(x + width < 960);
      await values.first().click({ modifiers: ['Control'] });
    } finally {
      await page.setViewportSize(size);
    }
  });
});
