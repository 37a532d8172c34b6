// Codex's files. Only the settings whose mistakes were seen to stop it are described.
import * as z from 'zod';
import type { Machine } from '../../../base/machine';
import { anyObject, maybe, type Members } from '../../../hooks/catalog-parts';
import { userFolder, type FileFormat, type HookLayer, type IdleKey } from '../../../hooks/layered/layers';
import { CODEX_HOOKS } from './dialect';

const texts = (): z.ZodType => z.array(z.string());
const table = (members: Members, description: string): z.ZodType => maybe(z.looseObject(members), description);
const choice = (values: string, description: string): z.ZodType => maybe(z.enum(values.split(' ')), description);

function settings(): Members {
  const server = z.looseObject({
    command: maybe(z.string(), 'The program to start.'),
    args: maybe(texts(), 'Its arguments.'),
    env: maybe(z.record(z.string(), z.string()), 'Its variables.'),
    url: maybe(z.string(), 'The address of a server that runs already.'),
    enabled: maybe(z.boolean(), 'With `false`, the server is left out.'),
  });
  const features = z
    .object({ hooks: maybe(z.boolean(), 'With `false`, no hook runs.') })
    .catchall(z.union([z.boolean(), anyObject()]));
  const approval = z.union([z.enum(['on-request', 'never', 'on-failure']), z.looseObject({ granular: anyObject() })]);
  return {
    model: maybe(z.string(), 'The model to use.'),
    model_reasoning_effort: maybe(z.string(), 'How hard the model thinks, such as `low` or `high`.'),
    model_reasoning_summary: choice('auto concise detailed none', 'How much of its thinking is shown.'),
    model_verbosity: choice('low medium high', 'How long its answers are.'),
    model_context_window: maybe(z.int(), "The size of the model's context, in tokens."),
    personality: choice('none friendly pragmatic', 'The tone of its answers.'),
    developer_instructions: maybe(z.string(), 'Text to add to its instructions.'),
    project_doc_max_bytes: maybe(z.int().min(0), 'How much of the `AGENTS.md` files is read.'),
    approval_policy: approval.optional().meta({
      description: 'When the user is asked before a command runs. `on-failure` is read as `on-request`.',
      expected: '"on-request", "never" or a "granular" table ("untrusted" was removed)',
    }),
    approvals_reviewer: choice('user auto_review guardian_subagent', 'Who answers when an approval is needed.'),
    sandbox_mode: choice('read-only workspace-write danger-full-access', 'What commands may touch.'),
    sandbox_workspace_write: table(
      {
        network_access: maybe(z.boolean(), 'Let commands reach the network.'),
        writable_roots: maybe(texts(), 'More folders that commands may write in.'),
      },
      'What `workspace-write` allows.',
    ),
    permissions: maybe(
      z.record(
        z.string(),
        anyObject().meta({ expected: 'a table that describes a profile: Codex has no lists of rules' }),
      ),
      'Profiles of permissions, by name.',
    ),
    shell_environment_policy: table(
      { inherit: choice('core all none', "Which of Codex's own variables commands get.") },
      'The variables of the commands that the model runs.',
    ),
    web_search: choice('disabled cached indexed live', 'Whether and how the model searches the web.'),
    history: table({ persistence: choice('save-all none', 'Whether prompts are kept.') }, 'The history of prompts.'),
    notify: maybe(texts(), 'A program and its arguments, to run at the end of each turn.'),
    profile: maybe(z.never().meta({ expected: 'left out, since it was removed: start Codex with --profile' })),
    // Anything but a table is passed over.
    features: maybe(
      z.union([features, z.string(), z.number(), z.boolean(), z.array(z.unknown())]),
      'Switches for features.',
    ),
    mcp_servers: maybe(z.record(z.string(), server), 'MCP servers, by name.'),
    projects: maybe(
      z.record(
        z.string(),
        z.looseObject({ trust_level: choice('trusted untrusted', "Whether the project's files are read.") }),
      ),
      'What is known of each project, by its path.',
    ),
  };
}

const NOT_IN_PROJECTS = 'notify otel profile profiles model_provider model_providers openai_base_url chatgpt_base_url';

const IDLE_KEYS: IdleKey[] = [
  { path: ['mcpServers'], advice: 'Write "mcp_servers".' },
  { path: ['disableAllHooks'], advice: 'Write hooks = false under [features].' },
  { path: ['allow_managed_hooks_only'], advice: 'It counts only in requirements.toml.' },
  ...NOT_IN_PROJECTS.split(' ').map((key): IdleKey => ({
    path: [key],
    advice: 'Set it in ~/.codex/config.toml.',
    severity: 'error',
    onlyInProject: true,
  })),
];

const IN_TOML: Omit<FileFormat, 'name'> = {
  isToml: true,
  stopsProgram: true,
  dialect: { ...CODEX_HOOKS, drops: { ...CODEX_HOOKS.drops, 'event-outside-hooks': 'entry' } },
};
const CONFIG: FileFormat = {
  ...IN_TOML,
  name: 'config',
  isJudgedMerged: true,
  members: settings,
  merges: 'all',
  idleKeys: IDLE_KEYS,
};

export const REQUIREMENTS: FileFormat = {
  ...IN_TOML,
  name: 'requirements',
  needsEveryHook: true,
  members: () => ({ allow_managed_hooks_only: maybe(z.boolean(), "Run no hook of the user's or of a project.") }),
};

const HOOKS: FileFormat = {
  name: 'hooks',
  members: () => ({ description: maybe(z.string().nullable(), 'What these hooks are for.') }),
  isClosed: true,
  uniqueKeys: true,
};

const USER: HookLayer = { name: 'user', from: 'home', file: '.codex/config.toml', format: CONFIG };

export const HOME_VARIABLE = 'CODEX_HOME';
export const codexHome = (machine: Machine): string => userFolder(USER, { homeVariable: HOME_VARIABLE }, machine);

export const LAYERS: HookLayer[] = [
  { name: 'requirements', from: 'managed', file: 'requirements.toml', format: REQUIREMENTS },
  { name: 'system:hooks', from: 'managed', file: 'hooks.json', format: HOOKS },
  { name: 'system', from: 'managed', file: 'config.toml', format: CONFIG },
  { name: 'user:hooks', from: 'home', file: '.codex/hooks.json', format: HOOKS },
  USER,
  { name: 'project:hooks', from: 'project', file: '.codex/hooks.json', format: HOOKS },
  { name: 'project', from: 'project', file: '.codex/config.toml', format: CONFIG },
  { name: 'managed', from: 'managed', file: 'managed_config.toml', format: CONFIG },
];
