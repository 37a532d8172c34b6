// Bundles the command line (which holds the server), the extension and the preview into dist/.
// With --watch it does so on every change, unminified and with source maps.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildServer } from './build-server.mjs';
import { noticesOf } from './notices.mjs';

const root = path.dirname(import.meta.dirname);
const watches = process.argv.includes('--watch');

/** Four fifths of the extension, and of no use in a workspace with no agent's files. */
const LANGUAGE_CLIENT = 'vscode-languageclient/node';

const lazyLanguageClient = {
  name: 'lazy-language-client',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${LANGUAGE_CLIENT}$`) }, () => ({
      path: './lib/language-client.js',
      external: true,
    }));
  },
};

const forNode = {
  absWorkingDir: root,
  bundle: true,
  minify: !watches,
  sourcemap: watches,
  metafile: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};

async function buildAll() {
  const [inServer, ...bundles] = await Promise.all([
    buildServer({ isReadable: watches }),
    build({
      ...forNode,
      entryPoints: ['client/src/extension.ts'],
      outfile: 'dist/extension.js',
      external: ['vscode'],
      plugins: [lazyLanguageClient],
    }),
    build({ ...forNode, entryPoints: [LANGUAGE_CLIENT], outfile: 'dist/lib/language-client.js', external: ['vscode'] }),
    build({
      ...forNode,
      platform: 'browser',
      target: 'chrome122',
      entryPoints: {
        main: 'client/src/preview/view/main.tsx',
        style: 'client/src/preview/view/styles/style.css',
        explain: 'client/src/explain/view/main.tsx',
        'explain-style': 'client/src/explain/view/explain.css',
      },
      outdir: 'dist/preview',
    }),
  ]);
  const inClient = bundles
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0));
  fs.writeFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), noticesOf([...inServer, ...inClient], root));
}

async function rebuild() {
  console.log('Building');
  await buildAll().catch((error) => console.error(error.message));
  console.log('Watching for changes');
}

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
if (watches) {
  let [building, timer] = [rebuild(), undefined];
  for (const folder of ['client', 'server']) {
    fs.watch(path.join(root, folder), { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(() => (building = building.then(rebuild)), 100);
    });
  }
} else await buildAll();
