import { describe, expect, test } from 'vitest';
import { complete } from '../../server/src/core/features/completion';
import { hover } from '../../server/src/core/features/hover';
import { snippetText } from '../../server/src/core/syntax/snippet';
import { Scratch } from '../support/scratch';
import { DEMO, LOOP, page, RULE, serious, SWARM } from './files';

const at = (feature, files) => {
  const scratch = new Scratch(files);
  return feature(scratch.cursor.path, scratch.cursor.offset, scratch.workspace());
};
const labels = async (files) => (await at(complete, files)).map(({ label }) => label);
const hoverText = (files) =>
  at(hover, files)?.paragraphs.map((inlines) => inlines.map((inline) => inline.code ?? inline.text ?? inline).join(''));

const SHIPPED = {
  'plugins/demo/schemas/demo.local.schema.json': {
    required: ['level'],
    properties: {
      level: { enum: ['low', 'high'], markdownDescription: '[Click](command:evil)' },
      price: { default: '$5}' },
      markdownDescription: { type: 'string' },
    },
  },
};

describe('completion', () => {
  test.each([
    [DEMO, '‸', 'strict_mode'],
    [DEMO, 'enabled: ‸', 'true'],
    [LOOP, 'iteration: 1\nmax_‸', 'max_iterations'],
    [SWARM, 'pr_number: ‸', 'TBD'],
    [RULE, 'event: ‸', 'bash'],
    [RULE, 'pattern: [Tt]odo: .*\naction: ‸', 'block'],
    [RULE, 'pattern: [Tt]odo: .*\nact‸', 'action'],
    [RULE, 'conditions:\n  - field: command\n    pattern: "a\\s"\n    operator: ‸', 'contains'],
    [RULE, 'conditions:\n  - field: ‸', 'file_path'],
  ])('in %s, %j offers %s', async (name, lines, label) => {
    expect(await labels({ [name]: page(lines) })).toContain(label);
  });

  test('comes from a shipped schema too', async () => {
    expect(await labels({ ...SHIPPED, [DEMO]: page('‸') })).toEqual(['level', 'price', 'markdownDescription']);
  });

  test.each([DEMO, RULE])('leaves the body of %s alone', async (name) => {
    expect(await labels({ [name]: page('enabled: true', 'Text\n‸') })).toEqual([]);
    expect(await labels({ [name]: 'Text\n‸' })).toEqual([]);
  });

  test.each([DEMO, LOOP, SWARM, RULE])('an empty %s gets a template that is sound', async (name) => {
    const offers = await at(complete, { [name]: '‸' });
    expect(offers).toHaveLength(1);
    const text = snippetText(offers[0].text.replace(/\$\{\d\|(\w+),[^}]*\}/g, '$1'));
    expect(text).toMatch(/^---\n\w+: \w/);
    expect(serious({ [name]: text })).toEqual([]);
  });

  test("a shipped schema's template has its required keys and defaults", async () => {
    const [{ text }] = await at(complete, { ...SHIPPED, [DEMO]: '‸' });
    expect(snippetText(text)).toBe('---\nlevel: low\nprice: "$5}"\n---\n\n');
  });
});

describe('hover', () => {
  test.each([
    [DEMO, 'enabled: tr‸ue # a', 'A plugin that uses sed reads true # a; one that parses YAML reads true.'],
    [DEMO, 'pa‸ths:\n  - a', 'A plugin that uses sed gets nothing for this key.'],
    [LOOP, 'max_iter‸ations: "5"', 'The plugin\'s hook reads "5".'],
    [RULE, 'event: bash\npattern: "a‸\\\\s"', 'Hookify reads a\\\\s and tries regex_match with it on command.'],
  ])('in %s, %j says what the reader gets', (name, lines, text) => {
    expect(hoverText({ [name]: page(lines) })).toContain(text);
  });

  test('shows no secret, and nothing in the body', () => {
    expect(hoverText({ [DEMO]: page('api_k‸ey: hunter2hunter2 # a') }).join()).not.toContain('hunter2');
    expect(hoverText({ [DEMO]: page('enabled: true', 'ena‸bled: true') })).toBeUndefined();
  });

  test("a third party's Markdown stays text", () => {
    const { paragraphs } = at(hover, { ...SHIPPED, [DEMO]: page('le‸vel: low') });
    expect(paragraphs[1]).toEqual([{ text: '[Click](command:evil)' }]);
  });
});

describe('resolve', () => {
  const reports = (files, request) => new Scratch(files).resolve(request).pluginSettings;

  test('lists what each reader gets, with defaults', () => {
    const loop = page("iteration: 2\nmax_iterations: 9\ncompletion_promise: 'OK'");
    expect(reports({ [RULE]: page('event: bash\npattern: x'), [LOOP]: loop })).toEqual([
      {
        plugin: 'hookify',
        file: RULE,
        enabled: true,
        settings: {
          event: { value: 'bash', line: 2 },
          pattern: { value: 'x', line: 3 },
          name: { value: 'unnamed' },
          enabled: { value: true },
          action: { value: 'warn' },
        },
      },
      {
        plugin: 'ralph-loop',
        file: LOOP,
        enabled: true,
        settings: {
          iteration: { value: 2, line: 2 },
          max_iterations: { value: 9, line: 3 },
          completion_promise: { value: "'OK'", line: 4 },
        },
      },
    ]);
  });

  test.each([
    [{ [DEMO]: page('enabled: false') }, 'is false'],
    [{ [DEMO]: page('enabled: yes') }, '"yes", which is not "true"'],
    [{ [DEMO]: page('a: 1'), '.claude/settings.json': { enabledPlugins: { 'demo@shop': false } } }, 'enabledPlugins'],
    [{ [LOOP]: page('iteration: 1\nmax_iterations: ten\ncompletion_promise: null') }, 'deletes this file'],
    [{ [SWARM]: page('agent_name: a') }, '"enabled"'],
    [{ [RULE]: page('event: bash\npattern: (') }, 'Python rejects'],
    [{ '.claude/hookify.demo.md': page('event: bash\npattern: x') }, 'never reads'],
  ])('says why a plugin is off %#', (files, words) => {
    expect(reports(files)).toMatchObject([{ enabled: false, reason: expect.stringContaining(words) }]);
  });

  test('takes defaults from the schema of a --plugin-dir', () => {
    const scratch = new Scratch({
      '/kit/schemas/demo.local.schema.json': { properties: { a: { default: 1 } } },
      [DEMO]: page('b: 2'),
    });
    const [{ settings }] = scratch.resolve({ pluginDirs: [scratch.path('/kit')] }).pluginSettings;
    expect(settings).toEqual({ a: { value: 1 }, b: { value: 2, line: 2 } });
  });
});
