// Inside the core every path is absolute, uses `/`, and has an upper-case drive letter if it has one.
import { dirname } from 'pathe';

export { basename, dirname, extname, isAbsolute, join, normalize, relative, resolve } from 'pathe';

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** The folder itself, then each folder above it. */
export function* upwards(folder: string): Generator<string> {
  for (let current = folder; ;) {
    yield current;
    const parent = dirname(current);
    if (parent.length >= current.length || !isInside(parent, current)) return;
    current = parent;
  }
}
