import { expect, test } from 'vitest';
import { withoutLinks } from '../client/src/notification-text';

test('text from a file makes no link in a notification, and reads the same', () => {
  const message = 'Choose "[Retry](command:a.b)" or "[Help](https://a.invalid)".';
  expect(withoutLinks(message)).not.toContain('](');
  expect(withoutLinks(message).replace(/\p{Cf}/gu, '')).toBe(message);
});
