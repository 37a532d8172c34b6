// Bundles the command line (which holds the server), the extension and the preview into dist/.
// With --watch it does so on every change, unminified and with source maps.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { noticesOf } from './notices.mjs';

const root = path.dirname(import.meta.dirname);
const watches = process.argv.includes('--watch');

/** Each gets a file of its own, so that a run that does not need it does not even parse it. See core/base/libraries.ts. */
const LAZY_LIBRARIES = [
  'yaml',
  're2js',
  'toml-eslint-parser',
  'vscode-json-languageservice',
  '@cfworker/json-schema',
  '@lezer/python',
  '@lezer/javascript',
  'picomatch/posix',
  'diff',
  'fast-string-width',
];

const lazyLibraries = {
  name: 'lazy-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${LAZY_LIBRARIES.join('|')})$`) }, ({ path: name, kind }) =>
      kind === 'require-call'
        ? { path: `./lib/${name}.js`, external: true }
        : { errors: [{ text: `Load ${name} through core/base/libraries.ts.` }] },
    );
  },
};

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

/** esbuild runs a module that is `require`d only when the call is reached. Tests and types see plain imports. */
const lazyHosts = {
  name: 'lazy-hosts',
  setup(bundler) {
    bundler.onLoad({ filter: /core[\\/]hosts[\\/]index\.ts$/ }, ({ path: file }) => {
      const text = fs.readFileSync(file, 'utf8');
      const sourceOf = (name) => new RegExp(`import \\{ ${name} \\} from ('.+');`).exec(text);
      let contents = text;
      for (const [use, name] of text.matchAll(/onFirstUse\(\(\) => (\w+)/g)) {
        const [line, source] = sourceOf(name);
        contents = contents.replace(line, '').replace(use, `onFirstUse(() => require(${source}).${name}`);
      }
      return { contents, loader: 'ts' };
    });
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
  // The JSON service's UMD build hides its imports from a bundler.
  mainFields: ['module', 'main'],
  logLevel: 'warning',
};

/** A bundle that server/src/launch.ts loads: one function, in ASCII. */
async function buildLoaded(options) {
  const banner = { js: '(function (module, require, __dirname) { var exports = module.exports;' };
  const result = await build({ ...forNode, ...options, banner, footer: { js: '})' } });
  // esbuild escapes all but regular expressions.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const file = path.join(root, options.outfile);
  const text = fs.readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escaped);
  fs.writeFileSync(file, text);
  return { ...result, text };
}

async function buildAll() {
  const bundles = await Promise.all([
    buildLoaded({
      entryPoints: ['server/src/cli/main.ts'],
      outfile: 'dist/main.js',
      plugins: [lazyHosts, lazyLibraries],
    }),
    ...LAZY_LIBRARIES.map((name) => buildLoaded({ entryPoints: [name], outfile: `dist/lib/${name}.js` })),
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
  const hash = bundles.reduce((sum, { text = '' }) => sum.update(text), createHash('sha256'));
  await build({
    ...forNode,
    entryPoints: ['server/src/launch.ts'],
    outfile: 'dist/hookline.js',
    banner: { js: '#!/usr/bin/env node' },
    define: { BUILD: JSON.stringify(hash.digest('hex').slice(0, 12)) },
  });
  fs.chmodSync(path.join(root, 'dist/hookline.js'), 0o755);
  const metafiles = bundles.map(({ metafile }) => metafile);
  fs.writeFileSync(path.join(root, 'dist/THIRD-PARTY-NOTICES.txt'), noticesOf(metafiles, root));
}

async function rebuild() {
  console.log('Building');
  // esbuild has printed the errors.
  await buildAll().catch(() => undefined);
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
