import { describe, expect, test } from 'vitest';
import { faulty, innocent, mends, withHook } from './support';

const command = (more) => ({ command: 'npm test', ...more });
const prompt = (text, type = 'prompt') => ({ type, prompt: text });
const http = (more) => ({ type: 'http', url: 'http://localhost:8080/hook', ...more });
const header = (value, allowedEnvVars?) => http({ headers: { Authorization: value }, allowedEnvVars });

describe('timeouts', () => {
  faulty('warning timeout-in-milliseconds', [
    ...[1000, 1500, 3000, 5000, 10_000, 30_000, 60_000, 600_000].map((timeout) => [command({ timeout }), `${timeout}`]),
    [http({ timeout: 2000 }), '2000'],
    [{ ...prompt('Safe?'), timeout: 15_000 }, '15000'],
    [command({ timeout: 5000 }), '5000', { place: 'skill' }],
  ]);
  mends([[command({ timeout: 2500 }), command({ timeout: 3 })]]);
  innocent([0.5, 5, 60, 300, 500, 900, 1200, 1800, 3600, 7200, 86_400].map((timeout) => command({ timeout })));
});

describe('types', () => {
  faulty('error unsupported-handler-type', [
    [prompt('Greet'), '"prompt"', { event: 'SessionStart' }],
    [http(), '"http"', { event: 'SessionStart' }],
    [prompt('Sum up', 'agent'), '"agent"', { event: 'SessionEnd' }],
    [prompt('Keep notes'), '"prompt"', { event: 'PreCompact' }],
  ]);
  faulty('warning unsupported-handler-type', [
    [http(), '"http"', { event: 'Setup' }],
    [prompt('Tell me'), '"prompt"', { event: 'PostCompact', place: 'plugin' }],
  ]);
  for (const event of ['Stop', 'SubagentStop', 'UserPromptSubmit', 'PostToolUse']) {
    innocent([prompt('Done? $ARGUMENTS'), prompt('Check', 'agent'), http()], { event });
  }
});

describe('fields that do nothing', () => {
  const fields = {
    onError: 'warn',
    continueOnError: true,
    env: { A: '1' },
    cwd: 'web',
    enabled: false,
    blocking: true,
    timeoutMs: 5,
    timout: 5,
    background: true,
    priority: 1,
    matcher: 'Bash',
    once: true,
    headers: {},
  };
  faulty('warning ignored-hook-field', [
    ...Object.entries(fields).map(([key, value]) => [command({ [key]: value }), `"${key}"`]),
    ...Object.entries({ timeout: 5, if: 'Bash(git *)', async: true, tools: ['Bash'], matchers: 'Bash' }).map(
      ([key, value]) => ['npm test', `"${key}"`, { group: { [key]: value } }],
    ),
    [http({ async: true }), '"async"'],
    [http({ method: 'PUT' }), '"method"'],
    [{ command: 'true', args: [], shell: 'bash' }, '"shell"'],
    [command({ onFailure: 'block', async: true }), '"onFailure"'],
    [command({ onFailure: 'block' }), '"onFailure"', { event: 'Stop' }],
    [command({ onError: 'warn' }), '"onError"', { place: 'subagent' }],
  ]);
  faulty('info ignored-hook-field', [[command({ flavour: 1 }), '"flavour"']]);
  mends([
    ['npm test', command({ timeout: 5 }), { group: { timeout: 5 } }],
    [command({ timout: 5 }), command({ timeout: 5 })],
  ]);
  innocent(
    [
      { description: 'Tests' },
      { _comment: 'a' },
      { '//': 'a' },
      { statusMessage: 'Testing' },
      { onFailure: 'block' },
      { once: false },
    ].map(command),
  );
  innocent(['npm test'], { group: { description: 'Tests', id: 'tests' } });
  innocent([command({ once: true })], { place: 'skill' });
});

describe('placeholders in prompts', () => {
  const invented = [
    '$TOOL_INPUT',
    '$TOOL_RESULT',
    '${TOOL_NAME}',
    '$tool_name',
    '$USER_PROMPT',
    '$TRANSCRIPT_PATH',
    '{{tool.input}}',
    '${tool_input.command}',
  ];
  faulty(
    'warning variable-in-prompt',
    invented.map((text) => [prompt(`Is ${text} safe?`), text]),
  );
  mends([[prompt('Safe? $TOOL_INPUT'), prompt('Safe? $ARGUMENTS')]]);
  innocent(
    [
      'Safe? $ARGUMENTS',
      'Deny writes under $HOME',
      'It may cost $5',
      'Deny rm $FILE',
      'Look at tool_input.command',
    ].map((text) => prompt(text)),
  );
});

describe('variables in headers', () => {
  faulty('warning header-variable-not-allowed', [
    [header('Bearer ${TOKEN}'), '${TOKEN}'],
    [header('$TOKEN', []), '$TOKEN'],
    [header('$USER_ID:$TOKEN', ['USER_ID']), '$TOKEN'],
    [header('$TOKEN', ['token']), '$TOKEN'],
    [header('$TOKEN', ['$TOKEN']), '$TOKEN'],
    [header('$TOKEN'), '$TOKEN', { settings: { env: { TOKEN: 'a' } } }],
    [header('$TOKEN', ['TOKEN']), '$TOKEN', { settings: { httpHookAllowedEnvVars: ['OTHER'] } }],
    [header('$TOKEN'), '$TOKEN', { place: 'plugin' }],
    [header('$TOKEN'), '$TOKEN', { place: 'skill' }],
  ]);
  mends([[header('$A:$B'), header('$A:$B', ['A', 'B'])]]);
  innocent([header('${A}:$B', ['B', 'A']), header('costs 5$'), header('$5'), header('none', ['UNUSED'])]);
  innocent([header('$TOKEN', ['TOKEN'])], { settings: { httpHookAllowedEnvVars: ['TOKEN'] } });
});

describe('allowedHttpHookUrls', () => {
  const urls = [
    'http://localhost:8080/hook',
    'http://localhost/hook',
    'http://127.0.0.1:8080/a/b?x=1',
    'http://LOCALHOST:8080/Up',
    'http://localhost:8080',
  ];

  // Which of the URLs Claude Code called.
  test.each([
    ['*', [0, 1, 2, 3, 4]],
    ['http://*', [0, 1, 2, 3, 4]],
    ['http://localhost/*', [1]],
    ['http://localhost:80/*', [1]],
    ['http://localhost:*', [0, 1, 3, 4]],
    ['http://localhost*', [0, 1, 3, 4]],
    ['http://localhost:8080', [0, 3, 4]],
    ['http://localhost:8080/', [4]],
    ['*://*/hook', [0, 1]],
    ['http://*:8080/a/*', [2]],
    ['http://127.0.0.1:8080/a/b', []],
    ['http://localhost:8080/up', []],
    ['localhost:8080/*', []],
    ['*localhost*', []],
    ['http*', []],
  ])('%s allows %j', (pattern, called) => {
    for (const [index, url] of urls.entries()) {
      const scratch = withHook(http({ url }), { settings: { allowedHttpHookUrls: [pattern] } });
      const allowed = called.includes(index);
      expect(scratch.brief()).toEqual(allowed ? [] : [`warning hook-url-not-allowed: "${url}"`]);
      expect(scratch.resolve().hooks.map(({ active }) => active)).toEqual([allowed]);
    }
  });
});

describe('secrets', () => {
  const SECRET = 'q7Lm2Vx9Rt4Bn8Kc';
  for (const place of ['project', 'plugin', 'skill', 'subagent']) {
    faulty('warning secret-in-shared-file', [
      [header(`Bearer ${SECRET}`), SECRET, { place }],
      [`API_TOKEN=${SECRET} npm run report`, SECRET, { place }],
    ]);
  }
  innocent([header(`Bearer ${SECRET}`)], { place: 'user' });
});

describe('URLs', () => {
  faulty('warning unusable-hook-url', [
    [http({ url: 'localhost:8080/hook' }), '"localhost:8080/hook"'],
    [http({ url: 'http://localhost:8080/?key=$HOOK_KEY' }), '$HOOK_KEY'],
  ]);
  innocent([http({ url: 'http://localhost:8080/?$filter=a' })]);
});
