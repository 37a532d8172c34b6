// Files at and past the limits, each of which is to be answered within a second under a heap of 512 MB.
import { MAX_FILE_BYTES } from '../../server/src/core/base/limits';
import { inTurns, median, run } from './measure';
import { HOOKLINE } from './shipped';
import { Site } from './site';
import { project, SETTINGS, settings, type Files } from './workloads';

export const MOST_MS = 1000;

const AURA = 'project/.aura/config/hooks/guards.yaml';
const times = (amount: number, make: (index: number) => string): string[] =>
  Array.from({ length: amount }, (_, index) => make(index));
const withGroups = (groups: object[]): Files => [[SETTINGS, JSON.stringify({ hooks: { PreToolUse: groups } })]];
const running = (command: string): object => ({ hooks: [{ type: 'command', command }] });

const INPUTS: Record<string, () => Files> = {
  'A file over 4 MiB': () => [[SETTINGS, `{}${' '.repeat(MAX_FILE_BYTES)}`]],
  'JSON nested a million deep': () => [[SETTINGS, '['.repeat(1e6)]],
  'A million JSON values': () => [[SETTINGS, `[${'{},'.repeat(1e6)}0]`]],
  'A million YAML values': () => [[AURA, `[${'0,'.repeat(1e6)}]`]],
  'A million TOML values': () => [['project/.codex/config.toml', `a = [${'0,'.repeat(1e6)}]`]],
  'YAML aliases that double 40 times': () => [
    [AURA, `a0: &a0 [1]\n${times(40, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`).join('')}`],
  ],
  '50 matchers that backtrack for ever': () =>
    withGroups(times(50, (at) => `^((.*)*)*(.*)*(.*)*Q${at}$`).map((matcher) => ({ matcher, ...running('true') }))),
  '10,000 permission rules': () => project(settings(10_000)),
  'A script of 5 MB': () => [
    ...withGroups([running('node "$CLAUDE_PROJECT_DIR"/bundle.js')]),
    ['project/bundle.js', 'var a=1;'.repeat(625_000)],
  ],
  'A shell script nested 50,000 deep': () => [
    ...withGroups([running('bash "$CLAUDE_PROJECT_DIR"/deep.sh')]),
    ['project/deep.sh', '$('.repeat(50_000)],
  ],
  '5,000 MCP servers and 1,000 rules on them': () => [
    ['project/.mcp.json', `{ "mcpServers": { ${times(5000, (at) => `"s${at}": { "command": "serve" }`).join()} } }`],
    [SETTINGS, JSON.stringify({ permissions: { allow: times(1000, (at) => `mcp__server${at}__find`) } })],
  ],
  'A marketplace of 5,000 plugins': () => {
    const plugins = times(5000, (at) => `{ "name": "p${at}", "source": "./p${at}" }`).join();
    return [
      ['project/.claude-plugin/marketplace.json', `{ "name": "m", "owner": { "name": "o" }, "plugins": [${plugins}] }`],
    ];
  },
};

export async function* atLimits(rounds: number): AsyncGenerator<{ input: string; ms: number; peakMb: number }> {
  for (const [input, files] of Object.entries(INPUTS)) {
    const site = new Site(files());
    const args = ['--max-old-space-size=512', HOOKLINE, 'check', '--managed-dir', site.managed];
    try {
      const [samples = []] = await inTurns(rounds, [site], () => run(args, site, / in [\d,]+ files?\.\n$/));
      yield { input, ms: median(samples.map(({ ms }) => ms)), peakMb: median(samples.map(({ peakMb }) => peakMb)) };
    } finally {
      site.remove();
    }
  }
}
