// While one file is typed in, checks of its other parts are skipped. The findings must be those of a fresh start.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFile } from '../../server/src/core/features/check';
import { applyFix } from '../../server/src/core/features/fix';
import { HOSTS } from '../../server/src/core/hosts';
import { overlapsIn } from '../../server/src/core/hosts/claude-code/permissions/overlaps';
import { allRules } from '../../server/src/core/rules';
import { parseJson } from '../../server/src/core/syntax/json';
import { Source } from '../../server/src/core/syntax/source';
import { walk } from '../../server/src/core/syntax/tree';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const settings = ({ allow = 'Bash(make)', command = 'sh "$CLAUDE_PROJECT_DIR"/a.sh "$TOOL_INPUT"', ...more }) => ({
  env: { TOOL_INPUT: 'set' },
  permissions: { allow: [allow], deny: ['Bash(rm *)'] },
  hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [{ type: 'command', command }] }] },
  ...more,
});

test('each keystroke gives the findings of a fresh start', async () => {
  const scratch = new Scratch({ [SETTINGS]: settings({}), 'a.sh': 'exit 0\n' });
  const client = await LspClient.start(scratch);
  const rulesAfter = async (change) => {
    await client.open(SETTINGS, settings(change));
    return (await client.diagnostics(SETTINGS)).map(({ code }) => code);
  };
  const steps = [
    [{}, []],
    [{ allow: 'Bash(make a)' }, []],
    [{ allow: 'Bash(rm a)' }, ['hidden-permission-rule']],
    [{ allow: 'Bash(rm a)', command: 'echo "' }, ['hidden-permission-rule', 'shell-syntax-error']],
    [{ allow: 'Bash(make b)', command: 'echo "' }, ['shell-syntax-error']],
    [{}, []],
    // A bad value among the permissions costs the file, and with it the variable that the hook reads.
    [{ permissions: { defaultMode: 7 } }, ['invalid-value', 'unset-variable']],
    [{}, []],
    [{ env: {} }, ['unset-variable']],
    [{}, []],
  ];
  for (const [change, rules] of steps) expect(await rulesAfter(change), JSON.stringify(change)).toEqual(rules);
  scratch.write('a.sh', 'exit 0\r\n');
  await expect.poll(() => rulesAfter({ allow: 'Bash(make c)' }), { timeout: 10_000 }).toContain('script-with-crlf');
});

const EXAMPLES = allRules(HOSTS)
  .map(({ examples }) => examples.bad)
  .filter((files) => files[SETTINGS]?.permissions || files[SETTINGS]?.hooks);

const valuesIn = (text) => {
  const found = [];
  walk(parseJson(new Source('', text)).root, (node) => node.kind === 'string' && found.push(node));
  return found;
};
const placeOf = (node) => (typeof node.key === 'number' ? 'item' : node.key);
const WRITTEN = EXAMPLES.flatMap((files) => valuesIn(JSON.stringify(files[SETTINGS])));

function shown(path, workspace) {
  const place = ({ buffer, start, end }) => [buffer.source.path, start, end];
  return checkFile(path, workspace).map(({ at, related, fixes, pointer, items, ...words }) => ({
    ...words,
    place: [place(at), pointer(), items()],
    related: related?.map((other) => [place(other.at), other.message]),
    fixes: fixes?.map((fix) => [fix.title, fix.safe, applyFix(fix, workspace).read(path)?.text]),
  }));
}

// The strings of all the examples are typed into one another.
test.each(EXAMPLES.map((files, seed) => ({ files, seed })))(
  'so does any string of example $seed',
  ({ files, seed }) => {
    const other = EXAMPLES[(seed * 7 + 3) % EXAMPLES.length][SETTINGS];
    const base = settings({ allow: 'Bash(rm a)', command: 'jq -r .tool_input.cmd' });
    const scratch = new Scratch({ ...files, [SETTINGS]: { ...base, ...other, ...files[SETTINGS] } });
    const [saved, path] = [scratch.workspace(), scratch.path(SETTINGS)];
    const typing = { path };
    let { text } = saved.read(path);
    const keystrokes = fc.sample(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), {
      numRuns: Number(process.env.FUZZ ?? 12),
      seed,
    });
    for (const [where, what, isWhole] of keystrokes) {
      const values = valuesIn(text).filter(({ key }) => key !== 'type');
      if (values.length === 0) break;
      const node = values[where % values.length];
      const alike = [node, ...WRITTEN.filter((each) => placeOf(each) === placeOf(node))];
      const value = isWhole ? alike[what % alike.length].value : node.value.slice(0, -1);
      text = text.slice(0, node.start) + JSON.stringify(value) + text.slice(node.end);
      const unsaved = () => new Map([[path, new Source(path, text)]]);
      expect(shown(path, saved.with(unsaved(), typing)), text).toEqual(shown(path, saved.with(unsaved())));
    }
  },
);

const guard = (matcher, command, more = {}) => ({ matcher, hooks: [{ type: 'command', command, ...more }] });
const guards = (...PreToolUse) => ({ hooks: { PreToolUse } });

test.each([
  [
    "a look-alike in a handler's `if`",
    (rule) => ({ permissions: { allow: ['Read'] }, ...guards(guard('Bash', 'true', { if: rule })) }),
    ['Bash(git push -f)', 'Bash(git push –f)'],
  ],
  [
    "the command of another group, whose matcher has the name that this one's means",
    (command) => guards(guard('Bash', 'make a'), guard('Shell', command)),
    ['make', 'make a'],
  ],
])('a keystroke that makes or unmakes %s changes the findings', (_, settingsWith, [one, other]) => {
  const scratch = new Scratch({ [SETTINGS]: {} });
  const [saved, path] = [scratch.workspace(), scratch.path(SETTINGS)];
  const shownWith = (value, typing?) =>
    shown(path, saved.with(new Map([[path, new Source(path, JSON.stringify(settingsWith(value)))]]), typing));
  const typing = { path };
  expect(shownWith(one)).not.toEqual(shownWith(other));
  for (const value of [one, other, one]) expect(shownWith(value, typing)).toEqual(shownWith(value));
});

test.each([
  ['path rules', 50, (at) => `Read(*.e${at})`, (at) => `Read(a.e${at})`],
  ['Bash rules', 300, (at) => `Bash(git * x${at})`, (at) => `Bash(git a x${at})`],
])('among more alike %s than are tried, earlier edits do not change which overlap', (_, most, wide, narrow) => {
  const full = [narrow(0), ...Array.from({ length: most }, (_, at) => wide(at))];
  const crowded = [...full, wide(most)];
  const aimed = crowded.with(0, narrow(most));
  const lists = [full, full.with(0, narrow(most)), aimed, crowded, aimed, aimed.toSpliced(1, 1)];
  const typed = lists.map((list) => overlapsIn(list));
  expect(typed).toEqual(lists.map((list) => overlapsIn([]) && overlapsIn(list)));
  expect(typed.at(-1).has(narrow(most))).toBe(true);
});
