import { isSecretName } from '../../../../base/secrets';
import type { Rule } from '../../../../model/rule';
import { child, itemsOf, membersOf, type Node, type StringNode } from '../../../../syntax/tree';
import { pluginAt } from '../../files/plugin';
import type { Servers } from '../../mcp/load';
import { reachesShell, scriptOf } from '../../mcp/script';
import { problemIn, type Diagnosis } from '../diagnosis';
import { loaded, withServer } from './subject';

const CANDIDATE =
  /\$\{([^}]*)\}|(?<![^\s=:/,@])\$([A-Z][A-Z\d_]{2,})\b|(?<![^=])~(?=\/)|(?<![^\s=])%([A-Z][A-Z_]{2,})%/g;
const OTHER_EDITORS = "This is another editor's variable, which Claude Code passes on as it is written.";

function optionsOf({ folder, workspace }: Servers): string[] | undefined {
  const { manifest } = pluginAt(folder, workspace);
  const holders = manifest && [manifest.root, ...itemsOf(child(manifest.root, 'channels'))];
  return holders?.flatMap((holder) => membersOf(child(holder, 'userConfig')).map(({ key }) => key));
}

function inBraces(name: string, subject: Servers, hasShell: boolean): Diagnosis | undefined {
  const inPlugin = subject.scope === 'plugin';
  const [, prefix, inner = ''] = /^(env|localEnv|input|config|command|secrets?)[:.](?!-)(.*)$/s.exec(name) ?? [];
  if (prefix) return [OTHER_EDITORS, `\${${/env/i.test(prefix) ? inner : inner.replace(/\W/g, '_').toUpperCase()}}`];
  if (/^(workspace(Folder|Root)|cwd|projectRoot)$/.test(name))
    return [OTHER_EDITORS, inPlugin ? '${CLAUDE_PROJECT_DIR}' : '.'];
  if (name === 'userHome') return [OTHER_EDITORS, '${HOME}'];
  if (/^(extensionPath|__dirname)$/.test(name)) return [OTHER_EDITORS, inPlugin ? '${CLAUDE_PLUGIN_ROOT}' : '.'];
  if (/^(workspaceFolder.+|pathSeparator)$/.test(name)) return [OTHER_EDITORS];
  if (/^(CLAUDE_PLUGIN_(ROOT|DATA)|user_config\..*)$/.test(name) && !inPlugin)
    return [
      "Only a plugin's servers get this variable, so here it stays as it is written.",
      name.endsWith('ROOT') ? '.' : undefined,
    ];
  if (name.startsWith('user_config.')) {
    const isDeclared = optionsOf(subject)?.includes(name.slice('user_config.'.length)) ?? true;
    return isDeclared ? undefined : ['The manifest\'s "userConfig" has no such option, so nothing fills it in.'];
  }
  if (hasShell) return undefined;
  if (name === 'CLAUDE_PROJECT_DIR' && !inPlugin)
    return [
      'Outside a plugin, Claude Code sets this only after it has expanded variables, so it stays as it is written.',
      '${CLAUDE_PROJECT_DIR:-.}',
    ];
  const [, variable, fallback] = /^([A-Z_][A-Z\d_]*)(?::=|[-=]|:(?![-?+]))(.*)$/s.exec(name) ?? [];
  const sentence = 'Claude Code expands only ${NAME} and ${NAME:-default}, so this stays as it is written.';
  if (variable) return [sentence, `\${${variable}:-${fallback}}`];
  return /^[A-Z_][A-Z\d_]*:[?+]/.test(name) ? [sentence] : undefined;
}

function diagnose(match: RegExpExecArray, node: StringNode, server: Node, subject: Servers): Diagnosis | undefined {
  const [, braced, bare, windows] = match;
  const hasShell = node.parent?.key === 'args' && reachesShell(server);
  if (braced !== undefined) return inBraces(braced, subject, hasShell);
  if (hasShell) return undefined;
  const name = bare ?? windows;
  if (name !== undefined) {
    const meant = name === 'CLAUDE_PROJECT_DIR' && subject.scope !== 'plugin' ? `${name}:-.` : name;
    const isInPassword = isSecretName(String(node.key)) && !/^(\w+ )?[$%]\w+%?$/.test(node.value);
    return isInPassword
      ? undefined
      : [
          'Claude Code expands only ${NAME}, so this stays as it is written.',
          `\${${meant}}`,
          windows ? 'info' : undefined,
        ];
  }
  // Many servers expand it themselves, but nothing does in the path of the program.
  return [
    'No shell runs here, so "~" reaches the server as it is written.',
    '${HOME}',
    node === scriptOf(server) ? undefined : 'info',
  ];
}

function expandedIn(server: Node, isLocal: boolean): StringNode[] {
  return (isLocal ? ['command', 'args', 'env'] : ['url', 'headers'])
    .flatMap((key) => child(server, key) ?? [])
    .flatMap((node) => [node, ...itemsOf(node), ...membersOf(node)])
    .filter((node) => node.kind === 'string');
}

export const unexpandedMcpVariable: Rule<Servers> = {
  name: 'unexpanded-mcp-variable',
  severity: 'warning',
  summary: 'An MCP server uses a variable in a form that Claude Code does not expand.',
  explanation:
    'Only `${NAME}` and `${NAME:-default}` are expanded. `$NAME`, `~`, `${env:NAME}` and `${workspaceFolder}` reach the ' +
    'server as they are written, and so do `${CLAUDE_PROJECT_DIR}` and `${CLAUDE_PLUGIN_ROOT}` outside a plugin.',
  examples: {
    bad: withServer({ command: 'notes-server', env: { NOTES_DIR: '${env:HOME}' } }),
    good: withServer({ command: 'notes-server', env: { NOTES_DIR: '${HOME}' } }),
  },
  check(subject, report) {
    for (const { node: server, config } of loaded(subject)) {
      for (const node of expandedIn(server, config?.command !== undefined)) {
        for (const match of node.value.matchAll(CANDIDATE)) {
          const diagnosis = diagnose(match, node, server, subject);
          if (diagnosis) report(problemIn(node, match.index, match.index + match[0].length, diagnosis));
        }
      }
    }
  },
};
