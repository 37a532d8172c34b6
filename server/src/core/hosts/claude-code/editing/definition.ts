// From a string to the file that it names.
import type { Span } from '../../../source';
import type { Cursor, Node } from '../../../syntax/tree';
import type { Workspace } from '../../../workspace';
import type { Command } from '../commands/command';
import { whereNamed, filesNamedBy } from '../commands/scripts';
import type { Manifest } from '../plugin';

function startOf(path: string | undefined, workspace: Workspace): Span[] {
  const source = path !== undefined && workspace.isFile(path) ? workspace.read(path) : undefined;
  return source ? [source.span(0)] : [];
}

export function hooksFileAt(node: Node, { references }: Manifest, workspace: Workspace): Span[] {
  return startOf(references.find((reference) => reference.node === node)?.path, workspace);
}

/** The file whose name is at the cursor, or else the scripts that the command runs. */
export function scriptsAt({ node, offset }: Cursor, commands: readonly Command[], workspace: Workspace): Span[] {
  const named = commands.filter((command) => [command.node, ...command.args].some((part) => part === node));
  const files = named.flatMap(filesNamedBy);
  const pointed = files.filter((file) => whereNamed(file).start <= offset && offset <= whereNamed(file).end);
  const paths = (pointed.length ? pointed : files.filter(({ launch }) => launch)).map(({ path }) => path);
  return [...new Set(paths)].flatMap((path) => startOf(path, workspace));
}
