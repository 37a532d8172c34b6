import { expect, test } from 'vitest';
import { stackOf } from './support';

test.each(['{{ .Values.mode }}', '${MODE}'])('the mode %s is filled in later, and is no mistake', (mode) => {
  expect(stackOf({ web: { auth_mode: mode } }).brief()).toEqual([]);
});

test('a fix that lets a layer with variables load is not safe', () => {
  const [{ fixes }] = stackOf({ base: { env_vars: { NODE_OPTIONS: '--require ./a.js', RETRIES: 3 } } }).check();
  expect(fixes.map(({ safe }) => safe)).toEqual([false]);
});
