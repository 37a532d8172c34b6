// Matching `Read` and `Edit` rules, which are gitignore patterns below an anchor.
import ignore from 'ignore';
import { isInside, relative } from '../../../paths';
import type { Behavior } from './parse';

/** The folders that a pattern can start from. */
export interface Anchors {
  start: string;
  home: string;
  slash: string;
}

function anchored(content: string, { start, home, slash }: Anchors): { root: string; pattern: string } {
  if (content.startsWith('//')) return { root: '/', pattern: content.slice(1) };
  if (content.startsWith('~/')) return { root: home, pattern: content.slice(1) };
  if (content.startsWith('/')) return { root: slash, pattern: content };
  return { root: start, pattern: content.replace(/^\.\//, '') };
}

export function matchesPath(content: string, behavior: Behavior, anchors: Anchors, path: string): boolean {
  const { root, pattern } = anchored(content, anchors);
  if (path === root || !isInside(root, path)) return false;
  const folder = /^(.+)\/\*\*$/.exec(pattern)?.[1];
  const line = folder === undefined ? pattern : behavior === 'allow' && !folder.includes('/') ? `/${folder}` : folder;
  return ignore({ allowRelativePaths: true }).add(line).ignores(relative(root, path));
}
