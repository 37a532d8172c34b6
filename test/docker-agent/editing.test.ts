import { Validator } from '@cfworker/json-schema';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { hoverAtCursor, labelsAtCursor } from '../support/at-cursor';
import { REPOSITORY, Scratch } from '../support/scratch';
import { agent, DROP_IN, guard, RUN, scratchWith } from './support';

const labels = (...parts) => labelsAtCursor(scratchWith(agent(...parts)));

test("the events on offer are those of the file's version", async () => {
  expect((await labels('‸', 5)).sort()).toEqual(['post_tool_use', 'pre_tool_use', 'session_end', 'session_start']);
  expect(await labels('‸', null)).toHaveLength(26);
  expect(await labelsAtCursor(new Scratch({ [DROP_IN]: 'sess‸' }))).toContain('session_start');
});

test("a handler's keys are those of its type", async () => {
  const keys = await labels('stop:\n  - type: model\n    ‸');
  expect(keys.sort()).toEqual(['model', 'name', 'on_error', 'prompt', 'schema', 'timeout']);
  expect(await labels('stop:\n  - type: ‸')).toEqual(['command', 'builtin', 'model']);
});

test('builtins are offered to a builtin handler only', async () => {
  expect(await labels('stop:\n  - type: builtin\n    command: ‸')).toContain('add_date');
  expect(await labels('stop:\n  - type: builtin\n    command: add‸')).toContain('add_date');
  expect(await labels('stop:\n  - type: command\n    command: ‸')).toEqual([]);
});

test.each(['‸', 'shell|‸', '"shell|wr‸"'])('the matcher %j offers tools', async (matcher) => {
  expect(await labels(guard(matcher))).toContain('write_file');
});

test('hover explains matchers, builtins and events', () => {
  const hover = (hooks) => hoverAtCursor(scratchWith(agent(hooks)));
  expect(hover(guard('(edit|write)‸_file'))).toMatch(
    /\^\(\?:\(edit\|write\)_file\)\$.*\n.*matches edit_file, write_file\.$/,
  );
  expect(hover('stop: [{type: builtin, command: add‸_date}]')).toContain("today's date");
  expect(hover(`st‸op: [${RUN}]`)).toMatch(/finished its answer.\nHolds handlers directly. Cannot be blocked/);
});

test('the rest of the file gets nothing', async () => {
  const text = agent(`stop: [${RUN}]`);
  expect(hoverAtCursor(scratchWith(text.replace('model', 'mo‸del')))).toBeUndefined();
  expect(await labelsAtCursor(scratchWith(`${text}    ‸`))).toEqual([]);
  expect(await labelsAtCursor(scratchWith(`${text}‸`))).toEqual([]);
});

test('the generated schema accepts the example, and not a handler without its group', () => {
  const read = (path) => parse(fs.readFileSync(`${REPOSITORY}/${path}`, 'utf8'));
  const validator = new Validator(read('schemas/docker-agent.schema.json'), '7');
  expect(validator.validate(read('examples/docker-agent/docker-agent.yaml')).valid).toBe(true);
  expect(validator.validate(parse(agent(`pre_tool_use: [${RUN}]`))).valid).toBe(false);
});
