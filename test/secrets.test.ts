import { expect, test } from 'vitest';
import { maskText, maskValue } from '../server/src/core/base/secrets';
import { Scratch } from './support/scratch';

test.each(['PGPASSWORD', 'NGROK_AUTHTOKEN', 'MYSQL_PWD', 'SSHPASS', 'APIKEY'])('the value of %s is masked', (name) => {
  expect(maskValue('hunter2', ['env', name])).toBe('••••••••');
});

test.each(['PWD', 'OLDPWD', 'PGPASSWORD_FILE', 'BYPASS', 'HOTKEY'])('the value of %s is shown', (name) => {
  expect(maskValue('hunter2', ['env', name])).toBe('hunter2');
});

test.each([
  ['Authorization: token q7Lm2Vx9', 'Authorization: token ••••••••'],
  ['authorization: bearer q7Lm2Vx9', 'authorization: bearer ••••••••'],
  ['Authorization: q7Lm2Vx9', 'Authorization: ••••••••'],
  ['Authorization: Bearer q7Lm2Vx9', 'Authorization: Bearer ••••••••'],
  ['Authorization: token $GH_TOKEN', 'Authorization: token $GH_TOKEN'],
])('the header %j in a command', (header, shown) => {
  expect(maskText(`curl -H "${header}"`)).toBe(`curl -H "${shown}"`);
});

test('a password that a message cuts short is masked', () => {
  const allow = [`Bash(psql:* ${'a'.repeat(40)} postgres://me:Zq8wLm3xTv9Rk2@db.example.org/x)`];
  const scratch = new Scratch({ '.claude/settings.local.json': { permissions: { allow } } });
  expect(scratch.check()).toMatchObject([
    { message: expect.stringContaining('me:••••••••…') },
    { rule: 'password-in-permission-rule' },
  ]);
});

test('a token that a message cuts short is masked', () => {
  const allow = [`Bash(curl:* ${'a'.repeat(50)} ghp_Zq8wLm3xTv9Rk2Hs7Yb4Nc6Pd1Ue5Af0Gj)`];
  const [{ message }] = new Scratch({ '.claude/settings.local.json': { permissions: { allow } } }).check();
  expect(message).toContain('ghp_••••••••…');
});
