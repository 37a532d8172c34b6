// Records the answers of the conformance cases anew, and lists what the catalog lacks.
// docs/following-claude-code.md says how to use it.
import path from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { CLAUDE_CODE_VERSION } from '../../server/src/core/hosts/claude-code/catalog/version';
import { isJsonObject, toPointer, type Json, type Path } from '../../server/src/core/json-value';
import { count } from '../../server/src/core/wording';
import { readCases, writeCases } from './case-files';
import { record } from './expectations';
import { gaps } from './gaps';
import { keyCases } from './generate/keys';
import { stackCases } from './generate/stacks';
import type { Case } from './oracle';

interface CaseSet {
  file: string;
  generate?(recordAll: (cases: Case[]) => Case[]): Case[];
}

const WRITTEN = ['load', 'merge', 'matchers', 'permissions', 'hook-output'];
const SETS = new Map<string, CaseSet>([
  ...WRITTEN.map((name) => [name, { file: `test/conformance/cases/${name}.jsonl` }] as const),
  ['env', { file: 'test/claude-code/settings/env.jsonl.br' }],
  ['keys', { file: 'test/claude-code/settings/keys.jsonl.br', generate: keyCases }],
  ['stacks', { file: 'test/claude-code/settings/stacks.jsonl.br', generate: (recordAll) => recordAll(stackCases()) }],
]);
const USAGE = `Usage: npm run follow -- [VERSION] [--only ${[...SETS.keys()].join('|')}]... [--generate]`;

function differences(before: Json | undefined, after: Json | undefined, at: Path = []): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!isJsonObject(before) || !isJsonObject(after)) {
    return [`${toPointer(at)}: ${JSON.stringify(before) ?? 'nothing'} is now ${JSON.stringify(after) ?? 'nothing'}`];
  }
  return Object.keys({ ...before, ...after }).flatMap((key) => differences(before[key], after[key], [...at, key]));
}

/** Returns how many answers changed. */
function recordAgain(file: string, version: string): number {
  const before = readCases(file);
  const after = record(before, version);
  const changed = after.filter(({ name, expect }, at) => {
    const found = differences(before[at]?.expect, expect);
    for (const difference of found) console.log(`  ${name} ${difference}`);
    return found.length;
  });
  if (changed.length) writeCases(file, after);
  console.log(`${path.basename(file)}: ${changed.length} of ${count(after.length, 'answer')} changed`);
  return changed.length;
}

function follow(): number {
  const options = { only: { type: 'string', multiple: true }, generate: { type: 'boolean' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [version = CLAUDE_CODE_VERSION, ...rest] = positionals;
  const chosen = (values.only ?? [...SETS.keys()]).map((name) => SETS.get(name));
  if (rest.length || !/^\d+\.\d+\.\d+$/.test(version) || chosen.includes(undefined)) throw new Error(USAGE);
  let news = 0;
  for (const [kind, names] of Object.entries(gaps(version))) {
    console.log(`The catalog lacks ${names.length ? `these ${kind}: ${names.join(', ')}` : `no ${kind}`}`);
    news += names.length;
  }
  for (const { file, generate } of chosen as CaseSet[]) {
    if (values.generate && generate) {
      const cases = generate((drawn) => record(drawn, version));
      writeCases(file, cases);
      console.log(`${path.basename(file)}: generated ${count(cases.length, 'case')}`);
    } else news += recordAgain(file, version);
  }
  return news ? 1 : 0;
}

try {
  process.exitCode = follow();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
