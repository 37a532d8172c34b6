// Copilot CLI's files, in the order in which their hooks run.
import * as z from 'zod';
import type { Machine } from '../../../base/machine';
import { maybe, type Members } from '../../../hooks/catalog-parts';
import { userFolder, type FileFormat, type HookLayer } from '../../../hooks/layered/layers';
import { COPILOT_POLICY_HOOKS, COPILOT_SETTINGS_HOOKS } from './dialect';

const version = (): z.ZodType => z.literal(1).meta({ description: 'The version of this format.' });

const HOOKS: FileFormat = {
  name: 'hooks',
  members: () => ({
    version: version().optional(),
    disableAllHooks: maybe(z.unknown(), "With `true`, none of this file's hooks runs."),
  }),
  // Scripts keep their data in the same folder.
  contains: /"(hooks|pre[tT]oolUse|PreToolUse|[sS]essionStart)"\s*:|^\s*(\{\s*\}\s*)?$(?![^])/,
};
const POLICY: FileFormat = {
  name: 'policy',
  dialect: COPILOT_POLICY_HOOKS,
  members: () => ({
    version: version(),
    disableAllHooks: maybe(z.never().meta({ expected: 'left out of a policy' })),
  }),
};

const switches = (): Members => ({
  disableAllHooks: maybe(
    z.boolean(),
    "With `true`, this file's hooks do not run. In a project, nor do any but the policy's.",
  ),
});
const CLAUDE_SETTINGS: FileFormat = {
  name: 'settings',
  members: switches,
  merges: 'listed',
  dialect: COPILOT_SETTINGS_HOOKS,
};
const SETTINGS: FileFormat = {
  ...CLAUDE_SETTINGS,
  members: () => ({ model: maybe(z.string(), 'The model to use.'), ...switches() }),
  merges: 'all',
};
const USER_SETTINGS: FileFormat = { ...SETTINGS, allows: ['comment', 'trailing-comma'] };

const USER: HookLayer = { name: 'user', from: 'home', file: '.copilot/settings.json', format: USER_SETTINGS };

export const HOME_VARIABLE = 'COPILOT_HOME';
export const copilotHome = (machine: Machine): string => userFolder(USER, { homeVariable: HOME_VARIABLE }, machine);

export const LAYERS: HookLayer[] = [
  { name: 'policy', from: 'managed', file: 'policy.d/*.json', format: POLICY },
  { name: 'user:hooks', from: 'home', file: '.copilot/hooks/**/*.json', format: HOOKS },
  USER,
  { name: 'project:hooks', from: 'project', file: '.github/hooks/**/*.json', format: HOOKS },
  { name: 'claude:project', from: 'project', file: '.claude/settings.json', format: CLAUDE_SETTINGS, isBorrowed: true },
  {
    name: 'claude:local',
    from: 'project',
    file: '.claude/settings.local.json',
    format: CLAUDE_SETTINGS,
    isBorrowed: true,
  },
  { name: 'project', from: 'project', file: '.github/copilot/settings.json', format: SETTINGS },
  { name: 'local', from: 'project', file: '.github/copilot/settings.local.json', format: SETTINGS },
];
