// Gets the suite ready for either launcher. Every test/editor/suite/*.suite.ts is part of it.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { PATIENCE_MS } from './eventually.mjs';
import { REPOSITORY } from './profile.mjs';

const SOURCES = path.join(REPOSITORY, 'test/editor/suite');
const BUILT = path.join(REPOSITORY, '.cache/editor-suite');

/** `grep` keeps the tests whose titles match it. */
export function prepareSuite(profile, grep = '') {
  fs.rmSync(BUILT, { recursive: true, force: true });
  buildSync({
    entryPoints: [path.join(SOURCES, 'index.ts'), path.join(SOURCES, '*.suite.ts')],
    outdir: BUILT,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
    logLevel: 'warning',
  });
  // Tests add folders of their own. VS Code restarts its extensions when the first folder changes, so this one stays.
  profile.write('package.json', { name: 'none-of-ours' });
  profile.write('.vscode/settings.json', {});
  profile.write('compose.yaml', 'services: {}\n');
  return {
    module: path.join(BUILT, 'index.js'),
    workspace: profile.write('/suite.code-workspace', { folders: [{ path: 'project' }] }),
    environment: {
      HOOKLINE_SUITE_ROOT: profile.root,
      HOOKLINE_SUITE_GREP: grep,
      HOOKLINE_PATIENCE_MS: String(PATIENCE_MS),
    },
  };
}
