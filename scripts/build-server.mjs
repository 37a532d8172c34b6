// Bundles the command line and the server into files that server/src/launch.ts loads as they are needed.
// Rolldown does it, since esbuild splits only ES modules, and a synchronous core cannot wait for those.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { rolldown } from 'rolldown';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const LIBRARIES = path.join(root, 'server/src/core/base/libraries.ts');

/** Each library that libraries.ts requires gets a file of its own, so that a run that does not need it does not parse it. */
const lazyLibraries = (names) => ({
  name: 'lazy-libraries',
  resolveId(name, importer) {
    if (!names.includes(name)) return null;
    if (path.resolve(importer) !== LIBRARIES) this.error(`Load ${name} through core/base/libraries.ts.`);
    return { id: `./lib/${name}.js`, external: true };
  },
});

/** So does each host behind `onFirstUse`. A dynamic import splits it off, and is then made synchronous. */
const lazyHosts = {
  name: 'lazy-hosts',
  transform: {
    filter: { id: /core[\\/]hosts[\\/]index\.ts$/ },
    handler(text) {
      let code = text;
      for (const [use, name] of text.matchAll(/onFirstUse\(\(\) => (\w+)/g)) {
        const [line, source] = new RegExp(`import \\{ ${name} \\} from ('.+');`).exec(text);
        code = code.replace(line, '').replace(use, `onFirstUse(() => AT_ONCE(import(${source})).${name}`);
      }
      return { code, map: null };
    },
  },
  renderChunk(text) {
    const code = text.replace(/AT_ONCE\(Promise\.resolve\(\)\.then\(\(\) => (require\("[^"]+"\))\)\)/g, '$1');
    if (code.includes('AT_ONCE')) this.error('The import of a host was not written as expected.');
    return { code, map: null };
  },
};

/** A default import would copy all of the module's members, and so load the parts that Node puts off. */
const plainBuiltIns = {
  name: 'plain-built-ins',
  transform: {
    filter: { id: /\.ts$/, code: 'node:' },
    handler: (text) => ({
      code: text.replace(/^import (\w+) from ('node:\w+');/gm, 'const $1 = require($2);'),
      map: null,
    }),
  },
};

/** The recipes' scripts. */
const rawFiles = {
  name: 'raw-files',
  load: {
    filter: { id: /\?raw$/ },
    handler: (id) => ({ code: fs.readFileSync(id.replace(/\?raw$/, ''), 'utf8'), moduleType: 'text' }),
  },
};

async function bundle(input, options, output) {
  const bundler = await rolldown({
    cwd: root,
    input,
    platform: 'node',
    preserveEntrySignatures: 'allow-extension',
    // The JSON service's UMD build hides its imports from a bundler.
    resolve: { mainFields: ['module', 'main'] },
    ...options,
  });
  const written = await bundler.write({
    dir: dist,
    format: 'cjs',
    dynamicImportInCjs: false,
    chunkFileNames: '[name].js',
    ...output,
  });
  await bundler.close();
  return written.output.filter(({ type }) => type === 'chunk');
}

/** ASCII loads faster and takes half the memory. */
function escapeFile({ fileName, code }) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.writeFileSync(path.join(dist, fileName), code.replace(/[\u0080-\uffff]/g, escaped));
}

/** Gives the paths of the modules that the bundles hold. */
export async function buildServer({ isReadable }) {
  const libraries = [...fs.readFileSync(LIBRARIES, 'utf8').matchAll(/require\('(.+?)'\)/g)].map(([, name]) => name);
  const plain = { minify: !isReadable, comments: isReadable, sourcemap: isReadable };
  // The launcher takes each file for one function.
  const wrapped = {
    ...plain,
    postBanner: '(function (module, require, __dirname) { var exports = module.exports;',
    postFooter: '})',
  };
  const plugins = [lazyHosts, lazyLibraries(libraries), plainBuiltIns, rawFiles];
  // The parser's formatter, which we do not use, would spend 4 ms of every start on a table of indents.
  const treeshake = { moduleSideEffects: [{ test: /jsonc-parser/, sideEffects: false }] };
  const bundles = await Promise.all([
    bundle({ main: 'server/src/cli/main.ts' }, { plugins, treeshake, transform: { target: 'node20' } }, wrapped),
    ...libraries.map((name) => bundle({ [`lib/${name}`]: name }, {}, { ...wrapped, exports: 'named' })),
  ]);
  const chunks = bundles.flat();
  chunks.forEach(escapeFile);

  const hash = chunks.reduce((sum, { code }) => sum.update(code), createHash('sha256'));
  const define = { BUILD: JSON.stringify(hash.digest('hex').slice(0, 12)) };
  const launcher = { ...plain, postBanner: '#!/usr/bin/env node' };
  await bundle(
    { hookline: 'server/src/launch.ts' },
    { plugins: [plainBuiltIns], transform: { target: 'node20', define } },
    launcher,
  );
  fs.chmodSync(path.join(dist, 'hookline.js'), 0o755);
  return chunks.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0));
}
