// The licences of the libraries that the bundles hold.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|thirdpartynotices)/i;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = fs
    .readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, and names no licence.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Takes the paths of the bundled modules, absolute or from `root`. */
export function noticesOf(modules, root) {
  const folders = new Set(modules.flatMap((file) => PACKAGE_FOLDER.exec(file.replaceAll('\\', '/')) ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(path.resolve(root, folder))).sort());
  return `${['Hookline holds copies of these libraries.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
