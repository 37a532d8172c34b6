import { describe, expect, test } from 'vitest';
import { fixedText } from '../support/fixes';
import { Scratch } from '../support/scratch';
import { DEMO, LOOP, page, serious, SWARM } from './files';

describe('an unknown plugin', () => {
  test.each([
    'enabled: "true"\nmax_retries: "3"',
    "mode: 'strict'\nother: 3 # a remark",
    'paths:\n  - src\n  - a/../b\nlimits:\n  enabled: yes\nnote: |\n  Two\n  lines',
    'max_cost_usd: 2.5\nmax_depth: null\nrange: 1..2\n__proto__: 1',
  ])('may write %j', (lines) => expect(serious({ [DEMO]: page(lines) })).toEqual([]));

  test.each([
    ['enabled: yes', 'invalid-setting: yes', 'enabled: true'],
    ["enabled: 'true'", "invalid-setting: 'true'", 'enabled: true'],
    ['strict_mode: 0', 'invalid-setting: 0', 'strict_mode: false'],
    ['enabled: True', 'misread-value: True', 'enabled: true'],
    ['enabled: true  ', 'misread-value:   ', 'enabled: true'],
    ['mode: 🎉 # why', 'misread-value: # why', '# why\nmode: 🎉'],
    ['max_size: 0x10', 'misread-value: 0x10', 'max_size: 16'],
    ['max_size: big', 'invalid-setting: big', 'max_size: big'],
    ['mode: a\nmode: b', 'repeated-setting: mode', 'mode: b'],
    ['out: [a/../../b]', 'path-leaves-project: a/../../b', 'out: [a/../../b]'],
  ])('is warned of %j', (lines, finding, fixed) => {
    expect(serious({ [DEMO]: page(lines) })).toEqual([`warning ${finding}`]);
    expect(fixedText(new Scratch({ [DEMO]: page(lines) }), DEMO)).toBe(page(fixed));
  });

  test('the message says what the reader gets, and no secret', () => {
    const findings = new Scratch({
      [DEMO]: page('enabled: true # for now\napi_key: ' + 'hunter2'.repeat(20) + ' # mine'),
    }).check();
    expect(findings[0].message).toContain('reads "true # for now", which is not "true"');
    expect(JSON.stringify([findings[1].message, findings[1].fixes])).not.toContain('hunter2');
  });

  test('a key below a rule in the body joins the settings', () => {
    const [finding] = new Scratch({ [DEMO]: page('mode: a', 'Text\n---\nNote: b\nmode: c\n') }).check();
    expect(finding).toMatchObject({ rule: 'rule-in-body', message: expect.stringContaining('"a\\nc"') });
  });

  test.each([
    ['Enabled: true', ['warning unread-setting']],
    ['enabeld: true', ['warning unread-setting']],
    ['  enabled: true', ['warning misread-value']],
    ['enable: true', []],
  ])('%j gives %j', (line, expected) => {
    expect(serious({ [DEMO]: page(line) }).map((finding) => finding.split(':')[0])).toEqual(expected);
  });
});

describe('ralph-loop', () => {
  const good = 'active: true\niteration: 1\nmax_iterations: 10\ncompletion_promise: "DONE"\nsession_id: ';
  test.each([
    ['10', '0'],
    ['"DONE"', 'null'],
    ['"DONE"', '42'],
    ['"DONE"', '"all "green""'],
    ['active: true', "started_at: '2026-01-01' # today"],
    ['10', '"10"', 'error invalid-setting: "10"'],
    ['10', '-1', 'error invalid-setting: -1'],
    ['10', '2.5', 'error invalid-setting: 2.5'],
    ['10', '10 # at most', 'error misread-value: # at most'],
    ['10', '010', 'warning misread-value: 010'],
    ['10', '10\niteration: 2', 'error repeated-setting: iteration'],
    [': 1\n', ':1\n', 'error uncounted-loop: iteration:1'],
    ['iteration: 1\n', '', 'error missing-setting: ---'],
    ['max_iterations', 'maxIterations', 'error unread-setting: maxIterations'],
    ['completion_promise: "DONE"\n', '', 'warning missing-setting: ---'],
    ['"DONE"', "'DONE'", "warning misread-value: 'DONE'"],
    ['"DONE"', '>-\n  DONE', 'warning misread-value: completion_promise'],
    ['"DONE"', '"ALL  DONE"', 'warning unreachable-promise: "ALL  DONE"'],
    ['true', 'false', 'warning inactive-loop-runs: false'],
    ['active: true', 'enabled: false', 'warning unread-setting: enabled'],
    ['10\ncompletion_promise: "DONE"', '0\ncompletion_promise: ""', 'warning endless-loop: 0'],
  ])('%j as %j', (from, to, ...findings) => {
    expect(serious({ [LOOP]: page(good.replace(from, to)) })).toEqual(findings);
  });

  test.each([
    ['\n\n', 'error missing-body: ---'],
    ['---\n', 'error missing-body: ---'],
    ['Go.\n---\niteration: 2\n', 'error rule-in-body: iteration'],
  ])('with the body %j', (body, finding) => expect(serious({ [LOOP]: page(good, body) })).toEqual([finding]));
});

describe('multi-agent-swarm', () => {
  const good = 'agent_name: auth\ntask_number: 3.5\npr_number: TBD\ncoordinator_session: "lead"\nenabled: true';
  test.each([
    ['TBD', '"12"'],
    ['3.5', '3.5.1'],
    ['true', 'true\ndependencies:\n  - Task 1\nadditional_instructions: |\n  Be brief.'],
    ['true', '"true"', 'error invalid-setting: "true"'],
    ['true', 'True', 'error misread-value: True'],
    ['true', 'no', 'warning invalid-setting: no'],
    ['TBD', 'tbd', 'warning invalid-setting: tbd'],
    ['"lead"', "'lead'", "warning misread-value: 'lead'"],
    ['true', 'true\ndependencies: Task 1', 'warning invalid-setting: Task 1'],
  ])('%j as %j', (from, to, ...findings) => {
    expect(serious({ [SWARM]: page(good.replace(from, to)) })).toEqual(findings);
  });
});
