// One MCP server, as `.mcp.json`, a manifest and `~/.claude.json` all write it.
import * as z from 'zod';
import { once } from '../../../base/memo';
import { oauth } from './oauth';
import { byName, described, listOfEach, positive, text, texts, toggle } from './settings/fields';

export const SERVER_TYPES = ['stdio', 'http', 'sse', 'ws', 'streamable-http'];

/** Claude Code's own servers. A plugin's may have these names, since its name goes before them. */
export const RESERVED_SERVERS = ['workspace', 'claude-in-chrome', 'computer-use', 'Claude Preview', 'Claude Browser'];

/** What other programs write for a type. */
export const FOREIGN_TYPES: Readonly<Record<string, string>> = {
  local: 'stdio',
  command: 'stdio',
  remote: 'http',
  url: 'http',
  https: 'http',
  streamablehttp: 'http',
  websocket: 'ws',
};

/** What other programs, or people from memory, write for a member. */
export const FOREIGN_MEMBERS: Readonly<Record<string, string>> = {
  cmd: 'command',
  arguments: 'args',
  environment: 'env',
  serverUrl: 'url',
  httpUrl: 'url',
  baseUrl: 'url',
  uri: 'url',
  endpoint: 'url',
  http_headers: 'headers',
};

const EXPANDS = '`${NAME}` and `${NAME:-default}` are expanded.';

const type = (name: string, description: string): z.ZodLiteral => described(z.literal(name), description);

const anyServer = (): z.ZodRawShape => ({
  timeout: positive('How long a call of one of its tools may take, in milliseconds.').optional(),
  alwaysLoad: toggle("Puts the server's tools in the context from the start.").optional(),
});

const remoteServer = (): z.ZodRawShape => ({
  url: text(`The server's address. ${EXPANDS}`),
  headers: byName(z.string(), `Headers for each request. ${EXPANDS}`).optional(),
  headersHelper: text('A shell command that prints more headers as a JSON object, at each connection.').optional(),
  ...anyServer(),
});

const httpServer = (): z.ZodRawShape => ({
  ...remoteServer(),
  oauth: oauth(/^https:\/\/\S/),
  tools: listOfEach(
    z.looseObject({ name: text("The tool's name.") }).meta({ expected: 'an object with a "name"' }),
    'Policies for single tools. It does not choose which tools load.',
  ).optional(),
  toolPermissions: byName(
    z.enum(['allow', 'ask', 'blocked']),
    "An organization's limit for each tool, by name.",
  ).optional(),
  discoveryCache: toggle('Whether its list of tools may be remembered between sessions.').optional(),
});

export const serverSchema = once(() =>
  z
    .discriminatedUnion('type', [
      z.object({
        type: type('stdio', 'A program that Claude Code starts. This is the default.').optional(),
        command: described(z.string().min(1), `The program alone, started without a shell. ${EXPANDS}`),
        args: texts(`Its arguments, one in each string. ${EXPANDS}`).optional(),
        env: byName(z.string(), `More environment variables for it. Every value is a string. ${EXPANDS}`).optional(),
        ...anyServer(),
      }),
      z.object({ type: type('http', 'A server at a URL.'), ...httpServer() }),
      z.object({ type: type('streamable-http', 'Another name for `http`.'), ...httpServer() }),
      z.object({ type: type('sse', 'A server at a URL that uses the older server-sent events.'), ...httpServer() }),
      z.object({ type: type('ws', 'A server behind a WebSocket.'), ...remoteServer() }),
    ])
    .meta({
      description: 'An MCP server: a `command` to start, or a `type` and a `url`.',
      snippets: [
        { label: 'A program', body: { command: '${1:npx}', args: ['$2'] } },
        { label: 'A URL', body: { type: 'http', url: 'https://$1' } },
      ],
    }),
);

export const serversSchema = once(() =>
  byName(serverSchema(), 'MCP servers by name. Their tools are called `mcp__NAME__TOOL`.'),
);

export const mcpFileSchema = once(() =>
  z.looseObject({ mcpServers: serversSchema().optional() }).meta({ title: "Claude Code's .mcp.json" }),
);
