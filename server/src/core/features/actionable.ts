// A resolution for a client that acts on it: each place has a name to ask by, and the findings that are about it.
import { countWhile } from '../base/sorted';
import type { ActionableResolution, CommandMatch } from '../model/acting';
import { Presenter } from '../model/presenter';
import type { Place, StackRequest } from '../model/resolution';
import type { StackEditor } from '../model/stack-editor';
import type { Workspace } from '../model/workspace';
import { inSource } from '../syntax/offsets';
import type { Node } from '../syntax/tree';
import { editorFor } from './act';
import { checkFile } from './check';
import { idOf } from './entry-ids';
import { explainCall, maskExplanation } from './explain';
import { hostFor, resolveStack } from './resolve';

const MOST_FINDINGS = 5;

class ActionablePresenter extends Presenter {
  constructor(
    folder: string,
    private readonly workspace: Workspace,
    private readonly editor: StackEditor | undefined,
  ) {
    super(folder);
  }

  override place(layer: string, node: Node): Place {
    const [{ start }, { end, buffer }] = [inSource(node.name ?? node), inSource(node)];
    const all = checkFile(buffer.path, this.workspace);
    const from = countWhile(all, ({ at }) => at.start < start);
    const findings = all.slice(from, from + MOST_FINDINGS).filter(({ at }) => at.start < end);
    return {
      ...super.place(layer, node),
      entry: this.editor && idOf(node, this.editor),
      isSwitchedOff: this.editor?.isSwitchedOff(node),
      findings: findings.length
        ? findings.map(({ rule, severity, message, faded }) => ({ rule, severity, message, faded }))
        : undefined,
    };
  }
}

export function resolveActionable(request: StackRequest, workspace: Workspace): ActionableResolution {
  const editor = hostFor(request, workspace).editor?.(request, workspace);
  const present = new ActionablePresenter(request.folder, workspace, editor);
  return {
    resolution: resolveStack(request, workspace, present),
    ownLayers: (editor?.layers ?? []).map(({ name, path, audience }) => ({ name, file: present.path(path), audience })),
  };
}

export function matchCommand(command: string, request: StackRequest, workspace: Workspace): CommandMatch {
  const editor = editorFor(request, workspace);
  const { call, rules } = editor.matchCommand(command);
  const { verdict, reason } = maskExplanation(explainCall(call, request, workspace, new Presenter(request.folder)));
  return { call, verdict, reason, entries: rules.map((node) => idOf(node, editor)) };
}
