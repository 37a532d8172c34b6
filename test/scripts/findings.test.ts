// Each kind of mistake, and what looks like it and works, in all three languages.
import { describe, expect, test } from 'vitest';
import { Random } from '../../scripts/oracle/generate/random';
import { checkFile } from '../../server/src/core/features/check';
import { Source } from '../../server/src/core/syntax/source';
import { expectFixesToHold } from '../support/fixes';
import { withScript } from './hook-support';

const raw = String.raw;
const DENY =
  '{"hookSpecificOutput": {"hookEventName": "PreToolUse", "permissionDecision": "deny", "permissionDecisionReason": "No"}}';
const SH = '#!/bin/bash\n';
const PY = '#!/usr/bin/env python3\nimport json, os, sys\n';
const JS = "#!/usr/bin/env node\nconst fs = require('fs');\n";
const REFUSE = {
  sh: (test) => `if ${test}; then echo No >&2; exit 2; fi`,
  py: (test) => `if ${test}:\n    print("No", file=sys.stderr)\n    sys.exit(2)`,
  js: (test) => `if (${test}) { console.error('No'); process.exit(2); }`,
};
const answering = (json, text, setup) => [
  ['sh', `echo '${json}'`, text, setup],
  ['sh', `cat <<EOF\n${json}\nEOF`, text, setup],
  ['sh', `jq -n '${json}'`, text, setup],
  ['py', `answer = ${json.replace('true', 'True').replace('false', 'False')}\nprint(json.dumps(answer))`, text, setup],
  ['js', `process.stdout.write(JSON.stringify(${json}));`, text, setup],
];
const WRITE = { on: 'PreToolUse Write' };
const POST = { on: 'PostToolUse Bash' };
const STOP = { on: 'Stop' };
const START = { on: 'SessionStart' };
const PROMPT = { on: 'UserPromptSubmit' };

/** Rows of language, script, underlined text and setup. */
function faulty(finding, rows) {
  test.each(rows.map(([language, body, text, setup]) => [language, body, text, setup]))(
    `${finding}: %s %j`,
    (language, body, text, setup) => {
      const scratch = withScript(language, body, setup);
      expect(scratch.brief()).toEqual([`${finding}: ${text}`]);
      expectFixesToHold(scratch);
    },
  );
}

function quiet(rows) {
  test.each(rows.map((row) => [row[0], row[1], row.slice(2).at(-1)]))('quiet: %s %j', (language, body, setup) =>
    expect(withScript(language, body, setup).brief()).toEqual([]),
  );
}

describe('a field that is not sent', () => {
  quiet([['py', 'data.setdefault("mine", {})\nprint(data["mine"], file=sys.stderr)']]);
  faulty('warning unknown-input-field', [
    ['sh', `f=$(echo "$input" | jq -r '.file_path // empty'); ${REFUSE.sh('[[ $f == *.pem ]]')}`, 'file_path', WRITE],
    ['sh', `get() { jq -r "$1" <<<"$input"; }\nget .tool_input.path >> log`, 'path', WRITE],
    [
      'sh',
      `f=$(echo "$input" | python3 -c 'import json,sys; print(json.load(sys.stdin).get("toolInput"))')`,
      'toolInput',
      WRITE,
    ],
    [
      'sh',
      `f=$(echo "$input" | node -e 'console.log(JSON.parse(require("fs").readFileSync(0)).params)')`,
      'params',
      WRITE,
    ],
    ['sh', REFUSE.sh(`jq -e '.tool_response.exit_code > 0' <<<"$input" >/dev/null`), 'exit_code', POST],
    ['sh', `jq -r '.user_prompt' <<<"$input" >> log`, 'user_prompt', PROMPT],
    ['py', REFUSE.py('data["command"] == "ls"'), 'command', { on: 'PreToolUse PowerShell' }],
    ['py', REFUSE.py('"KEY" in data["tool_input"].get("content", "")'), 'content', { on: 'PreToolUse Edit' }],
    [
      'py',
      `def result(event):\n    return event.get("tool_output", {})\n${REFUSE.py('result(data)')}`,
      'tool_output',
      POST,
    ],
    [
      'py',
      `if data["tool_name"] == "Read":\n    print(data["tool_input"]["path"], file=sys.stderr)`,
      'path',
      { on: 'PreToolUse' },
    ],
    ['js', `const { tool_input: { filePath } } = data; ${REFUSE.js('filePath')}`, 'filePath', WRITE],
    ['js', REFUSE.js('data.tool_result?.stdout'), 'tool_result', POST],
    ['js', REFUSE.js(`/key/.test(data['message'])`), 'message', PROMPT],
    [
      'js',
      `${JS}let s = ''; process.stdin.on('data', (c) => (s += c)).on('end', () => { ${REFUSE.js("JSON.parse(s).tool === 'Bash'")} });`,
      'tool',
    ],
  ]);
  quiet([
    ['sh', `jq -r '.tool_input.path // .tool_input.file_path' <<<"$input" >> log`, WRITE],
    ['sh', `a=$(jq -r '.toolName // empty' <<<"$input"); [ -n "$a" ] || a=$(jq -r .tool_name <<<"$input")`],
    ['sh', `jq -r .tool_input.anything <<<"$input" >> log`, { on: 'PreToolUse Write|mcp__.*' }],
    ['sh', `jq -r .version package.json >> log; curl -s localhost | jq .status >> log`],
    ['sh', `jq -r '.prompt, .tool_name' <<<"$input" >> log`, { also: ['UserPromptSubmit'] }],
    ['sh', `${SH}jq -r .name >> log`, { before: 'cat package.json | ' }],
    ['py', `i = data["tool_input"]\n${REFUSE.py('i.get("content") or i.get("new_string")')}`, WRITE],
    ['py', `if data["tool_name"] == "MultiEdit":\n    print(data["tool_input"]["edits"], file=sys.stderr)`, WRITE],
    ['py', `if data["hook_event_name"] == "Stop":\n    print(data["stop_hook_active"], file=sys.stderr)`],
    ['py', `data["seen"] = True\n${REFUSE.py('data["seen"] and cmd')}`],
    ['py', `if "notes" not in data:\n    data["notes"] = []`],
    ['py', REFUSE.py('json.load(open("policy.json"))["strict"]')],
    ['js', `const name = data.toolName ?? data.tool_name; ${REFUSE.js("name === 'Bash'")}`],
    ['js', `const isCursor = 'cursor_version' in data; ${REFUSE.js('isCursor && cmd')}`],
    ['js', REFUSE.js('data.effort.level && data.model && data.tool_input.run_in_background')],
  ]);
});

describe('input that is sought elsewhere', () => {
  faulty('warning unset-variable', [
    ['sh', `${SH}${REFUSE.sh('[[ "$CLAUDE_TOOL_INPUT" == *rm* ]]')}`, '$CLAUDE_TOOL_INPUT'],
    ['sh', `${SH}prettier --write "$FILE_PATH"`, '$FILE_PATH', { on: 'PostToolUse Edit' }],
    ['sh', `${SH}echo "\${CLAUDE_TOOL_NAME:-unknown}" >> log`, '${CLAUDE_TOOL_NAME:-unknown}'],
    ['sh', `${SH}file="\${1:-}"; ${REFUSE.sh('[[ $file == *.pem ]]')}`, '${1:-}', WRITE],
    ['py', `${PY}${REFUSE.py('"rm" in os.getenv("TOOL_INPUT", "")')}`, 'TOOL_INPUT'],
    ['py', `${PY}${REFUSE.py('"rm" in sys.argv[1]')}`, 'sys.argv[1]'],
    ['py', `${PY}cmd = sys.argv[1] if len(sys.argv) > 1 else ""\n${REFUSE.py('"rm" in cmd')}`, 'sys.argv[1]'],
    [
      'js',
      `${JS}const { CLAUDE_FILE_PATHS } = process.env; ${REFUSE.js('CLAUDE_FILE_PATHS')}`,
      'CLAUDE_FILE_PATHS',
      WRITE,
    ],
    ['js', `${JS}const cmd = process.argv[2] || ''; ${REFUSE.js("cmd.includes('rm')")}`, 'process.argv[2]'],
  ]);
  quiet([
    ['sh', `${SH}${REFUSE.sh('[ "$TOOL_NAME" = Bash ]')}`, { before: 'TOOL_NAME=Bash ' }],
    ['sh', `${SH}input="\${TOOL_INPUT:-$(cat)}"; ${REFUSE.sh('grep -q rm <<<"$input"')}`],
    ['sh', `${SH}. ~/lib.sh; echo "$TOOL_NAME" >> log`],
    ['sh', `${SH}say() { echo "$1" >&2; }; say hi; [ "$1" = --test ] && say test`],
    ['py', `${PY}print(sys.argv[1], file=sys.stderr)`, { after: ' strict' }],
    ['py', REFUSE.py('(os.environ.get("CLAUDE_TOOL_NAME") or data["tool_name"]) == "Bash"')],
    ['js', `if (process.argv[2] === '--self-test') { console.log('Blocked'); process.exit(1); }`],
    ['js', `${JS}console.error(process.env.CLAUDE_PROJECT_DIR, process.env.MY_TOKEN);`],
  ]);
});

describe('stdin that is read twice', () => {
  faulty('warning stdin-read-twice', [
    ['sh', 'tool=$(jq -r .tool_name)', 'jq -r .tool_name'],
    ['py', `${PY}open("log", "a").write(sys.stdin.read())\ndata = json.load(sys.stdin)`, 'json.load(sys.stdin)'],
    ['js', `const again = fs.readFileSync('/dev/stdin', 'utf8');`, `fs.readFileSync('/dev/stdin', 'utf8')`],
  ]);
  quiet([
    ['sh', `${SH}if command -v jq >/dev/null; then a=$(jq -r .cwd); else a=$(cat); fi`],
    ['py', `${PY}raw = sys.stdin.read()\na = json.loads(raw)\nb = json.loads(raw)`],
    ['js', `${JS}const text = process.env.A ? fs.readFileSync(0) : fs.readFileSync('/dev/stdin');`],
  ]);
});

describe('a name that is never equal', () => {
  faulty('warning impossible-comparison', [
    ['sh', `case "$(jq -r .tool_name <<<"$input")" in write_file) echo No >&2; exit 2;; esac`, 'write_file', WRITE],
    ['sh', `[ "$(jq -r .tool_name <<<"$input")" != Write ] && exit 0\necho No >&2; exit 2`, 'Write'],
    ['py', REFUSE.py('data["tool_name"] == "Task"'), 'Task', { on: 'PreToolUse Task' }],
    ['py', REFUSE.py('data.get("tool_name") in ("Edit", "Write")'), 'Edit'],
    ['js', REFUSE.js("data.tool_name === 'bash'"), 'bash', { on: 'PreToolUse' }],
    ['js', REFUSE.js("data.hook_event_name === 'preToolUse'"), 'preToolUse'],
  ]);
  quiet([
    ['sh', `case "$(jq -r .tool_name <<<"$input")" in Bash|bash) echo No >&2; exit 2;; Read) exit 0;; esac`],
    ['py', REFUSE.py('data["tool_name"].lower() == "bash"')],
    ['py', REFUSE.py('data["tool_name"] in ("Task", "Agent")'), { on: 'PreToolUse Task' }],
    ['js', REFUSE.js("data.tool_name === 'Write'"), { also: ['PreToolUse Write'] }],
    ['js', REFUSE.js("data.tool_name === 'mcp__db__drop'"), { on: 'PreToolUse mcp__db__.*' }],
  ]);
});

describe('a refusal with exit code 1', () => {
  faulty('warning guard-exits-1', [
    ['sh', 'case "$cmd" in *.env*) echo "That file is protected" >&2; exit 1;; esac', 'exit 1'],
    ['sh', 'die() { echo "$1" >&2; exit 1; }\n[[ $cmd == rm* ]] && die "Use trash"\nexit 0', 'exit 1'],
    ['sh', `${REFUSE.sh('[[ $cmd == dd* ]]')}\n[[ $cmd == rm* ]] && { echo "BLOCKED" >&2; exit 1; }`, 'exit 1'],
    ['sh', 'npm test >&2 || { echo "Fix the tests before stopping" >&2; exit 1; }', 'exit 1', STOP],
    [
      'py',
      'def main():\n    if "rm" in cmd:\n        print("Use trash", file=sys.stderr)\n        return 1\n    return 0\nsys.exit(main())',
      '1',
    ],
    ['py', 'if "rm" in cmd:\n    sys.exit("Blocked: rm")', 'sys.exit("Blocked: rm")'],
    ['py', 'if "rm" in cmd:\n    raise SystemExit(1)', 'SystemExit(1)'],
    ['js', "if (cmd.includes('rm')) { console.error('Use trash'); process.exitCode = 1; }", '1'],
    ['js', "if (/rm/.test(cmd)) { console.error('Refusing'); process.exit(3); }", 'process.exit(3)'],
  ]);
  quiet([
    ['sh', '# Nothing is ever blocked\ncd "$CLAUDE_PROJECT_DIR" || exit 1\n[ -z "$cmd" ] && exit 1\nexit 0'],
    ['sh', `[[ $cmd == rm* ]] && { echo "Warning: rm is dangerous" >&2; exit 1; }`],
    ['sh', `[[ $cmd == rm* ]] && { echo '${DENY}'; exit 1; }`],
    ['sh', `trap 'exit 2' ERR\ncheck() { [[ $cmd == rm* ]] && { echo Blocked >&2; return 1; }; :; }\ncheck`],
    ['sh', `trap '[ $? = 0 ] || exit 2' EXIT\n[[ $cmd == rm* ]] && { echo Blocked >&2; exit 1; }\nexit 0`],
    ['sh', `[[ $cmd == rm* ]] && { echo Blocked >&2; exit 1; }\nexit 0`, { after: ' || exit 2' }],
    [
      'py',
      `${PY}try:\n    data = json.load(sys.stdin)\nexcept ValueError:\n    print("Permission denied", file=sys.stderr)\n    sys.exit(1)`,
    ],
    [
      'py',
      `${REFUSE.py('"rm" in cmd')}\nif "grep" in cmd:\n    print("rg is faster", file=sys.stderr)\n    sys.exit(1)`,
    ],
    [
      'js',
      'async function main() { console.error(cmd); }\nmain().catch((error) => { console.error(error); process.exit(1); });',
    ],
    ['js', "if (cmd) { console.error('Blocked'); process.exit(1); }", POST],
  ]);
});

describe('an exit code that is lost', () => {
  const guard = { sh: REFUSE.sh('[[ $cmd == rm* ]]'), py: REFUSE.py('"rm" in cmd'), js: REFUSE.js('/rm/.test(cmd)') };
  faulty('warning lost-exit-code', [
    ['sh', `( ${guard.sh} )\nexit 0`, 'exit 2'],
    ['sh', `check() { ${guard.sh}; }\nresult=$(check)\nexit 0`, 'exit 2'],
    ['sh', `check() { ${guard.sh}; }\ncheck | tee -a log`, 'exit 2'],
    [
      'py',
      'try:\n    if "rm" in cmd:\n        print("No", file=sys.stderr)\n        sys.exit(2)\nexcept:\n    pass',
      'sys.exit(2)',
    ],
    ['sh', guard.sh, '; exit 0', { after: '; exit 0' }],
    ['py', guard.py, '| tee -a log', { after: ' 2>&1 | tee -a log' }],
    ['py', guard.py, '|| exit 0', { after: ' 2>/dev/null || exit 0', before: 'python3 ' }],
    ['js', guard.js, '|| true', { after: ' || true', before: '[ -f package.json ] && node ' }],
  ]);
  quiet([
    ['sh', `set -e\n( ${guard.sh} )\nexit 0`],
    ['sh', `echo "$cmd" | while read -r cmd; do ${guard.sh}; done`],
    ['sh', `( ${guard.sh} ) || exit $?\nexit 0`],
    ['py', `if "rm" in cmd:\n    print(json.dumps(${DENY}))`, { after: ' || true' }],
    ['py', guard.py, { before: 'bash -c "set -o pipefail"; ', after: '; exit $?' }],
    ['js', 'console.error(cmd);', { after: ' || true' }],
  ]);
});

describe('a reason on stdout', () => {
  faulty('warning reason-on-stdout', [
    ['sh', 'if [[ $cmd == rm* ]]; then echo "No $cmd"; echo "Use trash"; exit 2; fi', 'echo "No $cmd"'],
    ['sh', 'if [[ $cmd == rm* ]]; then\ncat <<EOF\nUse trash\nEOF\nexit 2; fi', 'cat <<EOF'],
    [
      'py',
      'def refuse(why):\n    print(f"No: {why}")\n    sys.exit(2)\nif "rm" in cmd:\n    refuse(cmd)',
      'print(f"No: {why}")',
    ],
    ['js', "if (cmd) { console.log('Run the linter'); process.exit(2); }", "console.log('Run the linter')", POST],
  ]);
  quiet([
    ['sh', 'if [[ $cmd == rm* ]]; then echo No; echo No >&2; exit 2; fi'],
    ['py', `if "rm" in cmd:\n    print(json.dumps(${DENY}))\n    sys.exit(2)`],
    ['js', `if (cmd) { console.log(JSON.stringify({ decision: 'block', reason: 'No' })); process.exit(2); }`],
  ]);
});

describe('a refusal where nothing can be blocked', () => {
  faulty('warning event-cannot-block', [
    ['sh', REFUSE.sh('[ -f .frozen ]'), 'exit 2', START],
    ['py', REFUSE.py('"rm" in cmd'), 'sys.exit(2)', { on: 'PermissionRequest Bash' }],
    ['js', REFUSE.js('data.message'), 'process.exit(2)', { on: 'Notification' }],
    ...answering('{"decision": "block", "reason": "No"}', '"block"', { on: 'SessionEnd' }),
  ]);
  quiet([
    ['sh', REFUSE.sh('[ -f .frozen ]'), { ...START, also: ['UserPromptSubmit'] }],
    ['py', 'try:\n    open("notes")\nexcept OSError:\n    sys.exit(2)', START],
    ['js', REFUSE.js('cmd'), POST],
  ]);
});

describe('a Stop hook that never lets go', () => {
  faulty('warning endless-stop', [
    ['sh', REFUSE.sh('[ ! -f DONE ]'), 'exit 2', STOP],
    [
      'py',
      'print(json.dumps({"decision": "block", "reason": "Again"}))',
      'print(json.dumps({"decision": "block", "reason": "Again"}))',
      STOP,
    ],
    ['py', REFUSE.py('not os.path.exists("DONE")'), 'sys.exit(2)', STOP],
    ['js', "console.error('Again'); process.exit(2);", 'process.exit(2)', { on: 'SubagentStop' }],
    ['js', REFUSE.js("!fs.existsSync('DONE')"), 'process.exit(2)', STOP],
  ]);
  quiet([
    ['sh', 'npm test >&2 || exit 2', STOP],
    ['sh', 'n=$(<count)\n(( n >= 3 )) && exit 0\necho $((n + 1)) > count; echo Again >&2; exit 2', STOP],
    ['sh', 'set -e\nrm .dirty\necho Again >&2; exit 2', STOP],
    ['py', `try:\n    os.mkdir(".asked")\nexcept OSError:\n    sys.exit(0)\nsys.exit(2)`, STOP],
    ['py', 'if os.path.exists("a"):\n    os.replace("a", "b")\n    sys.exit(2)', STOP],
    ['js', "try { fs.unlinkSync('.dirty'); } catch { process.exit(0); }\nprocess.exit(2);", STOP],
    ['js', "if (!fs.existsSync('b')) { fs.copyFileSync('a', 'b'); process.exit(2); }", STOP],
    ['sh', '[ -f .asked ] && exit 0\ntouch .asked; echo Again >&2; exit 2', STOP],
    ['sh', `grep -q '"stop_hook_active": *true' <<<"$input" && exit 0\necho Again >&2; exit 2`, STOP],
    ['py', REFUSE.py('not data.get("stop_hook_active")'), STOP],
    ['py', REFUSE.py('subprocess.run(["pytest"]).returncode'), STOP],
    ['js', REFUSE.js("!data.last_assistant_message.includes('DONE')"), STOP],
    [
      'js',
      "if (!fs.existsSync('.asked')) { fs.writeFileSync('.asked', ''); console.error('Again'); process.exit(2); }",
      STOP,
    ],
  ]);
});

describe('an answer that is not understood', () => {
  faulty('warning ignored-decision', [
    ...answering('{"decision": "deny", "reason": "No"}', '"deny"'),
    ...answering(DENY.replace('"deny"', '"block"'), '"block"'),
    ...answering(DENY.replace('PreToolUse', 'PostToolUse'), '"PostToolUse"'),
    ...answering('{"permissionDecision": "deny"}', '"permissionDecision"'),
    ...answering('{"block": true, "message": "No"}', '"block"'),
    ...answering('{"hookSpecificOutput": {"additionalContext": "Hi"}}', '"hookSpecificOutput"', START),
    ...answering('{"additionalContext": "Hi"}', '"additionalContext"', PROMPT),
    ...answering('{"system_message": "Hi"}', '"system_message"', STOP),
    ...answering('{"continue": true, "context": "Hi"}', '"context"', START),
    ...answering('{"continue": "no"}', '"no"', STOP),
    ['sh', `echo '${DENY}' >&2`, '>&2'],
    ['py', `print(json.dumps(${DENY}), file=sys.stderr)`, 'sys.stderr'],
    ['js', `console.error(JSON.stringify(${DENY}));`, 'console.error'],
    [
      'js',
      `console.log(JSON.stringify({ hookSpecificOutput: { hookEventName: data.hook_event_name, permissionDecision: 'block' } }));`,
      "'block'",
    ],
    ['py', 'print(json.dumps({"error": "Use trash"}))\nsys.exit(2)', '"error"'],
  ]);
  quiet([
    ...answering(DENY),
    ...answering('{"decision": "approve"}'),
    ...answering('{"status": "ok", "success": true}', undefined, POST),
    ['sh', `echo '{"decision": "deny"}' >> log; curl -s -d '{"text": "hi"}' localhost >/dev/null`],
    ['sh', `if [ -n "$CURSOR_PLUGIN_ROOT" ]; then echo '{"permission": "deny"}'; else echo '${DENY}'; fi`],
    ['py', `print(json.dumps({"decision": "deny"}), file=sys.stderr)\nsys.exit(2)`],
    ['py', `if sys.argv[1] == "pre":\n    print(json.dumps(${DENY}))`, { ...POST, after: ' post' }],
    [
      'js',
      `if (/^Pre/.test(data.hook_event_name)) console.log(JSON.stringify(${DENY}));`,
      { also: ['PostToolUse Bash'] },
    ],
    ['js', `if (!data.tool_response) console.log(JSON.stringify(${DENY}));`, { also: ['PostToolUse Bash'] }],
    ['js', `console.error(JSON.stringify({ level: 'info', cmd }));`],
  ]);
});

describe('stdout that is not one JSON object', () => {
  faulty('warning text-around-json', [
    ['sh', `echo '${DENY}'\necho Done`, 'echo Done'],
    ['sh', `[ -f .log ] && echo Checking\necho '${DENY}'`, 'echo Checking'],
    ['py', `print(f"Checking {cmd}")\nif "rm" in cmd:\n    print(json.dumps(${DENY}))`, 'print(f"Checking {cmd}")'],
    ['js', `console.log('Checking', cmd);\nconsole.log(JSON.stringify(${DENY}));`, "console.log('Checking', cmd)"],
    [
      'js',
      `if (cmd) console.log(JSON.stringify(${DENY}));\nconsole.log('{"continue": true}');`,
      `console.log('{"continue": true}')`,
    ],
  ]);
  faulty('warning answer-not-json', [
    ['sh', 'echo "{"decision": "block"}"', 'echo "{"decision": "block"}"'],
    ['sh', `echo '{"decision": "block",}'`, `echo '{"decision": "block",}'`],
    ['py', `answer = ${DENY}\nprint(answer)`, 'print(answer)'],
    ['py', `answer = ${DENY}\nsys.stdout.write(str(answer))`, 'sys.stdout.write(str(answer))'],
    ['js', `const answer = ${DENY};\nconsole.log(answer);`, 'console.log(answer)'],
  ]);
  faulty('warning unescaped-input', [
    ['sh', `printf '{"decision": "block", "reason": "%s"}' "$cmd"`, '$cmd'],
    ['sh', 'cat <<EOF\n{"decision": "block", "reason": "No $cmd"}\nEOF', '$cmd'],
    ['py', `print(f'{{"decision": "block", "reason": "No {cmd}"}}')`, 'cmd'],
    ['js', 'console.log(`{"decision": "block", "reason": "No ${cmd}"}`);', 'cmd'],
  ]);
  quiet([
    ['sh', `if [[ $cmd == rm* ]]; then echo '${DENY}'; else echo Fine; fi`],
    ['sh', raw`echo "{\"decision\": \"block\", \"reason\": $(jq -Rs . <<<"$cmd")}"`],
    ['sh', raw`echo "{\"systemMessage\": \"$(jq -r .tool_name <<<"$input")\"}"`],
    ['py', `if "rm" in cmd:\n    print(json.dumps(${DENY}))\n    sys.exit(0)\nprint("Fine")`],
    ['py', 'print({"files": 3})'],
    ['js', 'console.log(`{"decision": "block", "reason": ${JSON.stringify(cmd)}}`);'],
    ['js', `console.error('Checking'); console.log(JSON.stringify(${DENY}));`],
  ]);
});

describe('JSON that a prompt shows as an example', () => {
  const [PROMPT, BLOCK] = [{ on: 'UserPromptSubmit' }, '{"decision": "block", "reason": "Why"}'];
  quiet([
    ['sh', `echo "Answer like this"\necho '${BLOCK}'\necho "and say no more."`, PROMPT],
    ['sh', `echo "Answer as:"\necho '{"decision": "yes" | "no"}'`, PROMPT],
    ['sh', `echo "Send:"\necho '{"message": "Hi"}'`, { on: 'SessionStart' }],
    ['py', `if "plan" in data["prompt"]:\n    print("Answer as:")\n    print(json.dumps(${BLOCK}))`, PROMPT],
    ['js', `console.log('\`\`\`json'); console.log('{"status": "blocked"}'); console.log('\`\`\`');`, PROMPT],
  ]);
  faulty('warning text-around-json', [
    ['sh', `echo Checking\necho '${BLOCK}'`, 'echo Checking', PROMPT],
    ['sh', `echo Checking:\nif grep -q key <<<"$input"; then echo '${BLOCK}'; fi`, 'echo Checking:', PROMPT],
    ['sh', `echo Verdict:\necho '${DENY}'`, 'echo Verdict:'],
  ]);
});

describe('a result or advice that does not arrive', () => {
  const WORKTREE = { on: 'WorktreeCreate' };
  faulty('warning missing-result', [
    ['sh', 'echo "Made a worktree"', '#!/bin/bash', WORKTREE],
    ['py', 'os.makedirs("/tmp/" + data["name"])', '#!/usr/bin/env python3', WORKTREE],
    ['js', "console.error('/tmp/' + data.name);", '#!/usr/bin/env node', WORKTREE],
  ]);
  faulty('info unheard-output', [
    ['sh', 'echo "Remember to test"', 'echo "Remember to test"', POST],
    ['py', 'print("You should test", file=sys.stderr)', 'print("You should test", file=sys.stderr)', START],
    ['js', "console.log('Reminder: test');", "console.log('Reminder: test')"],
  ]);
  quiet([
    ['sh', 'echo "/tmp/$(jq -r .name <<<"$input")"', WORKTREE],
    ['py', 'print(os.path.join("/tmp", data["name"]))', WORKTREE],
    [
      'js',
      "console.log(JSON.stringify({ hookSpecificOutput: { hookEventName: 'WorktreeCreate', worktreePath: data.name } }));",
      WORKTREE,
    ],
    ['sh', 'echo "Remember to test"', PROMPT],
    ['py', 'print("Formatted 3 files")', POST],
  ]);
});

describe('a script that does not start', () => {
  const BARE = { bare: true };
  faulty('error shell-syntax-error', [
    ['sh', 'if [ -f a ]; then\n  exit 2\nexit 0', 'if'],
    ['sh', 'for f in a b; do\n  echo "$f"\nfi', 'fi'],
    ['sh', 'echo "open', '"open'],
  ]);
  faulty('warning bash-only-syntax', [
    ['sh', '#!/bin/sh\nwords=(a b)', '(a b)'],
    ['sh', `${SH}[[ -f a ]] && exit 2`, '[[', { before: 'sh ' }],
    ['sh', 'source ./lib.sh\n', 'source', BARE],
  ]);
  faulty('warning missing-shebang', [
    ['py', 'import sys\n', 'import sys', BARE],
    ['js', '// A guard\n#!/usr/bin/env node\n', '// A guard', BARE],
  ]);
  quiet([
    ['sh', '#!/bin/sh\n[[ -f a ]] && exit 2', { before: 'bash ' }],
    ['sh', '#!/bin/sh\n[ -n "$BASH_VERSION" ] || exec bash "$0"\n[[ -f a ]]'],
    ['sh', '#!/bin/zsh\nfor f (a b) echo $f >&2'],
    ['sh', `${SH}exit 0\nThis isn't code (`],
    ['py', 'import sys\n', { ...BARE, before: 'uv run ' }],
    ['py', 'def broken(:'],
    ['js', 'const a = ;', { ...BARE, before: 'node ' }],
  ]);
});

test('no rule throws on a prefix or a seeded mutation of a script', () => {
  const random = new Random(14);
  for (const [language, body] of answering(DENY)) {
    const scratch = withScript(language, `${REFUSE[language]('cmd')}\n${body}`);
    const [path, text, workspace] = [scratch.path(scratch.script), scratch.read(scratch.script), scratch.workspace()];
    for (let round = 0; round < 120; round++) {
      const [at, from] = [random.below(text.length), random.below(text.length)];
      const changed =
        text.slice(0, at) +
        (round % 2 ? text.slice(from, from + random.below(12)) + text.slice(at + random.below(12)) : '');
      const findings = checkFile(path, workspace.with(new Map([[path, new Source(path, changed)]])));
      expect(
        findings.filter(({ at }) => at.start > at.end || at.end > changed.length),
        changed,
      ).toEqual([]);
    }
  }
});
