// Random rule sets that are full of repeats and near repeats, with calls that meet them.
import type { JsonObject } from '../../../server/src/core/base/json-value';
import type { Case, WrittenCall } from '../oracle';
import { callCases } from './calls';
import { FILES } from './layers';
import { Random } from './random';

type Lists = Record<string, string[]>;

const LISTS = ['allow', 'allow', 'allow', 'allow', 'ask', 'deny'];

/** Rules such as answering a prompt for this call would leave, some wider and some narrower. */
function rulesFor({ tool, input }: WrittenCall): string[] {
  if (tool === 'Bash') {
    const words = String(input.command).split(' ');
    const starts = [1, 2, 3].map((length) => words.slice(0, length).join(' '));
    const whole = words.join(' ');
    return [whole, whole, whole, ...starts.flatMap((start) => [`${start}:*`, `${start} *`, start])].map(
      (text) => `Bash(${text})`,
    );
  }
  if (typeof input.file_path !== 'string') return [tool];
  const path = input.file_path.replace('$ROOT/project/', '').replace('$ROOT/home', '~').replace('$ROOT', '//**');
  const patterns = [path, `./${path}`, `/${path}`, path.replace(/[^/]+$/, '**'), path.replace(/[^/.]+(?=\.\w+$)/, '*')];
  return patterns.map((pattern) => `${tool === 'Read' ? tool : 'Edit'}(${pattern})`);
}

export function untidyCase(seed: number): Case {
  const [random, [testCase]] = [new Random(seed), callCases(seed, 1) as [Case]];
  const { calls = [] } = testCase;
  const files = { ...testCase.files };
  // `tidy` knows nothing of a file that one session is given.
  Reflect.deleteProperty(files, FILES.flag);
  const layers = [FILES.user, FILES.project, FILES.local].map((name) => {
    const settings = (files[name] ??= { permissions: {} }) as JsonObject;
    return settings.permissions as Lists;
  });
  for (const call of calls.slice(1)) {
    const [rules, home] = [rulesFor(call), random.pick(layers)];
    for (const rule of random.several(4, () => random.pick(rules))) {
      const lists = random.chance(0.6) ? home : random.pick(layers);
      (lists[random.pick(random.chance(0.6) ? ['allow'] : LISTS)] ??= []).push(rule);
    }
  }
  return { name: `untidy-${seed}`, files, calls };
}
