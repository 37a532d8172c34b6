import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pathOfUri, uriOfPath } from '../../server/src/lsp/convert';
import { FULL_CAPABILITIES, LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const LOCAL = '.claude/settings.local.json';
const ALLOW = { permissions: { allow: ['Bash(ls)'] } };
const DENY = { permissions: { deny: ['Bash'] } };
const HIDDEN = ['hidden-permission-rule'];
const PATIENCE = { timeout: 10_000 };
const codesOf = (diagnostics) => diagnostics?.map(({ code }) => code);

describe.each(['pull', 'push'])('by %s, findings follow', (mode) => {
  /** `shown` is what the editor would show: one that pulls asks again only when it is told to. */
  async function start(content, files = {}) {
    const scratch = new Scratch(files);
    const client = await LspClient.start(scratch, { capabilities: mode === 'pull' ? FULL_CAPABILITIES : {} });
    await client.open(SETTINGS, content);
    let [refreshes, pulled] = [-1, undefined];
    const shown = async () => {
      if (mode === 'push') return codesOf(client.published(SETTINGS));
      const told = client.messages('workspace/diagnostic/refresh').length;
      if (told > refreshes) [refreshes, pulled] = [told, await client.diagnostics(SETTINGS)];
      return codesOf(pulled);
    };
    return { scratch, client, expectShown: () => expect.poll(shown, PATIENCE) };
  }

  test('unsaved text in another tab, until it is thrown away', async () => {
    const { client, expectShown } = await start(ALLOW, { [LOCAL]: {} });
    await expectShown().toEqual([]);
    await client.open(LOCAL, DENY);
    await expectShown().toEqual(HIDDEN);
    await client.close(LOCAL);
    await expectShown().toEqual([]);
  });

  test('files outside the workspace', async () => {
    const { scratch, expectShown } = await start(ALLOW);
    await expectShown().toEqual([]);
    scratch.write('~/.claude/settings.json', DENY);
    await expectShown().toEqual(HIDDEN);
    fs.rmSync(scratch.path('~/.claude'), { recursive: true });
    await expectShown().toEqual([]);
    scratch.write('/managed/managed-settings.d/10-shell.json', DENY);
    await expectShown().toEqual(HIDDEN);
  });

  test.skipIf(process.platform === 'win32')('a script that is created, and then made executable', async () => {
    const hooks = [{ type: 'command', command: '"$CLAUDE_PROJECT_DIR"/done.sh' }];
    const { scratch, expectShown } = await start({ hooks: { Stop: [{ hooks }] } });
    await expectShown().toEqual(['script-not-found']);
    scratch.write('done.sh', '#!/bin/sh\n');
    await expectShown().toEqual(['script-not-executable']);
    fs.chmodSync(scratch.path('done.sh'), 0o755);
    await expectShown().toEqual([]);
  });

  test('hookline.json, whose own faults are reported once, open or not', async () => {
    const { scratch, client, expectShown } = await start(ALLOW, { [LOCAL]: DENY });
    const pushed = () => expect.poll(() => codesOf(client.published('hookline.json')), PATIENCE);
    await expectShown().toEqual(HIDDEN);
    scratch.write('hookline.json', { rules: { [HIDDEN[0]]: 'off' } });
    await expectShown().toEqual([]);
    scratch.write('hookline.json', { rules: { [HIDDEN[0]]: 'never' } });
    await expectShown().toEqual(HIDDEN);
    await pushed().toEqual(['invalid-config']);
    await client.open('hookline.json');
    await pushed().toEqual(mode === 'pull' ? [] : ['invalid-config']);
    await client.open('hookline.json', { rules: { [HIDDEN[0]]: 'off' } });
    await expectShown().toEqual([]);
    await client.close('hookline.json');
    await pushed().toEqual(['invalid-config']);
    await client.close(SETTINGS);
    await pushed().toEqual([]);
  });
});

test('after a burst of edits, what was pushed last is for the last text', async () => {
  const client = await LspClient.start(new Scratch(), { capabilities: {} });
  for (let edit = 1; edit <= 100; edit++) await client.open(SETTINGS, edit % 2 ? '{}' : '{,}');
  const versions = () => client.messages('textDocument/publishDiagnostics').map(({ version }) => version);
  await expect.poll(() => versions().at(-1), PATIENCE).toBe(100);
  expect(versions()).toEqual(versions().toSorted((a, b) => a - b));
  expect(codesOf(client.published(SETTINGS))).toEqual(['invalid-json']);
  await client.close(SETTINGS);
  await expect.poll(() => client.published(SETTINGS), PATIENCE).toEqual([]);
});

test('files that are not ours get nothing, and editing them wakes nothing', async () => {
  const client = await LspClient.start(new Scratch(), { capabilities: {} });
  for (const name of ['.vscode/settings.json', 'README.md', 'untitled:Untitled-1', 'git:/.claude/settings.json']) {
    await client.open(name, '{ "hooks": 1, }');
    await client.open(name, '{ "hooks": 2, }');
    expect(await client.request('hookline/document', { uri: client.uri(name) })).toBeNull();
  }
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(client.received).toEqual([]);
});

test.each([
  ['once in VS Code', { general: { markdown: { parser: 'marked' } } }, 1],
  ['in the finding too, in an editor that shows it apart from the hover', {}, 2],
])('the winner over an overridden value is named %s', async (_, capabilities, times) => {
  const client = await LspClient.start(new Scratch({ [LOCAL]: { language: 'danish' } }), { capabilities });
  await client.open(SETTINGS, '{ "language": "english" }');
  await expect.poll(() => codesOf(client.published(SETTINGS)), PATIENCE).toEqual(['overridden-value']);
  const at = { textDocument: { uri: client.uri(SETTINGS) }, position: { line: 0, character: 4 } };
  const { contents } = await client.request('textDocument/hover', at);
  const [{ message, relatedInformation }] = client.published(SETTINGS);
  expect(JSON.stringify([message, relatedInformation, contents]).match(/local/g)).toHaveLength(times);
});

test('spaces and accents work however the client encodes them', async () => {
  const scratch = new Scratch({ [`mön projet/${LOCAL}`]: {} });
  const client = await LspClient.start(scratch, { capabilities: {} });
  const [shared, local] = [SETTINGS, LOCAL].map((name) => `file://${scratch.project}/m%c3%b6n%20projet/${name}`);
  await client.open(local, DENY);
  await client.open(shared, ALLOW);
  await expect.poll(() => codesOf(client.published(shared)), PATIENCE).toEqual(HIDDEN);
  expect(client.messages('textDocument/publishDiagnostics').at(-1).uri).toBe(shared);
  expect(client.published(shared)[0].relatedInformation[0].location.uri).toBe(local);
});

test.each([
  ['file:///c%3A/Users/Zo%C3%AB%20B/.claude/settings.json', 'C:/Users/Zoë B/.claude/settings.json'],
  ['file:///C:/project/', 'C:/project'],
  ['file:///c%3A/', 'C:/'],
  ['file://server/share/a%23b.json', '//server/share/a#b.json'],
])('the Windows URI %s is the path %s', (uri, path) => {
  expect(pathOfUri(uri)).toBe(path);
  expect(pathOfUri(uriOfPath(path))).toBe(path);
});

test("a finding links to its rule's section in the installed docs", async () => {
  const client = await LspClient.start(new Scratch({ [LOCAL]: DENY }));
  await client.open(SETTINGS, ALLOW);
  const [{ code, codeDescription }] = await client.diagnostics(SETTINGS);
  const link = new URL(codeDescription.href);
  expect(link.hash).toBe(`#${code}`);
  expect(fs.readFileSync(link, 'utf8')).toContain(`\n## ${code}\n`);
});
