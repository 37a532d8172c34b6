import { Scratch } from '../support/scratch';

export const SETTINGS = '.claude/settings.json';
/** One error, at 4:7, whose fix makes a rule start to act. */
export const WITH_ERROR = { permissions: { deny: ['Bash(rm'] } };
export const WITH_WARNING = { modle: 'opus' };

export const projectWith = (settings) => new Scratch({ [SETTINGS]: settings });
