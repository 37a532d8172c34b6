import { expect, test } from 'vitest';
import { run, serve, withHooks } from './support';

const DENY = JSON.stringify({ hookSpecificOutput: { hookEventName: 'PreToolUse', permissionDecision: 'deny' } });

test.each([
  ['2xx with a deny', (response) => response.end(DENY), ['deny', 'deny'], { status: 200, decision: 'deny' }],
  ['2xx with no body', (response) => response.writeHead(204).end(), ['allow', 'allow'], { status: 204 }],
  ['plain text', (response) => response.end('no'), ['allow', 'deny'], { summary: expect.stringContaining('not JSON') }],
  ['500 with a deny', (response) => response.writeHead(500).end(DENY), ['allow', 'deny'], { status: 500 }],
  [
    'a redirect',
    (response) => response.writeHead(307, { location: '/other' }).end(),
    ['allow', 'deny'],
    { status: 307 },
  ],
])('%s', async (_, respond, [open, closed], first) => {
  const { url } = await serve(respond);
  expect(await run(withHooks([{ type: 'http', url }]))).toMatchObject({ verdict: open, runs: [first] });
  expect((await run(withHooks([{ type: 'http', url, onFailure: 'block' }]))).verdict).toBe(closed);
});

test('a refused connection lets the call through', async () => {
  const { url, close } = await serve(() => undefined);
  close();
  const explanation = await run(withHooks([{ type: 'http', url }]));
  expect(explanation).toMatchObject({
    verdict: 'allow',
    runs: [{ ended: 'failed', stderr: expect.stringContaining('ECONNREFUSED') }],
  });
});

test('a slow server lets the call through', async () => {
  const { url } = await serve(() => undefined);
  expect(await run(withHooks([{ type: 'http', url, timeout: 0.2 }]))).toMatchObject({
    verdict: 'allow',
    runs: [{ ended: 'timed-out' }],
  });
});

test('the event is posted, with only the allowed variables in the headers', async () => {
  const { url, requests } = await serve((response) => response.end());
  const handler = { type: 'http', url, headers: { 'X-Values': '$A,${B},$C' }, allowedEnvVars: ['A', 'B'] };
  await run(withHooks([handler], 'PreToolUse', { env: { A: 'a', B: 'b', C: 'c' } }));
  await run(
    withHooks([handler], 'PreToolUse', { env: { A: 'a', B: 'b', C: 'c' }, httpHookAllowedEnvVars: ['B', 'C'] }),
  );
  expect(requests.map(({ method, headers }) => [method, headers['x-values']])).toEqual([
    ['POST', 'a,b,'],
    ['POST', ',b,'],
  ]);
  expect(JSON.parse(requests[0].body)).toMatchObject({ tool_name: 'Bash', tool_input: { command: 'acme build' } });
});
