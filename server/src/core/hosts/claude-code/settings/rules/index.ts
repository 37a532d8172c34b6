import type { Rule } from '../../../../rule';
import type { SettingsContext } from '../context';
import { invalidValue } from './invalid-value';

export const SETTINGS_RULES: readonly Rule<SettingsContext>[] = [invalidValue];
