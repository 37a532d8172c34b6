import * as z from 'zod';
import { oauth } from '../oauth';
import {
  ALLOWLIST,
  byName,
  described,
  DROPS,
  listOfEach,
  MANAGED,
  MANAGED_ALONE,
  positive,
  STRICT_OFF,
  STRICT_ON,
  text,
  texts,
  toggle,
  type SettingsTable,
} from './fields';

function serverPattern(name: z.ZodString): z.ZodType {
  return z
    .object({
      serverName: described(name, 'The name under which the server is configured.'),
      serverCommand: described(z.array(z.string()).min(1), 'The exact command of a local server, word by word.', {
        expected: 'a list of one or more strings',
      }),
      serverUrl: text('The URL of a remote server, with `*` as a wildcard.'),
    })
    .partial()
    .refine(
      (entry) => Object.keys(entry).length === 1,
      'an object with exactly one of "serverName", "serverCommand" and "serverUrl"',
    )
    .meta({
      snippets: [
        { label: 'By name', body: { serverName: '$1' } },
        { label: 'By URL', body: { serverUrl: 'https://$1' } },
      ],
    });
}

const plainName = (): z.ZodString =>
  z
    .string()
    .regex(/^[\w-]+$/)
    .meta({ expected: 'a name of letters, digits, "-" and "_"' });
const trimmedName = (): z.ZodString =>
  z
    .string()
    .regex(/^\S([\s\S]*\S)?$/)
    .meta({ expected: 'a name without spaces around it' });

const HTTPS = /^https:\/\/\S/i;

function providedServer(): z.ZodType {
  const runsProgram = described(z.never(), 'Not allowed here.', {
    expected: 'left out, since a managed server may not run a program',
  }).optional();
  return z.object({
    type: described(
      z.enum(['http', 'streamable-http', 'sse']).transform((type) => (type === 'sse' ? type : 'http')),
      'How the server is reached.',
    ),
    url: described(z.string().regex(HTTPS), "The server's address.", { expected: 'an https:// URL' }),
    headers: byName(z.string(), 'Headers for each request. Variables are not expanded.').optional(),
    timeout: positive('How long a call may take, in milliseconds.').optional(),
    alwaysLoad: toggle("Puts the server's tools in the context from the start.").optional(),
    oauth: oauth(HTTPS),
    ...Object.fromEntries(['command', 'args', 'env', 'headersHelper'].map((name) => [name, runsProgram])),
  });
}

export const MCP: SettingsTable = {
  enableAllProjectMcpServers: () => toggle("Approves every server in the project's `.mcp.json`.", STRICT_OFF),
  enabledMcpjsonServers: () => texts('The servers in `.mcp.json` that you approve, by name.'),
  disabledMcpjsonServers: () => texts('The servers in `.mcp.json` that you reject, by name.'),
  allowedMcpServers: () =>
    listOfEach(
      serverPattern(plainName()).meta(DROPS),
      'The only MCP servers that users may add. An empty list allows none.',
      DROPS,
      ALLOWLIST,
    ),
  deniedMcpServers: () =>
    listOfEach(
      serverPattern(trimmedName()).meta(DROPS),
      'MCP servers that are blocked, even if `allowedMcpServers` has them.',
      DROPS,
    ),
  managedMcpServers: () =>
    described(
      z.record(plainName().meta(DROPS), providedServer().meta(DROPS)),
      'Remote MCP servers that every user gets, by name.',
      MANAGED_ALONE,
      {
        merge: 'by-entry',
      },
    ),
  allowManagedMcpServersOnly: () => toggle('Only the managed `allowedMcpServers` counts.', MANAGED, STRICT_ON),
  disableLocalMcpServers: () => toggle('Blocks MCP servers that run on this machine.', MANAGED, STRICT_ON),
  disableClaudeAiConnectors: () =>
    toggle('Leaves out the connectors of your claude.ai account.', STRICT_ON, { merge: 'strictest' }),
  allowAllClaudeAiMcps: () => toggle('Loads claude.ai connectors although a `managed-mcp.json` exists.', MANAGED),
  allowClaudeInChromeWithManagedMcp: () =>
    toggle('Allows Claude in Chrome although a `managed-mcp.json` exists.', MANAGED),
  desktopMcpServersListScope: () =>
    text('Where the allowed and denied servers apply in the desktop app: in its Code tab or everywhere.', MANAGED, {
      onInvalid: { use: 'all' },
      examples: ['code', 'all'],
    }),
};
