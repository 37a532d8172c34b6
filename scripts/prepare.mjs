// Builds the package when npm installs it from git. For a global install npm passes --global on to the step that
// should fetch the build tools, so they are missing, and are fetched here.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);

if (!fs.existsSync(path.join(root, 'node_modules/esbuild'))) {
  const here = '--prefix . --global=false --location=project';
  execSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, { cwd: root, stdio: 'inherit' });
}
await import('./build.mjs');
