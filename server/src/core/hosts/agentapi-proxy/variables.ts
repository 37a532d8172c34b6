// The proxy's filter on `env_vars`.
import { byteLength } from './go-text';
import type { Setting } from './patch';

export const PROTECTED_NAMES = 'PATH LD_PRELOAD LD_LIBRARY_PATH SHELL HOME USER SUDO_USER PWD OLDPWD'.split(' ');
export const MOST_BYTES = 4096;
export const SHELL_CHARACTER = /[|&;()<>`$\\]/;

export const FILTERS = {
  name: 'its name is not ASCII letters, digits and "_", with no digit first',
  protected: 'its name is protected',
  length: `its value is longer than ${MOST_BYTES} bytes`,
  character: 'its value holds one of | & ; ( ) < > ` $ \\',
};
export type Filter = keyof typeof FILTERS;

/** The first test that a variable fails. */
export function filterFor({ key = '', value }: Setting): Filter | undefined {
  if (!/^[A-Za-z_]\w*$/.test(key)) return 'name';
  if (PROTECTED_NAMES.includes(key.toUpperCase())) return 'protected';
  if (byteLength(String(value)) > MOST_BYTES) return 'length';
  return SHELL_CHARACTER.test(String(value)) ? 'character' : undefined;
}
