import { expect } from 'vitest';
import { UsageError } from '../../server/src/core/base/usage-error';
import { checkFile } from '../../server/src/core/features/check';
import { complete } from '../../server/src/core/features/completion';
import { definition } from '../../server/src/core/features/definition';
import { documentSymbols } from '../../server/src/core/features/document-symbols';
import { explainCall, maskExplanation } from '../../server/src/core/features/explain';
import { changesOf } from '../../server/src/core/features/fix';
import { hints } from '../../server/src/core/features/hints';
import { hover } from '../../server/src/core/features/hover';
import { listStacks, maskResolution, resolveStack } from '../../server/src/core/features/resolve';
import { Presenter } from '../../server/src/core/model/presenter';
import { inSource } from '../../server/src/core/syntax/offsets';

const CALL = { tool: 'Bash', input: { command: 'git push && cat .env' } };

function spansOfFindings(file, workspace) {
  return checkFile(file, workspace).flatMap(({ at, related = [], fixes = [], pointer }) => {
    expect(pointer()).toMatch(/^$|^\//);
    const edits = fixes.flatMap((fix) => changesOf(fix, workspace) ?? []).filter((change) => 'buffer' in change);
    return [at, ...related.map((other) => other.at), ...edits];
  });
}

async function spansAt(file, offset, workspace) {
  const [hovered, defined] = [hover(file, offset, workspace), definition(file, offset, workspace)];
  const links = hovered?.paragraphs.flat().map((inline) => typeof inline === 'object' && inline.link) ?? [];
  const replaced = (await complete(file, offset, workspace)).flatMap(({ replaces, also }) => [replaces, also]);
  return [hovered?.at, ...links, defined?.from, ...(defined?.targets ?? []), ...replaced];
}

function resolveAndExplain(folder, workspace) {
  const present = new Presenter(folder);
  const stacks = listStacks(folder, workspace);
  for (const { host, stack } of stacks.filter(({ fallback }) => !fallback || stacks.length === 1)) {
    try {
      JSON.stringify(maskResolution(resolveStack({ folder, host, stack }, workspace, present)));
      JSON.stringify(maskExplanation(explainCall(CALL, { folder, host, stack }, workspace, present)));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
}

/** Asks every feature about a file: none may throw, and every range must lie in its document. */
export async function expectFeaturesToHold({ folder, file, offsets }, workspace) {
  const entries = (list) => list.flatMap(({ whole, head, children }) => [whole, head, ...entries(children)]);
  const spans = [
    ...spansOfFindings(file, workspace),
    ...hints(file, workspace).flatMap(({ after, target }) => [after, target]),
    ...entries(documentSymbols(file, workspace) ?? []),
    ...(workspace.document(file)?.runnableHandlers?.() ?? []).map(({ at }) => at),
  ];
  for (const offset of offsets) spans.push(...(await spansAt(file, offset, workspace)));
  resolveAndExplain(folder, workspace);
  const outside = spans
    .filter(Boolean)
    .map(inSource)
    .map(({ buffer, start, end }) => ({ start, end, length: buffer.text.length }))
    .filter(({ start, end, length }) => !(0 <= start && start <= end && end <= length));
  expect(outside).toEqual([]);
}
