import { dirname } from '../base/paths';
import { CONFIG_NAME } from '../model/config/schema';
import { Workspace, type Host } from '../model/workspace';
import { agentapiProxy } from './agentapi-proxy';
import { aura } from './aura';
import { claudeCode } from './claude-code';
import { codex } from './codex';
import { copilot } from './copilot';
import { dockerAgent } from './docker-agent';
import { geminiCli } from './gemini-cli';
import { configHost } from './hookline';
import { localMdHost } from './local-md';
import { onFirstUse } from './on-first-use';
import { scenarioHost } from './scenarios';
import { scriptHost } from './scripts';

const YAML = /\.ya?ml$/;

const hasConfig = (path: string, workspace: Workspace): boolean =>
  workspace.findUp(dirname(path), CONFIG_NAME) !== undefined;

function mayBeCopilots(path: string, workspace: Workspace): boolean {
  const [, project] = /^(.*)\/\.claude\/settings[.\w]*\.json$/.exec(path) ?? [];
  if (project !== undefined) return workspace.isFolder(`${project}/.github`) || hasConfig(path, workspace);
  return (
    path.endsWith('.json') &&
    (/\/(\.github|\.copilot|policy\.d)\//.test(path) || 'COPILOT_HOME' in workspace.machine.variables)
  );
}

// scripts/build-server.mjs turns the import behind each `onFirstUse(() => …` into one that waits until it is needed.

/** A file may be read by several. The first that can resolve is the default. */
export const HOSTS: readonly Host[] = [
  claudeCode,
  onFirstUse(() => codex, {
    id: 'codex',
    folders: ['.codex'],
    mayRead: (path) => /\.toml$|\/hooks\.json$|\/\.codex\//.test(path),
  }),
  onFirstUse(() => geminiCli, {
    id: 'gemini-cli',
    folders: ['.gemini'],
    mayRead: (path) => /\/\.gemini\/|(?<!\/\.claude)\/(settings|system-defaults)\.json$/.test(path),
  }),
  onFirstUse(() => copilot, { id: 'copilot', folders: ['.copilot', '.github'], mayRead: mayBeCopilots }),
  onFirstUse(() => agentapiProxy, {
    id: 'agentapi-proxy',
    folders: [],
    mayRead: (path, workspace) => YAML.test(path) || hasConfig(path, workspace),
  }),
  onFirstUse(() => aura, {
    id: 'aura',
    folders: ['.aura'],
    mayRead: (path) => YAML.test(path) && path.includes('/hooks'),
  }),
  onFirstUse(() => dockerAgent, { id: 'docker-agent', folders: [], mayRead: (path) => YAML.test(path) }),
  onFirstUse(() => localMdHost, {
    id: 'local-md',
    folders: [],
    mayRead: (path) => /\.local\.(md|schema\.json)$|\/\.claude\/[^/]+\.md$/.test(path),
  }),
  configHost(() => HOSTS),
  scenarioHost,
  scriptHost,
];
