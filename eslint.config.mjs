import fs from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const HOSTS_FOLDER = 'server/src/core/hosts';
const hosts = fs
  .readdirSync(new URL(HOSTS_FOLDER, import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

const forbid = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const outsideCore = {
  regex: '^node:|^vscode$|^vscode-language(server|client)(/|$)|/(lsp|cli|node|client)/',
  message: 'The core knows no connection, file system or process.',
};

function otherHosts(host) {
  // agentapi-proxy hands its hooks to Claude Code, so the same code judges and completes them.
  const allowed = host === 'agentapi-proxy' ? '(?!claude-code/(hooks/|editing/(complete|keys)$))' : '';
  const others = [...hosts.filter((other) => other !== host), 'no-other-host'].join('|');
  return { regex: `/${allowed}(${others})(/|$)`, message: 'A host imports no other host.' };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['client/**/*.{ts,tsx}', 'server/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['server/src/core/**'],
    rules: {
      ...forbid(outsideCore, { regex: '/hosts(/|$)', message: 'Hosts reach the core through the workspace.' }),
      'no-restricted-globals': ['error', 'process', 'fetch', 'Buffer', 'console'],
    },
  },
  hosts.map((host) => ({ files: [`${HOSTS_FOLDER}/${host}/**`], rules: forbid(outsideCore, otherHosts(host)) })),
  {
    files: ['client/**'],
    rules: forbid({ regex: '/server/src/(?!protocol$)', message: 'The client knows only the protocol.' }),
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
