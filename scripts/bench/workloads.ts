// The files that are measured on.
export type Files = [name: string, text: string][];

export const SETTINGS = 'project/.claude/settings.json';

const times = <T>(amount: number, make: (index: number) => T): T[] =>
  Array.from({ length: amount }, (_, index) => make(index));
const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const SCRIPT = '#!/bin/sh\nexit 0\n';

const RULE_FORMS: ((name: string) => string)[] = [
  (name) => `Bash(npm run ${name}:*)`,
  (name) => `Bash(git ${name} *)`,
  (name) => `Bash(make ${name})`,
  (name) => `Read(./src/${name}/**)`,
  (name) => `Edit(docs/${name}/*.md)`,
  (name) => `WebFetch(domain:${name}.example.com)`,
  (name) => `mcp__tracker__${name}`,
];

function rules(amount: number, stem: string): string[] {
  return times(amount, (index) => RULE_FORMS[index % RULE_FORMS.length]?.(`${stem}${index}`) ?? '');
}

function permissions(amount: number, stem = ''): object {
  return {
    allow: rules(amount * 0.6, `${stem}task`),
    ask: rules(amount * 0.1, `${stem}release`),
    deny: rules(amount * 0.3, `${stem}purge`),
  };
}

function hooks(amount: number, stem = ''): object {
  const matchers = ['Bash', 'Edit|Write', 'mcp__tracker__.*', 'Read', 'WebFetch'];
  const commandOf = (name: string, index: number): string =>
    index % 2
      ? `"$CLAUDE_PROJECT_DIR"/.claude/hooks/guard.sh --step ${name}`
      : `jq -r '.tool_input.file_path // empty' | xargs -r echo ${name} >> "$HOME/hooks.log"`;
  const groups = (event: string): object[] =>
    times(amount / 2, (index) => ({
      matcher: matchers[index % matchers.length],
      hooks: [{ type: 'command', command: commandOf(`${stem}${event}${index}`, index), timeout: 30 }],
    }));
  return { PreToolUse: groups('before'), PostToolUse: groups('after') };
}

/** A mistake that every tool reports and that costs no more than itself, so that all else is still judged. */
const MISTAKE = 'Bash(npm run lint';

/** `amount` permission rules, one of them malformed, and 20 hooks. */
export function settings(amount = 200): string {
  const text = json({ env: { NODE_ENV: 'test' }, permissions: permissions(amount), hooks: hooks(20) });
  return text.replace('Bash(npm run task0:*)', MISTAKE);
}

export function project(text = settings()): Files {
  return [
    [SETTINGS, text],
    ['project/.claude/hooks/guard.sh', SCRIPT],
  ];
}

/** The same, under and over three more layers. */
export function layeredProject(): Files {
  const layer = (stem: string): string => json({ permissions: permissions(50, stem), hooks: hooks(4, stem) });
  return [
    ...project(),
    ['project/.gitignore', '.claude/settings.local.json\n'],
    ['project/.claude/settings.local.json', layer('local')],
    ['home/.claude/settings.json', layer('user')],
    ['managed/managed-settings.json', layer('managed')],
  ];
}

/** Each rule has a finding with a fix: half of them lack their closing bracket, and half are hidden by a deny rule. */
export function faultySettings(amount: number): object {
  const allow = times(amount, (index) => (index % 2 ? `Bash(make task${index}` : `Bash(git purge${index} --all)`));
  const deny = times(amount / 2, (index) => `Bash(git purge${index * 2} *)`);
  return { permissions: { allow, deny } };
}

export function plugins(amount: number): Files {
  const names = times(amount, (index) => `plugin-${index}`);
  const handler = { type: 'command', command: '"${CLAUDE_PLUGIN_ROOT}"/scripts/guard.sh' };
  const marketplace = { name: 'bench', plugins: names.map((name) => ({ name, source: `./plugins/${name}` })) };
  return [
    ['project/.claude-plugin/marketplace.json', json(marketplace)],
    ...names.flatMap((name): Files => [
      [`project/plugins/${name}/.claude-plugin/plugin.json`, json({ name, version: '1.0.0' })],
      [
        `project/plugins/${name}/hooks/hooks.json`,
        json({ hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [handler] }] } }),
      ],
      [`project/plugins/${name}/scripts/guard.sh`, SCRIPT],
    ]),
  ];
}

/** Files that are no host's, 50 to a folder. A tenth are JSON, a tenth YAML and a tenth Markdown. */
export function otherFiles(amount: number): Files {
  const kinds: Files = [
    ['json', json({ name: 'part', private: true })],
    ['yaml', 'kind: Service\nmetadata:\n  name: part\n'],
    ['md', '# Part\n'],
  ];
  return times(amount, (index) => {
    const [extension, text] = kinds[index % 10] ?? ['ts', 'export {};\n'];
    return [
      `project/src/area${Math.floor(index / 2500)}/part${Math.floor(index / 50)}/file${index}.${extension}`,
      text,
    ];
  });
}
