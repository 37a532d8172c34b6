import fs from 'node:fs';
import path from 'node:path';
import { GENERATED_FOLDERS, generatedFiles } from './generated-files';

const files = generatedFiles();
for (const folder of GENERATED_FOLDERS) fs.rmSync(folder, { recursive: true, force: true });
for (const [file, text] of files) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}
