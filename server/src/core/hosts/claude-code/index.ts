import { UsageError, type Host } from '../../host';
import { join } from '../../paths';
import type { StackRequest } from '../../resolution';
import { quote } from '../../wording';
import type { Workspace } from '../../workspace';
import { hooksFileSchema, manifestSchema, settingsFileSchema } from './catalog/files';
import { hookInputSchema } from './catalog/hook-input';
import { hookOutputSchema } from './catalog/hook-output';
import { CLAUDE_CODE_VERSION } from './catalog/version';
import { NEAR_MISSES, SETTINGS_LIKE } from './classify';
import { openDocument } from './documents';
import { explanationOf } from './explain/explanation';
import { HOOK_RULES } from './hooks/rules';
import { DROP_IN_FOLDER, MANAGED_FILE } from './locations';
import { PERMISSION_RULES } from './permissions/rules';
import { DEFAULT_HOOKS, MANIFEST } from './plugin';
import { resolutionOf } from './resolve';
import { FILE_RULES, HOOKS_FILE_RULES, LAYER_RULES, MANIFEST_RULES, UNREAD_RULES } from './rules';
import { sampleCalls } from './run/event-input';
import { trialOfCall } from './run/trial';
import { SETTINGS_RULES } from './settings/rules';
import { secretInSharedFile } from './settings/rules/secret-in-shared-file';
import { stackOf, type Stack } from './stack';

function stackFor(request: StackRequest, workspace: Workspace): Stack {
  if (request.layers) throw new UsageError('Claude Code finds its own layers. Use --settings to add a file.');
  if (request.stack !== undefined)
    throw new UsageError(`Claude Code has no named stacks, so none called ${quote(request.stack)}.`);
  return stackOf(request, workspace);
}

export const claudeCode: Host = {
  id: 'claude-code',
  title: 'Claude Code',
  follows: CLAUDE_CODE_VERSION,
  filePatterns: [
    { glob: '**/.claude/{settings.json,settings.local.json,hooks.json}' },
    { glob: '**/.claude/{settings.jsonc,settings.json5,settings.local.jsonc,settings.local.json5}' },
    { glob: `**/.claude/{${NEAR_MISSES.join()}}.json`, contains: SETTINGS_LIKE.source },
    { glob: '**/hooks/{hook.json,hooks.jsonc,hooks.json5,*?hooks.json}', contains: SETTINGS_LIKE.source },
    { glob: `**/${MANAGED_FILE}` },
    { glob: `**/${DROP_IN_FOLDER}/*.json` },
    { glob: `**/${MANIFEST}` },
    { glob: '**/.claude-plugin/hooks.json' },
    { glob: `**/${DEFAULT_HOOKS}`, contains: 'CLAUDE_|"[A-Z][A-Za-z]+"\\s*:\\s*\\[' },
    { glob: '**/.claude/{skills,agents,commands}/**/*.md', contains: '^hooks:' },
  ],
  rules: [
    HOOK_RULES,
    PERMISSION_RULES,
    SETTINGS_RULES,
    [secretInSharedFile],
    LAYER_RULES,
    FILE_RULES,
    HOOKS_FILE_RULES,
    MANIFEST_RULES,
    UNREAD_RULES,
  ].flat(),
  schemas: () => ({
    'claude-code-settings': settingsFileSchema(),
    'claude-code-plugin-hooks': hooksFileSchema(),
    'claude-code-plugin-manifest': manifestSchema(),
    'claude-code-hook-input': hookInputSchema(),
    'claude-code-hook-output': hookOutputSchema(),
  }),
  open: openDocument,
  stacks(folder, workspace) {
    const choice = {
      host: 'claude-code',
      label: 'Claude Code',
      description: 'user, project, local and managed settings',
    };
    return workspace.stat(join(folder, '.claude')) ? [choice] : [];
  },
  resolve: (request, workspace, present) => resolutionOf(stackFor(request, workspace), present),
  explain: (call, request, workspace, present) => explanationOf(call, stackFor(request, workspace), present),
  sampleCalls,
  trial: (call, request, workspace, present) => trialOfCall(call, stackFor(request, workspace), present),
};
