import { quote } from '../../../../base/wording';
import { inSettings } from '../../../../hooks/rules/examples';
import { changeText } from '../../../../model/fixes';
import type { Example, Rule } from '../../../../model/rule';
import { inString } from '../../../../syntax/offsets';
import { isMentionOf, mentionsIn, serversFor, textOf, type Mentioning } from '../../editing/server-mentions';
import { mcpServers } from '../../editing/surroundings';
import { meantServer, spellingOf } from '../../mcp/names';

const denying = (rule: string): Example => ({
  '.mcp.json': { mcpServers: { 'team.notes': { command: 'notes-server' } } },
  ...inSettings({ permissions: { deny: [rule] } }),
});

/** Each mention is held against each server. */
const MOST_SERVERS = 100;

export const misspeltMcpServer: Rule<Mentioning> = {
  name: 'misspelt-mcp-server',
  severity: 'warning',
  summary: 'A matcher, a rule or a list nearly names a known MCP server.',
  explanation:
    "In a tool's name, case and `-` stay as in the server's, and a dot or a space becomes `_`. A plugin's server is " +
    '`plugin_NAME_SERVER`. A name that is merely unknown is not reported, since servers come from elsewhere too.',
  examples: { bad: denying('mcp__team-notes__erase'), good: denying('mcp__team_notes__erase') },
  check(file, report) {
    const mentions = mentionsIn(file);
    if (mentions.length === 0 || mcpServers(file.hooks).length > MOST_SERVERS) return;
    for (const mention of mentions) {
      const { node, start, end, kind } = mention;
      const written = textOf(mention);
      const servers = serversFor(mention, file.hooks);
      if (servers.some((server) => isMentionOf(mention, server))) continue;
      if (file.hooks.known.tools.some((tool) => tool.startsWith(`mcp__${written}__`))) continue;
      const server = meantServer(written, servers);
      if (!server) continue;
      // Beside the right spelling, another is there for those who set the server up themselves.
      const holder = node.name ? node : node.parent;
      const beside = mentions.filter((other) => other.node === holder || other.node.parent === holder);
      if (beside.some((other) => isMentionOf(other, server)) && server.scope === 'plugin') continue;
      const isTool = kind === 'matcher' || kind === 'rule';
      const meant = isTool ? spellingOf(server.name) : server.name;
      report({
        at: inString(node, isTool ? start - 'mcp__'.length : start, end),
        message: isTool
          ? `The tools of the server ${quote(server.name)} start with ${quote(`mcp__${meant}__`)}, so this matches none of them.`
          : `No known server is called ${quote(written)}, so this does not apply to ${quote(meant)}.`,
        fixes: [changeText(node, start, end, meant)],
        related: server.at && [{ at: server.at, message: 'The server is defined here.' }],
      });
    }
  },
};
