import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY, Scratch } from '../support/scratch';
import { command, withHooks } from './support';

const scenario = (lines) =>
  `scenarios:\n  - name: a build\n    tool: Bash\n    input: { command: acme build }\n${lines}`;

test("the example policy's scenarios pass, and leave an audit log", () => {
  const scratch = new Scratch();
  fs.cpSync(path.join(REPOSITORY, 'examples/policy'), scratch.project, { recursive: true });
  fs.rmSync(scratch.path('.claude/audit.log'), { force: true });
  expect(scratch.hookline(['test'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\n6 passed, 0 failed\n$/),
  });
  expect(scratch.read('.claude/audit.log')).toContain('"target":"npm test"');
  expect(scratch.brief()).toEqual([]);
});

test('a failure shows expected against actual, and why', () => {
  const scratch = withHooks([command('echo no >&2; exit 1')]);
  scratch.write('hookline.test.yaml', scenario('    expect: deny\n'));
  const { status, stdout } = scratch.hookline(['test']);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /FAIL +a build +deny +allow[^]*hookline.test.yaml:2[^]*Exit code 1 does not block[^]*0 passed, 1 failed/,
  );
  const json = JSON.parse(scratch.hookline(['test', '--format', 'json']).stdout);
  expect(json).toMatchObject({
    passed: 0,
    failed: 1,
    scenarios: [{ name: 'a build', line: 2, expected: 'deny', actual: 'allow' }],
  });
});

test('"run: false" leaves the hooks alone', () => {
  const scratch = withHooks([command('exit 2')]);
  scratch.write('rules.yaml', scenario('    run: false\n    expect: allow\n'));
  expect(scratch.hookline(['test', 'rules.yaml']).status).toBe(0);
});

test("the machine's own layers count only when asked for", () => {
  const scratch = withHooks([]);
  scratch.write('~/.claude/settings.json', { permissions: { deny: ['Bash'] } });
  scratch.write('hookline.test.yaml', scenario('    expect: allow\n'));
  expect([scratch.hookline(['test']).status, scratch.hookline(['test', '--all-layers']).status]).toEqual([0, 1]);
});

test.each([
  [scenario('    expected: deny\n'), /hookline.test.yaml:5: "expected" is not a valid name/],
  [scenario('    event: PreToolUs\n    expect: deny\n'), /hookline.test.yaml:2: .*no event "PreToolUs"/],
  [`folder: nowhere\n${scenario('    expect: deny\n')}`, /hookline.test.yaml:1: There is no folder "nowhere"/],
  [scenario('    expect: deny\n').repeat(2), /hookline.test.yaml:1: "scenarios" is written twice/],
  [`${scenario('    expect: deny\n')}---\nscenarios: []`, /hookline.test.yaml:7: This starts a second YAML document/],
  ['scenarios: [', /not valid YAML/],
  ['', /needs a list of "scenarios"/],
])('a faulty file is wrong usage: %j', (text, message) => {
  const { status, stderr } = new Scratch({ 'hookline.test.yaml': text }).hookline(['test']);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
});

test('no scenario file is no pass', () => {
  expect(new Scratch().hookline(['test']).status).toBe(2);
});
