import { expect, test } from 'vitest';
import { hover } from '../../server/src/core/features/hover';
import { shortPlace } from '../../server/src/core/model/presenter';
import { hookline } from '../support/command-line';
import { fixedText } from '../support/fixes';
import { CURSOR, Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const groups = (...commands) => [{ hooks: commands.map((command) => ({ type: 'command', command })) }];
const check = async (scratch, ...args) => (await hookline(scratch, 'check', ...args)).stdout;

test.each(['', 'with space/'])('unquoted placeholders in "%s" are one finding, whose safe fix mends all', (folder) => {
  const Stop = groups('ls $CLAUDE_PROJECT_DIR $CLAUDE_PROJECT_DIR/a', 'du $CLAUDE_PROJECT_DIR');
  const scratch = new Scratch({ [folder + SETTINGS]: { hooks: { Stop } } });
  expect(scratch.check()).toMatchObject([{ related: [{}, {}], fixes: [{ safe: true }] }]);
  expect(fixedText(scratch, folder + SETTINGS, { safeOnly: true }).match(/\\"\$CLAUDE_PROJECT_DIR\\"/g)).toHaveLength(
    3,
  );
});

test('text output folds many findings of one rule', async () => {
  const deny = Array.from({ length: 9 }, (_, at) => `Read($HOME/${at})`);
  const text = await check(new Scratch({ [SETTINGS]: { permissions: { deny } } }));
  expect(text.match(/settings\.json:\d/g)).toHaveLength(3);
  expect(text).toContain('6 more like this, on lines 7, 8, 9, 10, 11, 12.');
  expect(text).toContain('9 warnings');
});

test("SARIF doubles the braces in a rule's descriptions", async () => {
  const scratch = new Scratch({ [SETTINGS]: { permissions: { deny: ['Read($HOME/a)'] } } });
  const [rule] = JSON.parse(await check(scratch, '--format', 'sarif')).runs[0].tool.driver.rules;
  for (const text of [rule.fullDescription.text, rule.help.text, rule.help.markdown]) expect(text).toContain('{{a,b}}');
});

test.each(['PostToolUse_DISABLED', '_Stop', 'disabled-Stop', '// Stop', 'Stop.bak'])('%s is parked', (key) => {
  const scratch = new Scratch({ [SETTINGS]: { hooks: { [key]: groups('make') } } });
  expect(scratch.brief()).toEqual([`hint unknown-event: "${key}"`]);
});

test('an object that lacks two members is one error', () => {
  const errors = new Scratch({ [SETTINGS]: { statusLine: { enabled: true } } })
    .check()
    .filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject([{ message: expect.stringMatching(/needs "type".* also needs "command"/) }]);
});

test("the user's settings.json and the project's have different short names", () => {
  const scratch = new Scratch({ [SETTINGS]: {}, [`~/${SETTINGS}`]: {} });
  const places = [SETTINGS, `~/${SETTINGS}`].map((name) =>
    shortPlace(scratch.workspace().read(scratch.path(name)).span(0)),
  );
  expect(places).toEqual(['.claude/settings.json:1', '~/.claude/settings.json:1']);
});

test.each([
  [`sh "$CLAUDE_PROJECT_DIR/go${CURSOR}ne.sh"`, 'loaded, but it cannot work as it stands.'],
  [`ma${CURSOR}ke`, 'in effect.'],
])('the hover on %s says "%s"', (command, words) => {
  const scratch = new Scratch({ [SETTINGS]: { hooks: { Stop: groups(command) } } });
  const { paragraphs } = hover(scratch.cursor.path, scratch.cursor.offset, scratch.workspace());
  expect(paragraphs.at(-1)).toEqual(['**Here:** ', words]);
});
