// The only module that knows which shell parser we use. Offsets are into the decoded command.
import { forEachChild, parse, type ParsedScript, type SyntaxNode } from 'unbash';
import { perText } from '../memo';

export type * as Shell from 'unbash';

/** Parses Bash, of which POSIX shell is a part. */
export const parseShell = perText((command: string): ParsedScript => parse(command), 500);

/** Visits a node and all below it, substitutions included. `ancestors` has the outermost first. */
export function walkShell(
  node: SyntaxNode,
  visit: (node: SyntaxNode, ancestors: readonly SyntaxNode[]) => void,
  ancestors: SyntaxNode[] = [],
): void {
  visit(node, ancestors);
  ancestors.push(node);
  forEachChild(node, (inner) => walkShell(inner, visit, ancestors));
  ancestors.pop();
}
