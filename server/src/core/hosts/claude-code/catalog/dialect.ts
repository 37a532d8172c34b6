// Claude Code's hooks, as the shared model takes them.
import type { HookDialect } from '../../../hooks/dialect';
import { EVENTS, FOREIGN_EVENTS, MATCHERS } from './events';
import { FIELD_ADVICE } from './field-advice';
import { HANDLERS, identityOf } from './handlers';
import { inputMembersOf } from './hook-input';
import { hookOutputSchema } from './hook-output';
import { TOOL_CATALOG } from './tools';
import { CLAUDE_CODE_VERSION } from './version';

const SPECIFIC = 'hookSpecificOutput';

export const CLAUDE_HOOKS: HookDialect = {
  host: 'claude-code',
  title: 'Claude Code',
  agent: 'Claude',
  version: CLAUDE_CODE_VERSION,
  events: EVENTS,
  toolEvents: { before: 'PreToolUse', after: 'PostToolUse' },
  commonEvents: ['PreToolUse', 'PostToolUse', 'UserPromptSubmit', 'Stop', 'SessionStart', 'Notification'],
  foreignEvents: FOREIGN_EVENTS,
  tools: TOOL_CATALOG,
  matchers: MATCHERS,
  handlers: HANDLERS,
  timeoutUnit: 'seconds',
  fieldAdvice: FIELD_ADVICE,
  drops: { usually: 'file-if-guard' },
  identityOf,
  shell: { program: 'sh', gitBashVariable: 'CLAUDE_CODE_GIT_BASH_PATH', hasExecForm: true, followsCd: true },
  variables: {
    project: ['CLAUDE_PROJECT_DIR'],
    pluginRoot: ['CLAUDE_PLUGIN_ROOT'],
    pluginData: ['CLAUDE_PLUGIN_DATA'],
    sessionId: 'CLAUDE_CODE_SESSION_ID',
  },
  inputOf: inputMembersOf,
  answers: {
    schema: hookOutputSchema,
    blocksOn: { only: [2] },
    decisions: [
      { path: [SPECIFIC, 'action'], values: { decline: 'deny', cancel: 'deny' } },
      { path: [SPECIFIC, 'permissionDecision'], values: { allow: 'allow', deny: 'deny', ask: 'ask', defer: 'defer' } },
      { path: [SPECIFIC, 'decision', 'behavior'], values: { allow: 'allow', deny: 'deny' } },
    ],
    reasons: [[SPECIFIC, 'permissionDecisionReason'], [SPECIFIC, 'decision', 'message'], ['reason']],
    context: [SPECIFIC, 'additionalContext'],
  },
};
