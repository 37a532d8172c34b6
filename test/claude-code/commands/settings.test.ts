import { expect, test } from 'vitest';
import { expectFixesToHold } from '../../support/fixes';
import { Scratch } from '../../support/scratch';
import { DIR, findings, SETTINGS, SH } from './support';

const line = (command, key = 'statusLine') => ({ [key]: { type: 'command', command } });

test.each([
  [line('echo "$(pwd)'), ['error shell-syntax-error: "$(pwd)']],
  [line(`${DIR}/status.sh`), [`error script-not-found: ${DIR}/status.sh`]],
  [line(`${DIR}/plain.sh`, 'fileSuggestion'), [`error script-not-executable: ${DIR}/plain.sh`]],
  [line('sh plain.sh'), ['warning relative-script-path: plain.sh']],
  [line('i=$(cat); jq -r .model.id <<< "$i"'), ['warning bash-only-syntax: <<<']],
  [line('"${CLAUDE_PLUGIN_ROOT}"/plain.sh 2>&1'), ['error plugin-variable-outside-plugin: ${CLAUDE_PLUGIN_ROOT}']],
  [line('node C:\\Users\\me\\status.js'), ['warning backslashes-in-path: C:\\Users\\me\\status.js']],
  [line('~/.claude/statusline.sh'), []],
  [line('npx -y ccusage statusline'), []],
  [line('input=$(cat); echo "$input" | jq -r .model.display_name || exit 1'), []],
  [{ apiKeyHelper: 'echo "$KEY' }, ['error shell-syntax-error: "$KEY']],
  [{ apiKeyHelper: `${DIR}/key.sh` }, ['warning unset-variable: $CLAUDE_PROJECT_DIR']],
  [{ apiKeyHelper: './key.sh' }, ['warning script-not-found: ./key.sh']],
  [{ awsAuthRefresh: 'source ~/.aws/env' }, ['warning bash-only-syntax: source']],
  [{ apiKeyHelper: 'sh plain.sh' }, []],
  [{ apiKeyHelper: 'op read op://work/claude/key' }, []],
  [{ apiKeyHelper: '' }, []],
  [{ apiKeyHelper: 'C:\\tools\\key.exe' }, []],
  [{ apiKeyHelper: 'type %USERPROFILE%\\key.txt' }, []],
  [{ apiKeyHelper: "for /f %i in ('vault read key') do @echo %i" }, []],
])('%j gives %j', (settings, expected) => {
  const scratch = new Scratch({ [SETTINGS]: settings, 'plain.sh': SH });
  expect(findings(scratch)).toEqual(expected);
  expectFixesToHold(scratch);
});
