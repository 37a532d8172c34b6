import { describe, expect, test } from 'vitest';
import { add, LANGUAGES, runScript, scratchForScripts } from './support';

const DANGEROUS = [
  'rm -rf build',
  'rm -fr build',
  'rm -r -f build',
  'rm -Rfv "my build"',
  'rm build -rf',
  'rm\t"-rf" build',
  'rm \\\n  -rf build',
  'sudo rm --recursive --force build',
  'cd x && rm -rf y',
  'true;rm -rf y',
  '\\rm -rf y',
  '/bin/rm -rf y',
  'find . -name x -exec rm -rf {} \\;',
  'ls | xargs rm -rf',
  'bash -c "rm -rf build"',
  'echo "rm -rf build" | sh',
  'echo "gone: $(rm -rf build)"',
  'echo "a b" && rm -rf y && echo "c d"',
  "# don't ask\nrm -rf 'y'",
  "cat <<EOF > a\nit's here\nEOF\nrm -rf 'y'",
  'cat <<< word\nrm -rf y\nword',
  'git push -f',
  'git push origin main --force',
  'git push -uf origin main',
  'git -C app push --force',
  'git push origin +main',
  "git push origin '+HEAD:main'",
  'git push --force-with-lease --force',
];

const HARMLESS = [
  '',
  'rm -r build',
  'rm -f my-report.txt',
  'rm -f a && ls -r',
  'docker run --rm -v x:y image ls -rf',
  'git rm -rf --cached build',
  'echo "rm -rf"',
  'echo rm -rf build',
  'grep -rn "rm -rf" install.sh',
  'git commit -m "Stop; rm -rf is bad, and git push -f too"',
  `git commit -m "$(cat <<'EOF'\nBlock rm -rf\n\ngit push -f too.\nEOF\n)"`,
  'git push --force-with-lease',
  'git push --follow-tags origin fix-foo',
  'git push && tail -f log',
  'git fetch -f origin +main',
];

const SECRET = [
  { file_path: '/p/.env' },
  { file_path: '/p/app/.env.production' },
  { file_path: '/p/.ENV' },
  { file_path: 'C:\\p\\.env' },
  { file_path: '/p/certs/my server.pem' },
  { file_path: '/home/u/.ssh/id_ed25519' },
  { pattern: 'KEY', path: '/p/.env' },
  { command: 'cat ".env" | head' },
  { command: 'cat .env*' },
  { command: 'echo A=1 >>.env' },
  { command: 'echo "$(cat .env)"' },
  { command: 'cp .env.example .env' },
];

const PUBLIC = [
  { file_path: '/p/.env.example' },
  { file_path: '/p/src/env.ts', content: 'read .env' },
  { file_path: '/p/.environment' },
  { file_path: '/home/u/.ssh/id_ed25519.pub' },
  { pattern: '.env' },
  { command: 'echo .env >> .gitignore' },
  { command: 'git commit -am "Ignore .env"' },
  { command: 'grep -r process.env src' },
  { command: "jq '.data.key' a.json" },
  { command: '.env/bin/python main.py' },
];

describe.each(LANGUAGES)('in %s', (language) => {
  async function guard(recipe) {
    const scratch = scratchForScripts();
    const { script } = await add(scratch, recipe, '--language', language);
    const run = (input, env) => runScript(scratch, script, input, env);
    const unlike = (status, inputs) => inputs.filter((input) => run({ tool_input: input }).status !== status);
    return { run, unlike };
  }
  const commands = (lines) => lines.map((command) => ({ command }));

  test('block-commands refuses what is dangerous, and nothing else', async () => {
    const { unlike } = await guard('block-commands');
    expect(unlike(2, commands(DANGEROUS))).toEqual([]);
    expect(unlike(0, commands(HARMLESS))).toEqual([]);
  });

  test('protect-files refuses secrets, and nothing else', async () => {
    const { unlike } = await guard('protect-files');
    expect(unlike(2, SECRET)).toEqual([]);
    expect(unlike(0, PUBLIC)).toEqual([]);
  });

  test.each(['block-commands', 'protect-files'])('%s reads a long command before its time is up', async (recipe) => {
    const { run } = await guard(recipe);
    const command = `cat <<EOF > a.js\n${'f("x y"); // it\'s é\n'.repeat(2000)}EOF\nrm -rf .env`;
    expect(run({ tool_input: { command } }).status).toBe(2);
  });

  test.each(['block-commands', 'protect-files'])('%s refuses input that it cannot read', async (recipe) => {
    const { run } = await guard(recipe);
    for (const input of ['', '{"tool_input": {', '{}', 'null', '{"tool_input": "x"}', '{"tool_input": {"command": 1}}'])
      expect(run(input), input).toMatchObject({ status: 2, stderr: expect.stringContaining('could not be read') });
    if (language === 'sh')
      expect(run({ tool_input: { command: 'ls' } }, { PATH: '/nowhere' })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('needs jq'),
      });
  });
});
