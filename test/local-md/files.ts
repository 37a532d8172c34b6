import { expectFixesToHold } from '../support/fixes';
import { Scratch } from '../support/scratch';

export const DEMO = '.claude/demo.local.md';
export const LOOP = '.claude/ralph-loop.local.md';
export const SWARM = '.claude/multi-agent-swarm.local.md';
export const RULE = '.claude/hookify.demo.local.md';

export const page = (lines, body = 'The body. 🎉\n') => `---\n${lines}\n---\n${body}`;

/** The errors and warnings for some files, once every fix is seen to hold. */
export function serious(files) {
  const scratch = new Scratch(files);
  expectFixesToHold(scratch);
  return scratch.brief().filter((finding) => /^(error|warning)/.test(finding));
}
