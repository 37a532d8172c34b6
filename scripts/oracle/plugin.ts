// Shows with a real Claude Code that the plugin checks what the agent writes, and that the errors reach the agent.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CLAUDE_CODE_VERSION } from '../../server/src/core/hosts/claude-code/catalog/version';
import { ask, type Case } from './oracle';

/** Claude Code asks before any edit in `.claude`, and the oracle says no to every question. */
const FILE = 'project/managed-settings.json';
const SETTINGS = `$ROOT/${FILE}`;
const denying = (rule: string): string => `{ "permissions": { "deny": ["${rule}"] } }\n`;

function filesIn(folder: string): [string, string][] {
  const paths = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name));
  return paths.filter((file) => fs.statSync(file).isFile()).map((file) => [file, fs.readFileSync(file, 'utf8')]);
}

/** The transcript holds what is sent to the model. It is written a moment late. */
const RECORD = `const { transcript_path } = JSON.parse(fs.readFileSync(0, 'utf8'));
setTimeout(() => {
  for (const line of fs.readFileSync(transcript_path, 'utf8').trim().split('\\n')) {
    const note = JSON.stringify(JSON.parse(line).attachment ?? '');
    if (note.includes('Hookline')) fs.appendFileSync(process.env.FIRED, note + '\\n');
  }
}, 1500);`;

const files = {
  ...Object.fromEntries([...filesIn('plugin'), ...filesIn('dist')]),
  [FILE]: denying('Bash(rm *)'),
  'home/record.cjs': `const fs = require('node:fs');\n${RECORD}`,
  'home/.claude/settings.json': {
    permissions: { allow: ['Edit', 'Write'] },
    hooks: { Stop: [{ hooks: [{ type: 'command', command: 'node ~/record.cjs' }] }] },
  },
};

const afterReading = (name: string, tool: string, input: Record<string, string>): Case => ({
  name,
  files,
  calls: [
    { tool: 'Read', input: { file_path: SETTINGS } },
    { tool, input: { file_path: SETTINGS, ...input } },
  ],
});
const broken = [
  afterReading('Write breaks the file', 'Write', { content: denying('Bash(rm *') }),
  afterReading('Edit breaks the file', 'Edit', { old_string: 'rm *)', new_string: 'rm *' }),
];
const cases = [...broken, afterReading('Write keeps it sound', 'Write', { content: denying('Bash(curl *)') })];

for (const [index, { fired, results }] of ask(cases, CLAUDE_CODE_VERSION).entries()) {
  console.log(`${cases[index]?.name}: ${fired.join('\n') || 'the agent is told nothing'}`);
  assert.deepEqual(
    results.map(({ error, text }) => error && text),
    [false, false],
  );
  if (index < broken.length) assert.match(fired.join('\n'), /hook_blocking_error.*malformed-permission-rule/);
  else assert.deepEqual(fired, []);
}
