import { expect, test } from 'vitest';
import { fixAll } from '../../server/src/core/features/fix';
import { fixedText } from '../support/fixes';
import { Scratch } from '../support/scratch';
import { DEMO, LOOP, page, RULE, serious, SWARM } from './files';

const GOOD = {
  [DEMO]: page('enabled: true'),
  [LOOP]: page('iteration: 1\nmax_iterations: 5\ncompletion_promise: null'),
  [SWARM]: page('agent_name: a\ntask_number: 3.10\npr_number: 7\ncoordinator_session: lead\nenabled: true'),
  [RULE]: page('event: bash\npattern: sudo'),
};

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const severities = (name, content) => serious({ [name]: content }).map((finding) => finding.split(':')[0]);

// For an unknown plugin, ralph-loop, multi-agent-swarm and hookify: Warning, Error or nothing.
test.each([
  ['as it should be', (text) => text, '', '----'],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n'), 'hidden-frontmatter', 'WEE-'],
  ['a byte-order mark', (text) => `\uFEFF${text}`, 'hidden-frontmatter', 'WEEE'],
  ['UTF-16', utf16, 'hidden-frontmatter', 'WEEE'],
  ['a blank after the first marker', (text) => text.replace('---', '--- '), 'hidden-frontmatter', 'WEE-'],
  ['a blank after the second marker', (text) => text.replace('\n---', '\n--- '), 'hidden-frontmatter', 'WEW-'],
  ['a blank line first', (text) => `\n${text}`, 'text-before-frontmatter', 'WWWE'],
  ['a heading first', (text) => `# Title\n${text}`, 'text-before-frontmatter', 'WWWE'],
  ['never closed', (text) => text.replace('\n---', '\n'), 'unclosed-frontmatter', 'EEEE'],
  ['no frontmatter', () => 'Prose.\n', 'missing-frontmatter', 'WEEE'],
  ['empty frontmatter', () => page('# nothing'), 'missing-frontmatter', 'WEEE'],
  ['a rule in the body', (text) => `${text}\n---\nMore.\n`, '', '----'],
])('%s', (_, change, rule, expected) => {
  const wanted = [...expected].map((letter) => ({ W: [`warning ${rule}`], E: [`error ${rule}`] })[letter] ?? []);
  expect(Object.entries(GOOD).map(([name, text]) => severities(name, change(text)))).toEqual(wanted);
});

test.each([
  ['title: "open', 'error invalid-frontmatter'],
  ['a:\n\t- b', 'error invalid-frontmatter'],
  ['- a', 'error invalid-frontmatter'],
  ['title: Release: next', 'warning invalid-frontmatter'],
  ['enabled:true', 'warning invalid-frontmatter'],
  ['a: 1\na: 2', 'warning repeated-setting'],
  ['a:\n  b: 1\n  b: 2', 'warning duplicate-key'],
])('in %j', (lines, finding) => expect(severities(DEMO, page(lines))).toEqual([finding]));

test('fixes keep the text and mend the bytes', () => {
  const late = new Scratch({ [DEMO]: '# Title\r\n---\r\nenabled: true\r\n---\r\nBody 🎉\r\n' });
  expect(fixedText(late, DEMO)).toBe('---\nenabled: true\n---\n# Title\nBody 🎉\n');
  const wide = new Scratch({ [DEMO]: utf16(GOOD[DEMO]) });
  const saved = fixAll(wide.files(), wide.workspace(), () => true).workspace.read(wide.path(DEMO));
  expect([saved.text, saved.storage]).toEqual([GOOD[DEMO], { encoding: 'utf-8', bom: false }]);
});

test.each([
  ['.claude/hookify.demo.md', RULE],
  ['.claude/hookify-demo.local.md', RULE],
  ['.claude/hooks/hookify.demo.local.md', RULE],
  ['hookify.demo.local.md', RULE],
  ['.claude/ralph-wiggum.local.md', LOOP],
  ['.claude/ralph-loop.md', LOOP],
  ['.claude/multi_agent_swarm.local.md', SWARM],
])('%s is never read, and belongs at %s', (name, proper) => {
  const scratch = new Scratch({ [name]: GOOD[proper] });
  expect(scratch.check()).toMatchObject([{ rule: 'unread-plugin-file', effect: 'file-unread' }]);
  expect(fixedText(scratch, proper)).toBe(GOOD[proper]);
});

test('a hookify rule is told by its keys, and is not for all projects in the home folder', () => {
  expect(severities(DEMO, page('name: a\nevent: bash\npattern: x'))).toEqual(['warning unread-plugin-file']);
  expect(severities(`~/${RULE}`, GOOD[RULE])).toEqual(['warning unread-plugin-file']);
});

test('other Markdown is not ours', () => {
  const names = ['CLAUDE.local.md', '.claude/CLAUDE.local.md', '.claude/claude-security-guidance.local.md'];
  const others = ['notes.local.md', '.claude/rules/mine.local.md', '.claude/hookify-notes.md'];
  const files = Object.fromEntries([...names, ...others].map((name) => [name, 'Prose.\n']));
  expect(new Scratch({ ...files, 'examples/hookify.demo.local.md': GOOD[RULE] }).files()).toEqual([]);
});

test('one line of .gitignore covers every such file', () => {
  const scratch = new Scratch({ '.git/HEAD': '', '.gitignore': 'dist', ...GOOD });
  expect(scratch.check().map(({ rule }) => rule)).toEqual(Array(4).fill('not-git-ignored'));
  expect(fixedText(scratch, '.gitignore', { safeOnly: true })).toBe('dist\n.claude/*.local.md\n');
});
