// Large libraries that most runs never need. scripts/build-server.mjs puts each in a file of its own.
/* eslint-disable @typescript-eslint/no-require-imports -- the core is synchronous, so it cannot await an import */
import { once } from './memo';

export const yaml = once(() => require('yaml') as typeof import('yaml'));
export const pythonParser = once(() => (require('@lezer/python') as typeof import('@lezer/python')).parser);
export const javascriptParser = once(() => (require('@lezer/javascript') as typeof import('@lezer/javascript')).parser);
export const tomlParser = once(() => require('toml-eslint-parser') as typeof import('toml-eslint-parser'));
export const re2 = once(() => require('re2js') as typeof import('re2js'));
export const jsonLanguageService = once(
  () => require('vscode-json-languageservice') as typeof import('vscode-json-languageservice'),
);
export const jsonSchemaValidator = once(
  () => require('@cfworker/json-schema') as typeof import('@cfworker/json-schema'),
);
export const picomatch = once(() => require('picomatch/posix') as typeof import('picomatch'));
export const diff = once(() => require('diff') as typeof import('diff'));
export const stringWidth = once(() => (require('fast-string-width') as typeof import('fast-string-width')).default);
