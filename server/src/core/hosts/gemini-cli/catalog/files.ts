// Gemini CLI's files. It only warns of a bad value, so just the settings that bear on hooks are described.
import * as z from 'zod';
import { lax, maybe } from '../../../hooks/catalog-parts';
import type { FileFormat, HookLayer } from '../../../hooks/layered/layers';
import type { MergeRules } from '../../../hooks/layered/merge';

const SETTINGS: FileFormat = {
  name: 'settings',
  allows: ['comment'],
  merges: 'all',
  stopsProgram: true,
  members: () => ({
    hooksConfig: lax(
      z.looseObject({
        enabled: lax(z.boolean(), 'With `false`, no hook runs.'),
        disabled: lax(z.array(z.string()), 'The hooks that do not run: by `name`, or by command where they have none.'),
        notifications: maybe(z.unknown(), 'Show when a hook is running.'),
      }),
      'Switches for hooks.',
    ),
  }),
  idleKeys: [
    { path: ['permissions'], advice: 'No call is allowed or denied by it: use "tools" or a policy file.' },
    { path: ['disableAllHooks'], advice: 'Write "hooksConfig": { "enabled": false }.' },
    ...['enabled', 'disabled', 'notifications'].map((key) => ({
      path: ['hooks', key],
      advice: 'Move it to "hooksConfig".',
    })),
  ],
};

export const LAYERS: HookLayer[] = [
  { name: 'system-defaults', from: 'managed', file: 'system-defaults.json', format: SETTINGS },
  { name: 'user', from: 'home', file: '.gemini/settings.json', format: SETTINGS },
  { name: 'project', from: 'project', file: '.gemini/settings.json', format: SETTINGS },
  { name: 'system', from: 'managed', file: 'settings.json', format: SETTINGS },
];

export const MERGE_RULES: MergeRules = {
  mcpServers: 'by-entry',
  'context.includeDirectories': 'join',
  'context.fileFiltering.customIgnoreFilePaths': 'union',
  'tools.exclude': 'union',
  'advanced.excludedEnvVars': 'union',
  'extensions.disabled': 'union',
  'extensions.workspacesWithMigrationNudge': 'union',
  'skills.disabled': 'union',
  'hooksConfig.disabled': 'union',
};
