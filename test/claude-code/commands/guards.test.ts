import { describe, expect, test } from 'vitest';
import { DIR, faulty, innocent, mends, says, withHook } from './support';

const scripts = {
  'one.sh': '#!/bin/sh\nif grep -q sudo; then\n  echo "Blocked: sudo" >&2\n  exit 1\nfi\n',
  'two.sh': '#!/bin/sh\ncommand -v jq || exit 1\nif grep -q sudo; then\n  echo Blocked >&2\n  exit 2\nfi\n',
  'log.sh': '#!/bin/sh\ncat >> log || exit 1\n',
};
const DENY = '{"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"deny"}}';

describe('a guard that exits with 1', () => {
  faulty(
    'warning guard-exits-1',
    [
      ['exit 1', 'exit 1'],
      ['grep -q "rm -rf" && exit 1 || exit 0', 'exit 1'],
      ['if grep -q sudo; then echo "No sudo" >&2; exit 1; fi', 'exit 1'],
      ['case "$(jq -r .cwd)" in *.env) exit 1;; esac', 'exit 1'],
      ['[ "$(git branch --show-current)" != main ] || { echo "Not on main" >&2; exit 1; }', 'exit 1'],
      ['npm test || exit 1', 'exit 1'],
      ['[ -f PLAN.md ] || { echo "PLAN.md not found" >&2; exit 1; }', 'exit 1'],
      [`bash -c 'grep -q sudo && exit 1; exit 0'`, 'exit 1'],
      [`python3 -c "import sys; sys.exit(1 if 'sudo' in input() else 0)"`, "sys.exit(1 if 'sudo' in input() else 0)"],
      ['node -e "if (bad) process.exit(1)"', 'process.exit(1)'],
      [['sh', '-c', 'grep -q sudo && exit 1'], 'exit 1'],
      [['node', '-e', 'process.exit(1)'], 'process.exit(1)'],
      [`${DIR}/one.sh`, 'exit 1'],
      ['grep -q password && exit 1', 'exit 1', { event: 'UserPromptSubmit' }],
      ['npm test || { echo "Blocked: tests fail" >&2; exit 1; }', 'exit 1', { event: 'Stop' }],
      ['grep -q sudo && exit 1', 'exit 1', { place: 'subagent' }],
    ],
    { scripts },
  );
  says([['grep -q sudo && exit 1', 'lets every call through']]);
  mends([['grep -q a && exit 1; grep -q b && exit 1', 'grep -q a && exit 2; grep -q b && exit 2']]);
  innocent(
    [
      'grep -q sudo && exit 2 || exit 0',
      'cd web || exit 1; npm test',
      'command -v jq >/dev/null || { echo "Install jq" >&2; exit 1; }',
      '[ -n "$HOOKS" ] || { echo "lint: hook scripts not found" >&2; exit 1; }',
      'ruff --version || { echo "ruff is not installed" >&2; exit 1; }',
      'test -n "$A" || exit 1; grep -q sudo && exit 2',
      'echo "exit 1"',
      'exit 10',
      'x=$(grep a log || exit 1); true',
      '(grep -q a || exit 1) || true',
      { command: 'grep -q sudo && exit 1', onFailure: 'block' },
      `${DIR}/two.sh`,
      `${DIR}/log.sh`,
      `${DIR}/one.sh || exit 2`,
      'python3 -c "import sys; sys.exit(2 if bad else 1)"',
      ['echo', 'exit 1'],
    ],
    { scripts },
  );
  for (const event of ['PostToolUse', 'SessionStart', 'Stop', 'WorktreeCreate'])
    innocent(['npm test || exit 1'], { event });

  says([[['pwsh', '-Command', 'echo blocked; exit 1'], 'Exit with 2 to block']]);
  faulty('warning guard-exits-1', [['echo denied >&2; exit 1', 'exit 1']], { event: 'PermissionRequest' });
  innocent(['make notify || exit 1'], { event: 'PermissionRequest' });
});

describe('a guard in the background', () => {
  const inBackground = (command, more = {}) => ({ command, async: true, ...more });
  faulty(
    'warning async-guard',
    [
      [inBackground('grep -q sudo && exit 2'), '"async"'],
      [inBackground('python3 -c "import sys; sys.exit(2)"'), '"async"'],
      [inBackground(`echo '${DENY}'`), '"async"'],
      [inBackground('sh', { args: ['-c', 'exit 2'] }), '"async"'],
      [inBackground(`${DIR}/two.sh`), '"async"'],
      [inBackground('npm test || exit 2'), '"async"', { event: 'Stop' }],
      [inBackground('exit 2'), '"async"', { event: 'UserPromptSubmit', place: 'skill' }],
    ],
    { scripts },
  );
  says([[inBackground('exit 2'), 'lets every call through']]);
  mends([[inBackground('exit 2'), 'exit 2']]);
  innocent(
    [
      inBackground('cat >> log'),
      inBackground(`${DIR}/log.sh`),
      inBackground(`${DIR}/two.sh telemetry`),
      inBackground('sh', { args: ['${CLAUDE_PROJECT_DIR}/two.sh', 'telemetry'] }),
      inBackground('sleep 2; exit 0'),
      inBackground('npm test || exit 2', { asyncRewake: true }),
      { command: 'exit 2', async: false },
    ],
    { scripts },
  );
  innocent([inBackground('npm test || exit 2')], { event: 'PostToolUse' });
  innocent([inBackground(`${DIR}/two.sh`)], {
    scripts,
    hooks: { UserPromptSubmit: [{ hooks: [{ type: 'command', command: `${DIR}/two.sh` }] }] },
  });
});

describe('a decision that does not count', () => {
  faulty('warning ignored-decision', [
    [`echo '${DENY}' >&2`, '>&2'],
    [`echo '{"hookSpecificOutput":{"permissionDecision":"deny"}}'`, '"hookSpecificOutput"'],
    [`echo '{"permissionDecision":"deny"}'`, '"permissionDecision"'],
    [`echo '{"decision":"deny"}'`, '"deny"'],
    [`echo '${DENY.replace('deny', 'block')}'`, '"block"'],
    [`echo '${DENY.replace('Pre', 'Post')}'`, '"PostToolUse"'],
  ]);
  innocent([
    `echo '${DENY}'`,
    `echo '{"decision":"block","reason":"no"}'`,
    `jq -n '{hookSpecificOutput:{hookEventName:"PreToolUse",permissionDecision:"deny"}}'`,
    `echo '${DENY}' >&2; exit 2`,
    `echo '{"decision":"deny"}' >> log`,
  ]);
});

test.each([
  ['guard.ps1', 'pwsh', 'if ($bad) {\n  Write-Error "Blocked"\n  exit 1\n}\n', ['warning guard-exits-1']],
  ['guard.rb', 'ruby', 'if bad\n  warn "Blocked"\n  exit(1)\nend\n', ['warning guard-exits-1']],
  ['guard.rb', 'ruby', '# Nothing is ever blocked\nexit 1 unless ready\n', []],
  ['guard.ps1', 'pwsh', 'if ($bad) { exit 2 }\nWrite-Error "Blocked"; exit 1\n', []],
])('%s, which has no reader, is searched for a refusal %#', (name, program, text, expected) => {
  const findings = withHook(`${program} ${DIR}/${name}`, { files: { [name]: text } }).check();
  expect(findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(expected);
});
