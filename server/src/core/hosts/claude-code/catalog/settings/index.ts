import * as z from 'zod';
import { own } from '../../../../json-value';
import type { Schema } from '../../../../schema/meta';

/** Each key's schema is built on first use: building them all would double the time that a check takes. */
export type SettingsTable = Record<string, () => Schema>;

const SETTINGS: SettingsTable = {
  $schema: () => z.string().meta({ description: 'A schema for editors. Claude Code does not read it.' }),
  model: () => z.string().meta({ description: 'The model that new sessions use, by alias or full name.' }),
  language: () => z.string().meta({ description: 'The language in which Claude answers.' }),
};

export const SETTING_NAMES = Object.keys(SETTINGS);

const built = new Map<string, Schema | undefined>();

export function settingSchema(name: string): Schema | undefined {
  const build = own(SETTINGS, name);
  if (build && !built.has(name)) built.set(name, build());
  return built.get(name);
}
