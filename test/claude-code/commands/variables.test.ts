import { describe, expect, test } from 'vitest';
import { fixedText } from '../../support/fixes';
import { DIR, faulty, innocent, mends, says, SETTINGS, SH, withHook } from './support';

const scripts = { 'a.sh': SH };
const [BARE, BRACED, ROOT] = ['$CLAUDE_PROJECT_DIR', '${CLAUDE_PROJECT_DIR}', '${CLAUDE_PLUGIN_ROOT}'];

describe('a placeholder without quotes', () => {
  faulty(
    'warning unquoted-placeholder',
    [
      [`${BARE}/a.sh`, BARE],
      [`bash ${BRACED}/a.sh`, BRACED],
      [`cd ${BARE} && npm test`, BARE],
      [`git -C ${BARE} status`, BARE],
      [`eslint --config=${BARE}/x.json`, BARE],
      [`[ -f ${BARE}/.lock ] && exit 2`, BARE],
      [`x="$(cat ${BARE}/a.sh)"`, BARE],
      [`bash -c 'cd ${BARE}'`, BARE],
      [`for f in ${BARE}/*.md; do cat "$f"; done`, BARE],
      ['cd ${CLAUDE_PROJECT_DIR:-.}', '${CLAUDE_PROJECT_DIR:-.}'],
      [`${ROOT}/a.sh`, ROOT, { place: 'plugin' }],
      [`${ROOT}/a.sh`, ROOT, { place: 'plugin skill' }],
      ['mkdir -p ${CLAUDE_PLUGIN_DATA}/logs', '${CLAUDE_PLUGIN_DATA}', { place: 'plugin' }],
    ],
    { scripts },
  );
  innocent(
    [
      `"${BARE}/a.sh"`,
      `"${BRACED}"/a.sh`,
      `d=${BARE}; cd "$d"`,
      `export D=${BARE}`,
      `D=${BARE} npm test`,
      `echo ${BARE}`,
      `echo a >> ${BARE}/log`,
      `case ${BARE} in /tmp/*) exit 0;; esac`,
      `cd "\${OTHER:-${BARE}}"`,
      `cat <<EOF\n${BARE}\nEOF`,
      [`${BRACED}/a.sh`],
      { command: `cd ${BRACED}`, shell: 'powershell' },
    ],
    { scripts },
  );

  test('quoting it is a safe fix', () => {
    expect(fixedText(withHook(`${BARE}/a.sh`, { scripts }), SETTINGS, { safeOnly: true })).toContain(
      JSON.stringify(`${DIR}/a.sh`),
    );
  });
});

describe('a placeholder that nothing fills in', () => {
  faulty(
    'error unexpanded-placeholder',
    [
      [`'${BARE}/a.sh'`, BARE],
      [`bash '${BRACED}/a.sh'`, BRACED],
      [`sh '${BARE}'/a.sh`, BARE],
      [`node '${ROOT}/a.js'`, ROOT, { place: 'plugin' }],
      [[`${BARE}/a.sh`], BARE],
      [['~/bin/notify'], '~'],
      ['"~/my tools/notify"', '~'],
      ["python3 '~/hooks/a.py'", '~', { place: 'user' }],
      [['$HOME/bin/notify'], '$HOME'],
    ],
    { scripts },
  );
  faulty(
    'warning unexpanded-placeholder',
    [
      [`cd '${BARE}' && npm test`, BARE],
      [`eslint '--config=${BARE}/x.json'`, BARE],
      [`echo a >> '${BARE}/log'`, BARE],
      ['node "%CLAUDE_PROJECT_DIR%/a.js"', '%CLAUDE_PROJECT_DIR%'],
      [['sh', `${BARE}/a.sh`], BARE],
      [['sh', '${CLAUDE_PROJECT_DIR:-.}/a.sh'], '${CLAUDE_PROJECT_DIR:-.}'],
    ],
    { scripts },
  );
  says(
    [
      [`sh '${BARE}/a.sh'`, 'blocks every call'],
      [`'${BARE}/a.sh'`, 'lets every call through'],
    ],
    { scripts },
  );
  mends(
    [
      [`sh '${BARE}/a.sh'`, `sh "${BARE}/a.sh"`],
      [
        ['sh', `${BARE}/a.sh`],
        ['sh', `${BRACED}/a.sh`],
      ],
    ],
    { scripts },
  );
  innocent(
    [
      `bash -c '"${BARE}"/a.sh'`,
      `bash -c "sh '${BARE}/a.sh'"`,
      `node -e "require('${BRACED}/a.js')"`,
      `grep -q '${BARE}/' log`,
      '~/"my tools"/notify',
      'echo "~/notes"',
      `echo '${BARE} is the root'`,
      `eval '${BARE}/a.sh'`,
      `cmd /c "%CLAUDE_PROJECT_DIR%/a.cmd"`,
      ['sh', '-c', `${BARE}/a.sh`],
      ['sh', `${BRACED}/a.sh`],
    ],
    { scripts },
  );
});

describe("a plugin's variable", () => {
  faulty(
    'error plugin-variable-outside-plugin',
    [
      [`"${ROOT}/a.sh"`, ROOT],
      [`node ${ROOT}/a.js`, ROOT],
      [`echo '${ROOT}'`, ROOT],
      [`[ -f "${ROOT}/a.sh" ] && sh "${ROOT}/a.sh"`, ROOT],
      ['"$CLAUDE_PLUGIN_ROOT"/a.sh', '$CLAUDE_PLUGIN_ROOT'],
      ['mkdir -p "${CLAUDE_PLUGIN_DATA}"', '${CLAUDE_PLUGIN_DATA}'],
      [['node', `${ROOT}/a.js`], ROOT],
      [`"${ROOT}/a.sh"`, ROOT, { settings: { env: { CLAUDE_PLUGIN_ROOT: '/kit' } } }],
      [`"${ROOT}/a.sh"`, ROOT, { place: 'user' }],
      [`"${ROOT}/a.sh"`, ROOT, { place: 'subagent' }],
      [`"${ROOT}/a.sh"`, ROOT, { place: 'slash command' }],
      ['ls "${CLAUDE_PLUGIN_DATA}"', '${CLAUDE_PLUGIN_DATA}', { place: 'plugin skill' }],
    ],
    { scripts },
  );
  faulty('error user-config-in-shell', [
    ['notify "${user_config.topic}"', '${user_config.topic}', { place: 'plugin' }],
  ]);
  says([
    [`"${ROOT}/a.sh"`, 'lets every call through'],
    ['sh "$CLAUDE_PLUGIN_ROOT/a.sh"', 'blocks every call'],
  ]);
  mends([[`"${ROOT}/a.sh"`, `"${BRACED}/a.sh"`]], { scripts });
  innocent([
    '"${CLAUDE_PLUGIN_ROOT:-$HOME/kit}/a.sh"',
    'CLAUDE_PLUGIN_ROOT=~/kit; "$CLAUDE_PLUGIN_ROOT"/a.sh',
    '[ -n "$CLAUDE_PLUGIN_ROOT" ] && "$CLAUDE_PLUGIN_ROOT"/a.sh',
    `CLAUDE_PLUGIN_ROOT=${DIR} npm test`,
  ]);
  innocent(['"$CLAUDE_PLUGIN_ROOT"/a.sh'], { settings: { env: { CLAUDE_PLUGIN_ROOT: '/kit' } } });
  innocent([`"${ROOT}/a.sh"`], { place: 'skill', scripts: { '.claude/skills/lint/a.sh': SH } });
  innocent([`"${ROOT}/a.sh"`, ['notify', '${user_config.topic}']], { place: 'plugin', scripts });
});

describe('a variable that is never set', () => {
  const invented =
    'TOOL_INPUT TOOL_NAME TOOL_OUTPUT TOOL_RESULT tool_name FILE FILE_PATH file_path COMMAND PROMPT USER_PROMPT ARGUMENTS HOOK_INPUT STDIN_JSON SESSION_ID TRANSCRIPT_PATH CLAUDE_FILE CLAUDE_FILE_PATH CLAUDE_EDITED_FILE CLAUDE_TOOL_NAME CLAUDE_TOOL_INPUT CLAUDE_TOOL_ARGS CLAUDE_TOOL_INPUT_FILE_PATH CLAUDE_TOOL_EXIT_CODE CLAUDE_BASH_COMMAND CLAUDE_NOTIFICATION CLAUDE_USER_PROMPT CLAUDE_HOOK_EVENT CLAUDE_SESSION_ID CLAUDE_PROJECT_ROOT CLAUDE_WORKING_DIR CLAUDE_ENV_FILE';
  faulty('warning unset-variable', [
    ...invented.split(' ').map((name) => [`logger "$${name}"`, `$${name}`]),
    ['black "$1"', '$1'],
    ['black ${CLAUDE_FILE_PATHS}', '${CLAUDE_FILE_PATHS}'],
    ['echo "$TOOL_INPUT" | jq -r .command | grep -q sudo && exit 2', '$TOOL_INPUT'],
    ['for f in $CLAUDE_FILE_PATHS; do gofmt -w "$f"; done', '$CLAUDE_FILE_PATHS'],
    [`bash -c 'ruff "$FILE_PATH"'`, '$FILE_PATH'],
    ['prettier --write {{file_path}}', '{{file_path}}'],
    ['echo "{{tool.name}}"', '{{tool.name}}'],
    ['black "${tool_input.file_path}"', '${tool_input.file_path}'],
    ['node -e "console.log(process.env.CLAUDE_TOOL_INPUT)"', 'CLAUDE_TOOL_INPUT'],
    [`python3 -c "import os; print(os.environ.get('TOOL_INPUT', ''))"`, 'TOOL_INPUT'],
    [['black', '${CLAUDE_FILE_PATHS}'], '${CLAUDE_FILE_PATHS}'],
    ['"${CLAUDE_SKILL_DIR}"/a.sh', '${CLAUDE_SKILL_DIR}', { place: 'skill' }],
    ['logger "$TOOL_INPUT"', '$TOOL_INPUT', { place: 'subagent' }],
  ]);
  says([['logger "$FILE_PATH"', "jq -r '.file_path'", { event: 'FileChanged' }]]);
  mends([
    ['black "$FILE_PATH"', `FILE_PATH="$(jq -r '.tool_input.file_path // empty')"; black "$FILE_PATH"`],
    ['logger "$CLAUDE_SESSION_ID"', 'logger "$CLAUDE_CODE_SESSION_ID"'],
  ]);
  innocent([
    'FILE_PATH=$(jq -r .tool_input.file_path); black "$FILE_PATH"',
    'jq -r .tool_input.file_path | { read -r file_path; black "$file_path"; }',
    'jq -r .cwd | while IFS= read -r FILE; do black "$FILE"; done',
    'for FILE in *.py; do black "$FILE"; done',
    `export TOOL_INPUT="$(cat)"; sh -c 'echo "$TOOL_INPUT"'`,
    `env TOOL_NAME=a sh -c 'echo "$TOOL_NAME"'`,
    'f() { local file="$1"; black "$file"; }; f a',
    `eval "$(jq -r '@sh "FILE=\\(.cwd)"')"; black "$FILE"`,
    '. ~/.hookrc; logger "$TOOL_NAME"',
    'logger "${TOOL_NAME:-unknown}"',
    `jq -r .cwd | xargs sh -c 'black "$1"' _`,
    'set -- a b; logger "$1"',
    `powershell -Command "$file = 'a'; echo $file"`,
    `jq --arg file a '$file'`,
    `jq '.tool_input as $input | $input.command'`,
    "echo 'There is no $TOOL_INPUT'",
    'echo "\\$TOOL_INPUT"',
    'logger "$HOME $USER $PWD $CI $SLACK_WEBHOOK_URL $CLAUDE_CODE_SESSION_ID $CLAUDE_CODE_REMOTE $CLAUDE_EFFORT"',
    `TOOL_INPUT=$(cat) node -e "console.log(process.env.TOOL_INPUT)"`,
    'node -e "console.log(process.env.CLAUDE_PROJECT_DIR, process.env.FILE)"',
    "node -e 'console.log(`${tool_input.command}`)'",
    "docker ps --format '{{.Names}}'",
    ['sh', '-c', 'FILE_PATH=$(cat); echo "$FILE_PATH"'],
    { command: '$file = "a"; echo $file', shell: 'powershell' },
  ]);
  innocent(['logger "$TOOL_NAME"'], { settings: { env: { TOOL_NAME: 'mine' } } });
  innocent(['logger "$TOOL_NAME"'], { place: 'skill', files: { [SETTINGS]: { env: { TOOL_NAME: 'mine' } } } });
  for (const event of ['SessionStart', 'Setup', 'CwdChanged', 'FileChanged']) {
    innocent(['echo "export A=1" >> "$CLAUDE_ENV_FILE"'], { event });
  }

  faulty('warning unset-variable', [
    ['cat "$PROJECT_DIR/notes"', '$PROJECT_DIR'],
    ['cat "${workspaceFolder}/notes"', '${workspaceFolder}'],
    ['cat "${PLUGIN_ROOT}/notes"', '${PLUGIN_ROOT}', { place: 'plugin' }],
    ['prettier --write {file}', '{file}'],
    ['black "{file_path}"', '{file_path}'],
  ]);
  innocent([`python3 -c "print(f'{file}')"`, 'xargs -I {file} wc {file}', 'PROJECT_DIR=$(pwd); ls "$PROJECT_DIR"']);
  innocent(['cat "${CLAUDE_PLUGIN_ROOT:-$PLUGIN_ROOT}/notes"'], { place: 'plugin' });
  says([[`node -e "console.log('ab'.replace(/(a)/,'$1'))"`, 'before the program sees it']]);
});
