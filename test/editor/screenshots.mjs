// Makes docs/images/ from the installed package and the examples.
import path from 'node:path';
import { eventually } from './support/eventually.mjs';
import { Profile, REPOSITORY } from './support/profile.mjs';
import { installWorkbench, Workbench } from './support/workbench.mjs';

const SETTINGS = '.claude/settings.json';
const LOOK = {
  'breadcrumbs.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.fontSize': 13,
  'editor.lightbulb.enabled': 'off',
  'editor.matchBrackets': 'never',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.selectionHighlight': false,
  'editor.stickyScroll.enabled': false,
  'editor.wordWrap': 'on',
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': 'Default Dark Modern',
};
const USER_FILES = {
  [`~/${SETTINGS}`]: { model: 'haiku', env: { NODE_ENV: 'test' }, permissions: { allow: ['Read'] } },
};

/** The editors, or their top down to `height`, once they have stopped changing. */
async function shoot({ page }, name, height) {
  await page.mouse.move(0, 0);
  const box = await page.locator('.part.editor').boundingBox();
  const options = {
    path: path.join(REPOSITORY, `docs/images/${name}.png`),
    clip: { ...box, height: height ?? box.height },
  };
  let last;
  await eventually(async () => {
    const [before, now] = [last, (last = await page.screenshot(options))];
    if (!before?.equals(now)) throw new Error(`The screen for ${name} keeps changing.`);
  });
  console.log(path.relative(REPOSITORY, options.path));
}

async function withExample(name, file, work) {
  const workbench = new Workbench(new Profile(USER_FILES, LOOK).withExample(name));
  try {
    const { page } = await workbench.start();
    await workbench.open(file);
    await page.keyboard.press('Control+b');
    await workbench.statusItem.waitFor();
    await work(workbench);
  } finally {
    await workbench.stop();
  }
}

async function shootPreview(workbench, name, choice) {
  const { page, webview } = workbench;
  await page.setViewportSize({ width: 1400, height: 965 });
  await workbench.command('Hookline: Resolve settings');
  if (choice) {
    await page.getByPlaceholder('Stack to resolve').waitFor();
    await workbench.pick(choice);
  }
  await webview.locator('.picture').waitFor();
  await workbench.command('Increase Editor Width');
  await shoot(workbench, name);
}

installWorkbench();
await withExample('project', SETTINGS, async (workbench) => {
  const { page } = workbench;
  await page.setViewportSize({ width: 1000, height: 660 });
  await page.locator('.squiggly-error').waitFor();
  await page.locator('.codelens-decoration a').first().waitFor();
  await page
    .locator('.view-line', { hasText: /overridden\sby/ })
    .first()
    .waitFor();
  await workbench.hover('"type": "command", "command": "npm test"');
  await page
    .locator('.monaco-hover')
    .getByText(/^Quick Fix/)
    .waitFor();
  await shoot(workbench, 'diagnostic');
  await page.keyboard.press('Escape');
  await workbench.hover('language');
  await page.locator('.monaco-hover').getByText('Merge:').waitFor();
  await shoot(workbench, 'hover', 288);
  await page.keyboard.press('Escape');
  await shootPreview(workbench, 'preview');
});
await withExample('agentapi-stack', 'layers/base.json', (workbench) =>
  shootPreview(workbench, 'agentapi-stack', 'developer'),
);
