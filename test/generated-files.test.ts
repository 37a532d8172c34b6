import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { GENERATED_FOLDERS, generatedFiles } from '../scripts/generated-files';
import { REPOSITORY } from './support/scratch';

const ADVICE = 'run "npm run generate"';

test('generated files are current', () => {
  const files = generatedFiles();
  const stale = [...files].filter(([file, text]) => {
    const absolute = path.join(REPOSITORY, file);
    return !fs.existsSync(absolute) || fs.readFileSync(absolute, 'utf8') !== text;
  });
  expect(
    stale.map(([file]) => file),
    ADVICE,
  ).toEqual([]);

  const present = GENERATED_FOLDERS.flatMap((folder) =>
    fs.readdirSync(path.join(REPOSITORY, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  );
  expect(
    present.filter((file) => file.includes('.') && !files.has(file)),
    ADVICE,
  ).toEqual([]);
});
