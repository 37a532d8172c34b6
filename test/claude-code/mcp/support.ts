import { fileURLToPath } from 'node:url';
import { readCases } from '../../../scripts/oracle/case-files';
import { Scratch } from '../../support/scratch';

/** Cases with the answers of Claude Code 2.1.358. */
export const recorded = (url) => readCases(fileURLToPath(url));

/** Files are named from the scratch root, which their text calls `$ROOT`. */
export function layOut({ files, base64 = [] }) {
  const scratch = new Scratch();
  for (const [name, content] of Object.entries(files)) {
    const text = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
    const root = scratch.root.replaceAll('\\', '/');
    scratch.write(`/${name}`, base64.includes(name) ? Buffer.from(text, 'base64') : text.replaceAll('$ROOT', root));
  }
  return scratch;
}
