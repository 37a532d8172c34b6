import { join } from '../../base/paths';
import { UsageError } from '../../base/usage-error';
import { quote } from '../../base/wording';
import { callChoices } from '../../hooks/run/call-choices';
import { sampleCalls } from '../../hooks/run/sample-input';
import type { StackRequest } from '../../model/resolution';
import type { Host, Workspace } from '../../model/workspace';
import { CLAUDE_HOOKS } from './catalog/dialect';
import { hooksFileSchema, manifestSchema, settingsFileSchema } from './catalog/files';
import { hookInputSchema } from './catalog/hook-input';
import { hookOutputSchema } from './catalog/hook-output';
import { marketplaceSchema } from './catalog/marketplace';
import { mcpFileSchema } from './catalog/mcp-server';
import { CLAUDE_CODE_VERSION } from './catalog/version';
import { openDocument } from './documents';
import { editorOf } from './editing/stack-editor';
import { explanationOf } from './explain/explanation';
import { NEAR_MISSES, SETTINGS_LIKE } from './files/classify';
import { DROP_IN_FOLDER, MANAGED_FILE } from './files/locations';
import { MARKETPLACE } from './files/marketplace';
import { MANAGED_MCP_FILE, MCP_FILE, MCP_NEAR_MISSES } from './files/mcp-files';
import { DEFAULT_HOOKS, MANIFEST } from './files/plugin';
import { claudeRecipes } from './recipes';
import { TOOLS_KEY } from './files/tool-lists';
import { FILE_RULES, HOOKS_FILE_RULES, LAYER_RULES, MANIFEST_RULES, UNREAD_RULES } from './rules/files';
import { CLAUDE_HOOK_RULES } from './rules/hooks';
import { MCP_RULES } from './rules/mcp';
import { PERMISSION_RULES } from './rules/permissions';
import { PLUGIN_RULES } from './rules/plugins';
import { SETTINGS_RULES } from './rules/settings';
import { secretInSharedFile } from './rules/settings/secret-in-shared-file';
import { planOfCall } from './run/plan';
import { OWN_PLUGIN_LEFT_OUT, withOwnPlugin } from './stack/own-plugin';
import { resolutionOf } from './stack/resolve';
import { stackOf, type Stack } from './stack/stack';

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
    { glob: '**/.claude/{skills,agents,commands}/**/*.md', contains: `^(hooks|${TOOLS_KEY}):` },
    { glob: '**/.claude/skills/*.md', contains: '^description:' },
    { glob: `**/${MARKETPLACE}` },
    { glob: `**/{${MCP_FILE},${MANAGED_MCP_FILE}}` },
    { glob: `**/.claude/{${MCP_NEAR_MISSES.join()}}.json` },
  ],
  rules: [
    CLAUDE_HOOK_RULES,
    PERMISSION_RULES,
    SETTINGS_RULES,
    [secretInSharedFile],
    LAYER_RULES,
    FILE_RULES,
    HOOKS_FILE_RULES,
    MANIFEST_RULES,
    UNREAD_RULES,
    MCP_RULES,
    PLUGIN_RULES,
  ].flat(),
  schemas: () => ({
    'claude-code-settings': settingsFileSchema(),
    'claude-code-plugin-hooks': hooksFileSchema(),
    'claude-code-plugin-manifest': manifestSchema(),
    'claude-code-marketplace': marketplaceSchema(),
    'claude-code-mcp': mcpFileSchema(),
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
  pluginsIn(folder, workspace) {
    const below = workspace.list(join(folder, 'plugins')).map(({ name }) => join(folder, 'plugins', name));
    return [folder, ...below].filter((root) => workspace.isFile(join(root, MANIFEST)));
  },
  resolve: (request, workspace, present) =>
    resolutionOf(stackFor(withOwnPlugin(request, workspace), workspace), present),
  editor: (request, workspace) => editorOf(stackFor(request, workspace)),
  explain(call, request, workspace, present) {
    const explanation = explanationOf(call, stackFor(request, workspace), present);
    const isLeftOut = withOwnPlugin(request, workspace) !== request;
    return isLeftOut ? { ...explanation, notes: [...(explanation.notes ?? []), OWN_PLUGIN_LEFT_OUT] } : explanation;
  },
  sampleCalls: () => sampleCalls(CLAUDE_HOOKS),
  callChoices: () => callChoices(CLAUDE_HOOKS),
  recipes: claudeRecipes,
  planRun: (call, request, workspace, present) => planOfCall(call, stackFor(request, workspace), present),
};
