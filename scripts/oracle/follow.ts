// Records the answers of the conformance cases anew, and lists what the catalog lacks.
// docs/following-claude-code.md says how to use it.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CLAUDE_CODE_VERSION } from '../../server/src/core/hosts/claude-code/catalog/version';
import { count } from '../../server/src/core/base/wording';
import { readCases, writeCases } from './case-files';
import { differences } from './differences';
import { record } from './expectations';
import { gaps } from './gaps';
import { callCases } from './generate/calls';
import { keyCases } from './generate/keys';
import { stackCases } from './generate/stacks';
import type { Case } from './oracle';
import { disagreements } from './replay';
import { callDisagreements } from './replay-calls';

interface CaseSet {
  file: string;
  generate?(seed: number, recordAll: (cases: Case[]) => Case[]): Case[];
  /** For a set that Hookline's model is compared with. */
  disagreements?(testCase: Case): string[];
}

/** test/conformance/README.md describes these. Each file in ./generate says what its set measures. */
const WRITTEN = ['load', 'merge', 'matchers', 'permissions', 'hook-output'];
const SETS = new Map<string, CaseSet>([
  ...WRITTEN.map((name) => [name, { file: `test/conformance/cases/${name}.jsonl` }] as const),
  // Which variables under `env` reach a hook, by layer.
  ['env', { file: 'test/claude-code/settings/env.jsonl.br' }],
  ['keys', { file: 'test/claude-code/settings/keys.jsonl.br', generate: keyCases, disagreements }],
  [
    'stacks',
    {
      file: 'test/claude-code/settings/stacks.jsonl.br',
      generate: (seed, recordAll) => recordAll(stackCases(seed)),
      disagreements,
    },
  ],
  // Written commands and rules that try the edges of the permission check, and random cases that reached one.
  ['commands', { file: 'test/explain/commands.jsonl.br', disagreements: callDisagreements }],
  [
    'calls',
    {
      file: 'test/explain/calls.jsonl.br',
      generate: (seed, recordAll) => recordAll(callCases(seed)),
      disagreements: callDisagreements,
    },
  ],
]);
const USAGE = `Usage: npm run follow -- [VERSION] [--only ${[...SETS.keys()].join('|')}]... [--generate SEED]`;

/** Prints what was found about a case, and says whether there was anything. */
function listed(name: string, found: readonly string[]): boolean {
  for (const line of found) console.log(`  ${name} ${line}`);
  return found.length > 0;
}

/** Returns how many answers changed. */
function recordAgain(file: string, version: string): number {
  const before = readCases(file);
  const after = record(before, version);
  const changed = after.filter(({ name, expect }, at) => listed(name, differences(before[at]?.expect, expect)));
  if (changed.length) writeCases(file, after);
  console.log(`${path.basename(file)}: ${changed.length} of ${count(after.length, 'answer')} changed`);
  return changed.length;
}

/** Returns how many answers Hookline disagrees with. */
function compare(file: string, find: typeof disagreements): number {
  const cases = readCases(file);
  const wrong = cases.filter((testCase) => listed(testCase.name, find(testCase)));
  console.log(`${path.basename(file)}: Hookline disagrees with ${wrong.length} of ${count(cases.length, 'answer')}`);
  return wrong.length;
}

function follow(): number {
  const options = { only: { type: 'string', multiple: true }, generate: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [version = CLAUDE_CODE_VERSION, ...rest] = positionals;
  const chosen = (values.only ?? [...SETS.keys()]).map((name) => SETS.get(name));
  const isSound = /^\d+\.\d+\.\d+$/.test(version) && /^\d{1,6}$/.test(values.generate ?? '0');
  if (rest.length || !isSound || chosen.includes(undefined)) throw new Error(USAGE);
  let news = 0;
  for (const [kind, names] of Object.entries(gaps(version))) {
    console.log(`The catalog lacks ${names.length ? `these ${kind}: ${names.join(', ')}` : `no ${kind}`}`);
    news += names.length;
  }
  for (const { file, generate, disagreements: find } of chosen as CaseSet[]) {
    if (values.generate !== undefined && generate) {
      writeCases(
        file,
        generate(Number(values.generate), (drawn) => record(drawn, version)),
      );
    } else news += recordAgain(file, version);
    if (find) news += compare(file, find);
  }
  return news ? 1 : 0;
}

try {
  process.exitCode = follow();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
