// node scripts/run.mjs scripts/oracle/tidy.ts [FIRST_SEED] [STACKS]: asks Claude Code before and after `tidy`.
import type { JsonObject } from '../../server/src/core/base/json-value';
import { CLAUDE_CODE_VERSION } from '../../server/src/core/hosts/claude-code/catalog/version';
import { tidy } from '../../server/src/core/hosts/claude-code/editing/tidy';
import { decide } from '../../server/src/core/hosts/claude-code/explain/verdict';
import { editedFiles } from '../../server/src/core/model/edited';
import type { Call } from '../../server/src/core/model/resolution';
import { record } from './expectations';
import { LINKS } from './generate/commands';
import { FILES } from './generate/layers';
import { untidyCase } from './generate/untidy';
import type { Case, WrittenCall } from './oracle';
import { stackFor } from './replay';
import { ROOT } from './replay-calls';

const MOST_CALLS = 6;
const BATCH = 10;

/** The case before and after, with those calls first that a removed rule decided or matched. */
function pairFor(seed: number): { before: Case; after: Case; removals: number } {
  const untidy = untidyCase(seed);
  Object.assign((untidy.files[FILES.project] as JsonObject).hooks as JsonObject, { PreToolUse: [] });
  const stack = stackFor(untidy, LINKS, ROOT);
  const { edits, removals } = tidy(stack);
  const removed = new Set(removals.map(({ node }) => node));
  const relevance = (written: WrittenCall): number => {
    const { rule } = decide(JSON.parse(JSON.stringify(written).replaceAll('$ROOT', ROOT)) as Call, stack);
    if (rule && removed.has(rule.node)) return 2;
    return Number(removals.some(({ node }) => node.value.includes(String(written.input.command))));
  };
  const [first, ...others] = untidy.calls as [WrittenCall, ...WrittenCall[]];
  const ranked = others.map((call) => ({ call, rank: relevance(call) })).sort((a, b) => b.rank - a.rank);
  const calls = [first, ...ranked.slice(0, MOST_CALLS).map(({ call }) => call)];
  const tidied = [...editedFiles(edits)].map(([path, { text }]) => [path.slice(ROOT.length + 1), text] as const);
  // The MCP server and the hooks of each call would take most of the time.
  const files = Object.entries(untidy.files).filter(
    ([name]) => name !== 'mcp.json' || JSON.stringify(calls).includes('mcp__'),
  );
  const before = { ...untidy, files: Object.fromEntries(files), calls };
  return {
    before,
    after: { ...before, files: { ...before.files, ...Object.fromEntries(tidied) } },
    removals: removals.length,
  };
}

const [firstSeed = 0, stacks = 200] = process.argv.slice(2).map(Number);
const total = { stacks: 0, removals: 0, calls: 0, differences: 0 };
while (total.stacks < stacks) {
  const length = Math.min(BATCH, stacks - total.stacks);
  const pairs = Array.from({ length }, (_, at) => pairFor(firstSeed + total.stacks + at));
  const answers = record(
    pairs.flatMap(({ before, after }) => [before, after]),
    CLAUDE_CODE_VERSION,
  );
  for (const { before, removals } of pairs) {
    const [old, now] = answers.splice(0, 2).map(({ expect }) => expect?.verdicts as string[] | undefined);
    for (const [at, call] of (before.calls ?? []).entries()) {
      total.calls++;
      if (old?.[at] !== undefined && old[at] === now?.[at]) continue;
      total.differences++;
      console.log(`${before.name}: ${JSON.stringify(call)} was ${old?.[at]}, and is ${now?.[at]}`);
    }
    total.stacks++;
    total.removals += removals;
  }
  console.log(JSON.stringify(total));
}
process.exitCode = total.differences ? 1 : 0;
