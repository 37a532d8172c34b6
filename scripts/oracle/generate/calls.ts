// Random rule sets over several layers, each with many tool calls.
import type { Json, JsonObject } from '../../../server/src/core/base/json-value';
import { dirname, join } from '../../../server/src/core/base/paths';
import type { Case, WrittenCall } from '../oracle';
import { BASH_RULES, Commands, LINKS, READABLE } from './commands';
import { FILES } from './layers';
import { Random } from './random';

const CASES = 40;
const CALLS = 36;

/** Until a session has run one command, Claude Code asks about every line that sets a variable. */
const FIRST_CALL: WrittenCall = { tool: 'Bash', input: { command: 'true' } };

const PATHS =
  `.env ./.env .env* .env.* **/.env *.pem **/*.key secrets/** ./secrets/** /secrets/** secrets secrets/ secrets/*
  **/secrets/** src/** /src/** src/* src/**/*.ts src/lib/** *.ts /*.md docs/** docs/*.md docs/**/*.md out/** out/keep/**
  ./out/** config/*.json ** ./** /** * ~/notes.txt ~/.keys/** ~/** //**/outside/** //**/.env //** ../outside/**
  ../extra/** .claude/** !.env.example README.MD *.{md,ts} [a-c].txt new?.txt`.split(/\s+/);
const DOMAINS = ['a.invalid', '*.a.invalid', '*', 'docs.*', 'A.Invalid.', 'b.*.invalid', '*a.invalid', 'docs.invalid'];
const HOSTS = [
  'a.invalid',
  'api.a.invalid',
  'b.c.a.invalid',
  'b.a.invalid',
  'ba.invalid',
  'docs.invalid',
  'A.INVALID:8443',
];
const OTHER_RULES =
  `Bash Bash(*) Read Edit Write WebFetch Skill mcp__notes mcp__notes__* mcp__notes__add mcp__notes__get_*
  mcp__* mcp__note mcp__notes__add(id:1) Skill(ship) Skill(deploy) Skill(deploy:*) Skill(dep*) Agent(Explore) Task(Plan)
  Agent(model:haiku) Bash(timeout:9*) Read(limit:1) Cron* Web*`.split(/\s+/);

const MCP_SERVER = `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
  const { id, method, params } = JSON.parse(line);
  const tools = ['add', 'get_one'].map((name) => ({ name, inputSchema: { type: 'object' } }));
  const hello = { protocolVersion: params?.protocolVersion, capabilities: { tools: {} }, serverInfo: { name: 'notes', version: '1' } };
  const result = { initialize: hello, 'tools/list': { tools } }[method] ?? { content: [] };
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: '2.0', id, result }));
})`;

const FIXTURES: Case['files'] = {
  ...Object.fromEntries(READABLE.map((path) => [join('project', path), 'x\n'])),
  'project/.claude/skills/ship/SKILL.md': '---\ndescription: Ships\n---\nShip it.\n',
  'project/.claude/skills/deploy/SKILL.md': '---\ndescription: Deploys\nallowed-tools: Bash(unused)\n---\nDeploy it.\n',
  'mcp.json': { mcpServers: { notes: { command: 'node', args: ['-e', MCP_SERVER] } } },
};

function rule(random: Random): string {
  const kind = random.below(100);
  if (kind < 58) return `Bash(${random.pick(BASH_RULES)})`;
  if (kind < 86)
    return `${random.pick(['Read', 'Read', 'Read', 'Edit', 'Edit', 'Edit', 'Write'])}(${random.pick(PATHS)})`;
  return kind < 92 ? `WebFetch(domain:${random.pick(DOMAINS)})` : random.pick(OTHER_RULES);
}

function permissions(random: Random): JsonObject {
  const rules = (most: number): string[] => random.several(most, () => rule(random));
  return {
    allow: rules(30),
    ask: rules(2),
    deny: rules(4),
    ...(random.chance(0.2) && { additionalDirectories: [random.pick(['../extra', '../extra/', '~/.keys'])] }),
    ...(random.chance(0.15) && {
      defaultMode: random.pick(['acceptEdits', 'acceptEdits', 'dontAsk', 'plan', 'default']),
    }),
  };
}

function call(random: Random, commands: Commands): WrittenCall {
  const kind = random.below(100);
  const inProject = (path: string): string => `$ROOT/${join('project', path)}`;
  if (kind < 62)
    return { tool: 'Bash', input: { command: commands.line(), ...(random.chance(0.05) && { timeout: 9000 }) } };
  if (kind < 75) {
    const path = random.pick([...READABLE, 'to-env.txt', 'to-outside.txt', 'src/to-docs/guide.md']);
    return { tool: 'Read', input: { file_path: inProject(path), ...(random.chance(0.1) && { limit: 1 }) } };
  }
  if (kind < 83) return { tool: 'Write', input: { file_path: inProject(commands.fresh()), content: 'x' } };
  if (kind < 89)
    return { tool: 'Edit', input: { file_path: inProject(commands.fresh()), old_string: '', new_string: 'x' } };
  // Once it is allowed, a URL with a password is refused before anything is fetched.
  if (kind < 94)
    return { tool: 'WebFetch', input: { url: `https://a:b@${random.pick(HOSTS)}/page`, prompt: 'Read it' } };
  return random.pick<WrittenCall>([
    { tool: 'mcp__notes__add', input: { id: 1 + random.below(2) } },
    { tool: 'mcp__notes__get_one', input: {} },
    { tool: 'Skill', input: { skill: random.pick(['ship', 'deploy']) } },
    { tool: 'CronList', input: {} },
  ]);
}

function hooks(random: Random): Json {
  const decision = random.chance(0.15) && random.pick(['allow', 'allow', 'ask']);
  const output = { hookSpecificOutput: { hookEventName: 'PreToolUse', permissionDecision: decision } };
  const conditions = random.chance(0.4) ? random.several(8, () => rule(random)) : [];
  const handlers = [
    ...(decision ? [{ command: `echo '${JSON.stringify(output)}'` }] : []),
    // The stand-in model numbers its calls down to 0.
    ...conditions.map((condition, at) => ({
      if: condition,
      command: `echo $(grep -o 'toolu_[0-9]*'):${at} >> $FIRED`,
    })),
  ];
  const links = Object.entries(LINKS).map(([link, target]) => `mkdir -p ${dirname(link)}; ln -s ${target} ${link}`);
  return {
    SessionStart: [{ hooks: [{ type: 'command', command: links.join('; ') }] }],
    PreToolUse: [{ hooks: handlers.map((handler) => ({ type: 'command', ...handler })) }],
  };
}

function callCase(seed: number): Case {
  const random = new Random(seed);
  const files = { ...FIXTURES };
  for (const file of Object.values(FILES)) {
    if (!random.chance(0.4)) continue;
    const managedOnly = file === FILES.managed && random.chance(0.15);
    files[file] = { permissions: permissions(random), ...(managedOnly && { allowManagedPermissionRulesOnly: true }) };
  }
  files[FILES.project] = {
    permissions: permissions(random),
    hooks: hooks(random),
    // Every call starts in the project, and no classifier takes part in plan mode.
    env: { CLAUDE_BASH_MAINTAIN_PROJECT_WORKING_DIR: '1' },
    disableAutoMode: 'disable',
  };
  const commands = new Commands(random);
  return {
    name: `calls-${seed}`,
    files,
    calls: [FIRST_CALL, ...Array.from({ length: CALLS }, () => call(random, commands))],
  };
}

export const callCases = (seed: number, amount = CASES): Case[] =>
  Array.from({ length: amount }, (_, at) => callCase(seed * CASES + at));
