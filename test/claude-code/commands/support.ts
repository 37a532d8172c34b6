import { expect, test } from 'vitest';
import { expectFixesToHold, fixedText } from '../../support/fixes';
import { Scratch } from '../../support/scratch';

export const SETTINGS = '.claude/settings.json';
export const SH = '#!/bin/sh\nexit 0\n';
/** The project's folder, as a careful command writes it. */
export const DIR = '"$CLAUDE_PROJECT_DIR"';

/** A row's handler is a command, an array in exec form, or an object. */
function handlerOf(written) {
  if (typeof written === 'string') return { type: 'command', command: written };
  if (Array.isArray(written)) return { type: 'command', command: written[0], args: written.slice(1) };
  return { type: 'command', ...written };
}

const frontmatter = (hooks) => `---\nname: lint\ndescription: Lints\nhooks: ${JSON.stringify(hooks)}\n---\n`;
const MANIFEST = { '.claude-plugin/plugin.json': { name: 'lint' } };

const PLACES = {
  project: (hooks, settings) => ({ [SETTINGS]: { ...settings, hooks } }),
  user: (hooks) => ({ [`~/${SETTINGS}`]: { hooks } }),
  plugin: (hooks) => ({ ...MANIFEST, 'hooks/hooks.json': { hooks } }),
  skill: (hooks) => ({ '.claude/skills/lint/SKILL.md': frontmatter(hooks) }),
  'plugin skill': (hooks) => ({ ...MANIFEST, 'skills/lint/SKILL.md': frontmatter(hooks) }),
  'slash command': (hooks) => ({ '.claude/commands/lint.md': frontmatter(hooks) }),
  subagent: (hooks) => ({ '.claude/agents/lint.md': frontmatter(hooks) }),
};

/** `setup` may have `event`, `place`, `group`, other `hooks`, `settings`, `files` and executable `scripts`. */
export function withHook(handler, setup = {}) {
  const { event = 'PreToolUse', place = 'project', group, hooks, settings, files, scripts = {} } = setup;
  const all = { ...hooks, [event]: [{ ...group, hooks: [handlerOf(handler)] }] };
  return new Scratch({ ...PLACES[place](all, settings), ...files, ...scripts }, Object.keys(scripts));
}

/** Each finding as "severity rule: text", with the text as the shell sees it. */
export const findings = (scratch) => scratch.brief().map((line) => line.replace(/\\(["\\])/g, '$1'));

const title = (handler, setup) =>
  [JSON.stringify(handler), setup?.event, setup?.place && `in a ${setup.place}`].filter(Boolean).join(' ');

/** Rows of handler, underlined text and setup. Each gives this one finding, and its fixes hold. */
export function faulty(finding, rows, shared = {}) {
  for (const [handler, text, setup] of rows) {
    test(`${finding}: ${title(handler, setup)}`, () => {
      const scratch = withHook(handler, { ...shared, ...setup });
      expect(findings(scratch)).toEqual([`${finding}: ${text}`]);
      expectFixesToHold(scratch);
    });
  }
}

export function innocent(handlers, setup = {}) {
  for (const handler of handlers) {
    test(`quiet: ${title(handler, setup)}`, () => expect(findings(withHook(handler, setup))).toEqual([]));
  }
}

/** Rows of handler, a part of its one message, and setup. */
export function says(rows, shared = {}) {
  for (const [handler, words, setup] of rows) {
    test(`"${words}": ${title(handler, setup)}`, () => {
      const messages = withHook(handler, { ...shared, ...setup })
        .check()
        .map(({ message }) => message);
      expect(messages).toEqual([expect.stringContaining(words)]);
    });
  }
}

/** Rows of handler, the handler after all fixes, and setup. */
export function mends(rows, shared = {}) {
  for (const [handler, mended, setup] of rows) {
    test(`mends ${title(handler, setup)}`, () => {
      const { hooks } = JSON.parse(fixedText(withHook(handler, { ...shared, ...setup }), SETTINGS));
      expect(Object.values(hooks).flat()).toEqual([{ hooks: [handlerOf(mended)] }]);
    });
  }
}
