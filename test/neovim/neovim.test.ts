import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { HOOKLINE, REPOSITORY, Scratch } from '../support/scratch';

const version = spawnSync('nvim', ['--version'], { encoding: 'utf8' });
const isMissing = version.error !== undefined;

test.skipIf(isMissing && !process.env.CI)('Neovim works with the set-up in the docs', () => {
  const command = '"$CLAUDE_PROJECT_DIR"/.claude/hooks/guard.sh';
  const settings = (matcher) => ({
    hooks: { PreToolUse: [{ hooks: [{ type: 'command', statusMessage: 'é😀', command }], matcher }] },
  });
  const script = '.claude/hooks/guard.sh';
  const scratch = new Scratch({ '.claude/settings.json': JSON.stringify(settings('bash')), [script]: '#!/bin/sh\n' }, [
    script,
  ]);
  const docs = fs.readFileSync(path.join(REPOSITORY, 'docs/other-editors.md'), 'utf8');
  const [older, newer] = [...docs.matchAll(/```lua\n(.*?)```/gs)].map(([, code]) => code);
  scratch.write('/init.lua', /^NVIM v0\.(\d|10)\./.test(version.stdout) ? older : newer);
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${HOOKLINE}" "$@" --managed-dir "${scratch.managed}"\n`;
  scratch.write('/bin/hookline', launcher, true);

  const flags = ['--headless', '-n', '-i', 'NONE', '-u', scratch.path('/init.lua')];
  const session = ['-S', path.join(import.meta.dirname, 'session.lua')];
  const env = { ...scratch.environment, PATH: `${scratch.path('/bin')}${path.delimiter}${process.env.PATH}` };
  const options = { cwd: scratch.project, env, encoding: 'utf8', timeout: 50_000 };
  const { stdout, stderr, error } = spawnSync('nvim', [...flags, '.claude/settings.json', ...session], options);

  expect(error).toBeUndefined();
  const seen = JSON.parse(stdout);
  expect(seen.failure, stderr).toBeUndefined();
  expect(seen.underlined).toContain('bash');
  expect(seen.hover).toContain('PreToolUse');
  expect(seen.definition.targetUri).toMatch(/guard\.sh$/);
  expect(seen.completions).toContain('Edit');
  expect(JSON.parse(seen.fixed)).toEqual(settings('Bash'));
});
