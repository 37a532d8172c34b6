import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SETTING_NAMES } from '../../../server/src/core/hosts/claude-code/catalog/settings';
import { metaAt } from '../../../server/src/core/hosts/claude-code/settings/key-schema';
import { REPOSITORY } from '../../support/scratch';

const page = fs.readFileSync(path.join(REPOSITORY, 'docs/claude-code.md'), 'utf8');

test.for([
  ['Replaced whole', ({ merge }) => merge === 'whole'],
  ['Each entry is replaced whole', ({ merge, aliasOf }) => merge === 'by-entry' && !aliasOf],
  ['A managed value stands alone', ({ managedStandsAlone }) => managedStandsAlone],
  ['The strictest value wins', ({ merge }) => merge === 'strictest'],
  ["The project's shared file can only tighten", ({ merge }) => merge === 'project-tightens'],
])('the reference page names the same keys as the catalog: %s', ([rule, applies]) => {
  const row = page.split('\n').find((line) => line.startsWith(`| ${rule} |`));
  expect(row.match(/(?<=`)\w+(?=`)/g).sort()).toEqual(SETTING_NAMES.filter((name) => applies(metaAt([name]))).sort());
});

test('every key has a description', () => {
  expect(SETTING_NAMES.filter((name) => !metaAt([name]).description)).toEqual([]);
});
