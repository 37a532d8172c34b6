import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { cleanUp, eventually, internals, previewed, Project, replace, resolveSettings } from './support';

const SETTINGS = '.claude/settings.json';
const LOCAL = '.claude/settings.local.json';
const { executeCommand } = vscode.commands;

/** Takes the first item of the quick pick, if the command shows one. */
async function runTakingFirstChoice(command: string) {
  let isDone = false;
  const running = executeCommand(command).then(() => (isDone = true));
  await eventually(async () => {
    await executeCommand('workbench.action.acceptSelectedQuickOpenItem');
    assert.ok(isDone, 'the command is still waiting');
  });
  await running;
}

describe('Resolve settings', () => {
  afterEach(cleanUp);

  it('opens beside the editor with each value and its layer', async () => {
    const project = await Project.with({
      [`~/${SETTINGS}`]: { model: 'haiku', language: 'danish' },
      [SETTINGS]: { model: 'sonnet' },
      '/managed/managed-settings.json': { cleanupPeriodDays: 7 },
    });
    await project.open(SETTINGS);
    await runTakingFirstChoice('hookline.resolveSettings');
    const { resolution } = await previewed();
    assert.deepEqual(resolution.effective, { model: 'sonnet', language: 'danish', cleanupPeriodDays: 7 });
    assert.equal(resolution.origins['/model'].layer, 'project');
    assert.equal(resolution.origins['/cleanupPeriodDays'].layer, 'managed');
    const { preview } = await internals();
    await eventually(() => assert.equal(preview.panel!.view.viewColumn, vscode.ViewColumn.Two));
  });

  it('follows unsaved edits, and changes on disk outside the workspace', async () => {
    const project = await Project.with({ [SETTINGS]: { model: 'sonnet' } });
    const document = await project.open(SETTINGS);
    await resolveSettings(project);
    await replace(document, 'sonnet', 'opus');
    await previewed(({ resolution }) => assert.equal(resolution.effective.model, 'opus'));
    project.write(`~/${SETTINGS}`, { language: 'danish' });
    await previewed(({ resolution }) => assert.equal(resolution.effective.language, 'danish'));
  });

  it('resolves each folder of a multi-root workspace, and masks secrets again for the next', async () => {
    const env = { API_TOKEN: 'not-for-the-screen' };
    const first = await Project.with({ [SETTINGS]: { model: 'haiku', env } });
    const second = await Project.with({ [SETTINGS]: { model: 'opus', env } });
    assert.equal((await resolveSettings(first)).resolution.effective.model, 'haiku');
    await (await internals()).preview.panel!.act({ type: 'showSecrets', on: true });
    await previewed(({ resolution }) => assert.deepEqual(resolution.effective.env, env));

    await second.open(SETTINGS);
    await runTakingFirstChoice('hookline.resolveSettings');
    const shown = await previewed(({ resolution }) => assert.equal(resolution.effective.model, 'opus'));
    assert.doesNotMatch(JSON.stringify(shown), /not-for-the-screen/);
  });

  it('starts in the folder of the file that it is opened on', async () => {
    const project = await Project.with({ [SETTINGS]: { model: 'haiku' }, [`apps/web/${SETTINGS}`]: { model: 'opus' } });
    await executeCommand('hookline.resolveSettings', project.uri(`apps/web/${SETTINGS}`));
    const { target, resolution } = await previewed();
    assert.equal(target.uri, project.uri('apps/web').toString());
    assert.equal(resolution.effective.model, 'opus');
  });

  it('says why a stack cannot be resolved', async () => {
    const project = await Project.with({ [SETTINGS]: {} });
    await executeCommand('hookline.resolveSettings', { uri: project.uri().toString(), stack: 'gone' });
    const { preview } = await internals();
    await eventually(() => assert.match(preview.panel!.shown!.problem!, /no stack "gone"/));
  });
});

describe('the status bar item', () => {
  afterEach(cleanUp);

  it('warns while a layer is ignored, and opens the preview on it', async () => {
    const { item } = (await internals()).statusBar;
    await Project.with({ [SETTINGS]: {} });
    const project = await Project.with({ [LOCAL]: '{ "model": "opus", }' });
    await eventually(() => assert.equal(item.text, '$(warning) Hookline: 1 layer ignored'));
    assert.ok(item.backgroundColor);

    const { command, arguments: given } = item.command as vscode.Command;
    await executeCommand(command, ...given!);
    const { resolution } = await previewed();
    assert.equal(resolution.layers.find(({ name }) => name === 'local')!.status, 'ignored');

    await replace(await project.open(LOCAL), ', }', ' }');
    await eventually(() => assert.equal(item.text, '$(layers) Hookline'));
    assert.equal(item.backgroundColor, undefined);
  });
});
