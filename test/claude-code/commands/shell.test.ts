import { describe, expect, test } from 'vitest';
import { faulty, innocent, mends, says, withHook } from './support';

describe('syntax errors', () => {
  faulty('error shell-syntax-error', [
    ['echo "done', '"done'],
    ["echo Claude's turn", "'s"],
    [`osascript -e 'display notification "Claude's done"'`, `"'`],
    [`jq -r '.tool_input.command | tee -a log`, "'.tool_input.command"],
    [`grep -q '^main$' .branch && echo "on main`, '"on'],
    ['echo $(date >> log', '$(date'],
    ['if grep -q sudo; then exit 2', '2'],
    ['if grep -q sudo; then exit 2 fi', 'fi'],
    ['if [[ -f a ]]; then echo a fi', 'fi'],
    ['if grep -q sudo then exit 2; fi', 'fi'],
    ['for f in *.ts; do echo "$f"', '"$f"'],
    ['case "$f" in *.ts) tsc', 'tsc'],
    ['npm test &&', '&&'],
    ['npm test |', '|'],
    ['&& npm test', '&&'],
    ['npm test;; echo ok', ';;'],
    ['echo done (finally)', '(finally)'],
    ['{ echo a; echo b }', '}'],
    ['(cd web && npm test', 'test'],
    ['npm test)', ')'],
    ['echo a >', '>'],
    ['notify &; echo ok', ';'],
    ['<your command here>', 'here>'],
    [`bash -c 'echo "a'`, `"a'`],
    [['bash', '-c', 'echo "a'], '"a'],
    ['echo "a', '"a', { place: 'skill' }],
    ['echo "a', '"a', { place: 'subagent' }],
    ['echo "a', '"a', { place: 'plugin' }],
  ]);
  faulty('warning shell-syntax-error', [['cmd /c if exist a (echo b)', '(echo']]);
  says([
    ['echo "a', 'blocks every call'],
    ['echo "a', 'blocks every prompt', { event: 'UserPromptSubmit' }],
    ['echo "a', 'blocks Claude from stopping every time', { event: 'Stop' }],
    ['echo "a', 'fails every time', { event: 'SessionStart' }],
    [{ command: 'echo "a', async: true }, 'does nothing'],
  ]);
  innocent([
    `echo "it's done"`,
    `echo 'say "hi'`,
    `echo 'it'\\''s'`,
    "echo done # it's over",
    "cat <<'EOF'\nit's (fine\nEOF",
    'echo "$(basename "$(pwd)")"',
    'echo `date`',
    'echo $((1 + 2))',
    'x=$(case "$a" in a) echo b;; esac); echo "$x"',
    'find . -name "*.tmp" -exec rm {} \\;',
    'npm test \\\n  --silent',
    'npm test &&\n  echo ok',
    'notify() { echo "$1"; }; notify done',
    `echo "\${who:-it's me}"`,
    'sleep 1 & wait',
    '! git diff --quiet',
    `python3 -c "import sys; print('(')"`,
    `awk '{ if ($1 > 2) print "}" }' log`,
    'echo if then fi done',
    'echo "✓ 完了 🎉"',
    ['echo', 'it\'s "fine'],
    { command: 'if ($x) { Write-Host "a`"" }', shell: 'powershell' },
    'if (Test-Path a) { Remove-Item a }',
    'if ($LASTEXITCODE -ne 0) { exit 2 }',
    '& "$env:USERPROFILE\\notify.ps1"',
    '[console]::beep(800,200)',
    '$input | ForEach-Object { $_.Trim() }',
    `powershell.exe -c "(New-Object Media.SoundPlayer 'C:\\Windows\\Media\\ding.wav').PlaySync()"`,
  ]);

  innocent([
    ['bash', '/opt/notify.sh', '-e', "Claude's done"],
    ['bash', '/opt/notify.sh', '-c', "Claude's done"],
  ]);
  says([[['bash', '-e', '-o', 'pipefail', '-c', "echo Claude's done"], 'unterminated single quote']]);
});

describe('Bash under /bin/sh', () => {
  faulty('warning bash-only-syntax', [
    ['if [[ -n "$CI" ]]; then npm test; fi', '[['],
    ['f=$(jq -r .cwd); [[ "$f" =~ \\.(ts|js)$ ]] && tsc', '[['],
    ['i=$(cat); jq -r .cwd <<< "$i"', '<<<'],
    ['source ~/.nvm/nvm.sh && npm test', 'source'],
    ['command -v jq &> /dev/null || exit 0', '&>'],
    ['npm test &>> log', '&>>'],
    ['npm test >& log', '>&'],
    ['npm test |& tail', '|&'],
    ['diff <(ls a) <(ls b)', '<('],
    ['[ "$CI" == true ] && exit 0', '=='],
    ['test "$CI" == true', '=='],
    ['set -euo pipefail; npm test', 'pipefail'],
    ['function go { npm test; }; go', 'function'],
    ['a=(x y); echo ok', '(x y)'],
    ['a=x; a+=y', 'a+='],
    ['f=$(cat); echo "${f/a/b}"', '${f/a/b}'],
    ['f=$(cat); echo "${f:0:80}"', '${f:0:80}'],
    ['f=$(cat); echo "${f,,}"', '${f,,}'],
    ['npm test | tail; echo "${PIPESTATUS[0]}"', '${PIPESTATUS[0]}'],
    ['n=1; (( n > 0 )) && echo a', '(('],
    ['for ((i=0; i<3; i++)); do echo a; done', '(('],
    ['mkdir -p logs/{a,b}', '{a,b}'],
    ["printf %s $'a\\n'", "$'a\\n'"],
    ['echo -e "a\\nb"', '-e'],
    ['echo a > "/tmp/hook-$RANDOM"', '$RANDOM'],
    ['read -t 1 line', '-t'],
    ['declare -i n=0', 'declare'],
    ['pushd web; npm test', 'pushd'],
    [['sh', '-c', '[[ -f a ]]'], '[['],
    ['notify & disown', 'disown'],
    [`sh -c '[[ -f a ]] && echo a'`, '[['],
    [{ command: '[[ -f a ]] && echo a', shell: 'bash' }, '[['],
    ['[[ -f a ]] && echo a', '[[', { place: 'skill' }],
  ]);
  says([
    ['jq . <<< "$x"', 'blocks every call'],
    ['[[ -f a ]] && exit 2', 'never true'],
    [{ command: '[[ -f a ]]', shell: 'bash' }, 'even with "shell": "bash"'],
  ]);
  mends([
    ['source .env && npm test &> log', '. .env && npm test >log 2>&1'],
    ['[ "$a" == b ]', '[ "$a" = b ]'],
    [`[[ -f a ]] && echo 'b'`, `bash -c '[[ -f a ]] && echo '\\''b'\\'''`],
    [`sh -c '[[ -f a ]]'`, `bash -c '[[ -f a ]]'`],
  ]);
  innocent([
    `bash -c 'jq . <<< "$(cat)"'`,
    `/bin/bash -lc 'source ~/.nvm/nvm.sh; npm test &> log'`,
    `/usr/bin/env bash -c '[[ -f a ]]'`,
    `zsh -c '[[ -f a ]]'`,
    'bash -c "[[ -f $HOME/a ]]"',
    "bash <<'EOF'\n[[ -f a ]]\nEOF",
    ['bash', '-c', '[[ -f a ]]'],
    'grep -q "[[:space:]]" log',
    'grep -q [[:alpha:]] log',
    'echo "use [[ and <<< in bash"',
    `jq -e '.cwd == "b"'`,
    '[ "$a" = b ] && [ -f c ]',
    'f=a.ts; echo "${f##*.} ${f%.ts} ${#f} ${g:-x} ${g:+y}"',
    'npm test > /dev/null 2>&1',
    'echo a >&2',
    'echo source declare',
    '[ -n "$BASH_VERSION" ] && set -o pipefail; npm test',
    ['zsh', '-c', 'for f (a b) echo $f'],
    'echo a -e',
    'grep -e a log',
    'read -r line',
    'set -eu; npm test',
    'xargs -I {} echo {}',
    'git stash show stash@{0}',
    'prettier --write "src/**/*.{ts,tsx}"',
    'f() { local a=1; }; f',
    '(cd web && (npm test))',
    'echo $(( (1 + 2) * 3 ))',
  ]);
});

describe('Windows paths', () => {
  faulty('warning backslashes-in-path', [
    ['python C:\\Users\\me\\guard.py', 'C:\\Users\\me\\guard.py'],
    ['C:\\tools\\notify.exe done', 'C:\\tools\\notify.exe'],
    ['node .claude\\hooks\\check.js', '.claude\\hooks\\check.js'],
    ['.\\scripts\\check.bat', '.\\scripts\\check.bat'],
    ['python scripts\\check.py', 'scripts\\check.py'],
    ['node ~\\hooks\\a.js', '~\\hooks\\a.js'],
    ['node "$CLAUDE_PROJECT_DIR"\\hooks\\a.js', '"$CLAUDE_PROJECT_DIR"\\hooks\\a.js'],
    ['pwsh -File C:\\hooks\\a.ps1', 'C:\\hooks\\a.ps1'],
    ['echo done >> C:\\logs\\hooks.log', 'C:\\logs\\hooks.log'],
  ]);
  mends([['node D:\\tools\\go.js', 'node D:/tools/go.js']]);
  innocent([
    'node "C:\\tools\\go.js"',
    "node 'C:\\tools\\go.js'",
    'node C:\\\\tools\\\\go.js',
    'node C:/tools/go.js',
    'C:/tools/notify.exe done',
    '"C:\\Program Files\\nodejs\\node.exe" --version',
    ['node', 'C:\\tools\\go.js'],
    ['C:\\Program Files\\nodejs\\node.exe', '--version'],
    { command: 'C:\\hooks\\a.ps1', shell: 'powershell' },
    'grep -q foo\\.js log',
    'printf a\\n',
    'open /Applications/My\\ App.app',
    '\\ls',
  ]);
});

describe('exec form', () => {
  faulty('error shell-syntax-in-exec-form', [
    [['npx prettier', '--write'], '"npx prettier"'],
    [['npm run lint'], '"npm run lint"'],
    [['python3 -u', 'a.py'], '"python3 -u"'],
    [['uv run', 'a.py'], '"uv run"'],
    [['/usr/bin/env node', 'a.js'], '"/usr/bin/env node"'],
    [['./check.sh fast'], '"./check.sh fast"'],
    [['node ${CLAUDE_PROJECT_DIR}/a.js'], '"node ${CLAUDE_PROJECT_DIR}/a.js"'],
    [['"${CLAUDE_PROJECT_DIR}"/a.sh'], '""${CLAUDE_PROJECT_DIR}"/a.sh"'],
    [['jq . | tee log'], '"jq . | tee log"'],
    [['CI=1 npm', 'test'], '"CI=1 npm"'],
  ]);
  faulty('warning shell-syntax-in-exec-form', [
    [['npm', 'test', '&&', 'echo', 'ok'], '"&&"'],
    [['npm', 'test', '>', 'log'], '">"'],
    [['node', '"${CLAUDE_PROJECT_DIR}/a.js"'], '""${CLAUDE_PROJECT_DIR}/a.js""'],
  ]);
  says([[['npm test'], 'lets every call through']]);
  mends([
    [
      ['npx prettier --check', '.'],
      ['npx', 'prettier', '--check', '.'],
    ],
    [['jq . | tee log'], 'jq . | tee log'],
  ]);
  innocent([
    ['npm', 'run', 'lint'],
    ['true'],
    ['/Applications/My App.app/Contents/MacOS/notify', 'done'],
    ['/opt/bin/My Tool'],
    ['sh', '-c', 'npm test && echo ok > log'],
    ['cmd', '/c', 'echo', 'a', '>', 'log'],
    ['notify-send', 'Claude is done'],
    ['jq', '.a | .b'],
  ]);
  innocent([['${CLAUDE_PROJECT_DIR}/my tools/go']], { scripts: { 'my tools/go': '#!/bin/sh\n' } });
});

describe('empty commands', () => {
  faulty('warning empty-command', [[' ', '" "']]);
});

test.each([
  ['brackets', '( '.repeat(9000)],
  ['substitutions', `${'$('.repeat(1500)}${')'.repeat(1500)}`],
  ['substitutions within the limit', `${'$('.repeat(190)}${')'.repeat(190)}`],
  ['conditions', 'if '.repeat(6000)],
  ['groups', '{ '.repeat(9000)],
  ['negations', `[[ ${'! ( '.repeat(4000)}`],
  ['sums', `echo $((${'('.repeat(9000)}1${')'.repeat(9000)}))`],
  ['expansions', '${a:-'.repeat(3900)],
  ['steps', './a.sh $FILE; '.repeat(1400)],
  ['spaces', `a;${' '.repeat(1_000_000)}b`],
])('a command of endless %s neither throws nor stalls', (_, command) => {
  const scratch = withHook(command);
  // Time on the processor, which other load on the machine does not stretch.
  const before = process.cpuUsage();
  scratch.check();
  const { user, system } = process.cpuUsage(before);
  expect((user + system) / 1000).toBeLessThan(5000);
});
