import { expect } from 'vitest';
import { checkFile } from '../../server/src/core/features/check';
import { applyFix, fixAll } from '../../server/src/core/features/fix';

function findingsIn(files, workspace) {
  return [...new Set([...files, ...workspace.unsaved.keys()])].flatMap((file) => checkFile(file, workspace));
}

const syntaxErrors = (files, workspace) =>
  files.flatMap((file) => workspace.document(file)?.regions.flatMap(({ tree }) => tree.problems) ?? []).length;

/** Every fix of every finding must leave files that parse and remove its finding, and fixing all must settle. */
export function expectFixesToHold(scratch) {
  const workspace = scratch.workspace();
  const files = scratch.files(workspace);
  const findings = findingsIn(files, workspace);
  for (const { rule, message, fixes = [] } of findings) {
    const alike = (all) => all.filter((finding) => finding.rule === rule && finding.message === message).length;
    for (const fix of fixes) {
      const fixed = applyFix(fix, workspace);
      const label = `${rule}, "${fix.title}":\n${[...fixed.unsaved.values()].map((source) => source?.text).join('\n')}`;
      expect(syntaxErrors(files, fixed), label).toBeLessThanOrEqual(syntaxErrors(files, workspace));
      expect(alike(findingsIn(files, fixed)), label).toBeLessThan(alike(findings));
    }
  }
  const once = fixAll(files, workspace, () => true).workspace;
  expect(fixAll([...files, ...once.unsaved.keys()], once, () => true).applied).toBe(0);
}

/** The text of a file after all fixes, or after the safe ones only. */
export function fixedText(scratch, name, { safeOnly = false } = {}) {
  const { workspace } = fixAll(scratch.files(), scratch.workspace(), (fix) => fix.safe || !safeOnly);
  return workspace.read(scratch.path(name))?.text;
}
