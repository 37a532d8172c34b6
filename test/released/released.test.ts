// What programs and files rely on since the first release. surface.json and examples/ are only ever added to.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { HOSTS } from '../../server/src/core/hosts';
import { allRules } from '../../server/src/core/rules';
import { hookline } from '../support/command-line';
import { LspClient } from '../support/lsp-client';
import { REPOSITORY, Scratch } from '../support/scratch';
import released from './surface.json';

const METHOD_NOT_FOUND = -32601;
const expectAll = (actual, names) => expect(names.filter((name) => !actual.includes(name))).toEqual([]);

function amongExamples(args) {
  const scratch = new Scratch();
  fs.cpSync(path.join(import.meta.dirname, 'examples'), scratch.project, { recursive: true });
  return hookline(scratch, ...args);
}

/** The path of every member, but not of those that a user's files name. */
function membersOf(value, at = '') {
  if (Array.isArray(value)) return value.flatMap((item) => membersOf(item, `${at}[]`));
  return Object.entries(value && typeof value === 'object' ? value : {}).flatMap(([key, inner]) => {
    const name = `${at}.${/(rigins|settings)$/.test(at) ? '*' : key}`;
    return /^(effective|materialized|value|handler|input)$/.test(key) ? [name] : [name, ...membersOf(inner, name)];
  });
}

test('rule names', () =>
  expectAll(
    allRules(HOSTS).map(({ name }) => name),
    released.rules,
  ));

test('schema files', () => expectAll(fs.readdirSync(path.join(REPOSITORY, 'schemas')), released.schemas));

test("the extension's commands and settings", () => {
  const { commands, configuration } = manifest.contributes;
  expectAll(
    commands.map(({ command }) => command),
    released.commands,
  );
  expectAll(Object.keys(configuration.properties), released.settings);
});

test.each(Object.entries(released.flags))('the flags of %s', async (command, flags) => {
  expectAll((await amongExamples([command, '--help'])).stdout.match(/--[\w-]+/g), flags);
});

test.each(released.json)('the JSON members of $args', async ({ args, members }) => {
  expectAll(membersOf(JSON.parse((await amongExamples([...args, '--format', 'json'])).stdout)), members);
});

test('requests', async () => {
  const client = await LspClient.start(new Scratch());
  const codeOf = (method) =>
    client.request(method, {}).then(
      () => 0,
      ({ code }) => code,
    );
  expect(await codeOf('hookline/none')).toBe(METHOD_NOT_FOUND);
  for (const method of released.requests) expect(await codeOf(method), method).not.toBe(METHOD_NOT_FOUND);
});

test.each([
  [['check', 'project'], 1],
  [['check', 'agentapi-stack', 'aura', 'docker-agent', 'plugin-with-settings', 'policy', '--max-warnings', '0'], 0],
  [['test', 'policy'], 0],
  [['check', 'nowhere'], 2],
])('%j exits with %i', async (args, status) => {
  const result = await amongExamples(args);
  expect(result.status, result.stdout + result.stderr).toBe(status);
  expect(result.stdout).not.toMatch(/invalid-config|invalid-scenario/);
});
