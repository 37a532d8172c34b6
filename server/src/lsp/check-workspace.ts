import { LSPErrorCodes, ResponseError, WorkDoneProgress, type CancellationToken } from 'vscode-languageserver/node';
import type { WorkDoneProgressBegin, WorkDoneProgressEnd, WorkDoneProgressReport } from 'vscode-languageserver/node';
import { count } from '../core/base/wording';
import { discover } from '../core/features/discover';
import { HOSTS } from '../core/hosts';
import { Workspace } from '../core/model/workspace';
import type { CheckWorkspaceResult } from '../protocol';
import { now } from '../node/clock';
import type { ClosedFiles } from './closed-files';
import { pacer } from './pace';
import type { Session } from './session';

type Step = WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd;

const REPORT_MS = 100;

/** Finds every file of ours in the workspace folders, and reports on those that are not open. */
export async function checkWorkspace(
  { session, closed }: { session: Session; closed: ClosedFiles },
  progressToken: string | number | undefined,
  cancellation: CancellationToken,
): Promise<CheckWorkspaceResult> {
  const send = (step: Step): void => {
    if (progressToken !== undefined) void session.connection.sendProgress(WorkDoneProgress.type, progressToken, step);
  };
  let [message, percentage, reportedAt] = ['', 0, 0];
  const pace = pacer(() => {
    if (cancellation.isCancellationRequested || session.isShutDown) {
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The check was cancelled.');
    }
    if (now() - reportedAt < REPORT_MS) return;
    reportedAt = now();
    send({ kind: 'report', message, percentage });
  });

  send({ kind: 'begin', title: 'Checking the workspace', percentage });
  try {
    // A workspace of its own, which watches nothing and is let go with all that it has seen.
    const searched = new Workspace({ machine: session.machine, hosts: HOSTS, reach: 'machine' });
    const paths = new Set<string>();
    let folders = 0;
    for (const root of [...session.folders]) {
      for (const found of discover(root, searched)) {
        for (const path of found) paths.add(path);
        message = `Searching: ${count(++folders, 'folder')}`;
        await pace();
      }
    }

    const result = { files: 0, errors: 0, warnings: 0 };
    closed.follow([...paths]);
    for (const path of paths) {
      for (const { severity } of closed.report(path)) {
        if (severity === 'error' || severity === 'warning') result[`${severity}s`]++;
      }
      message = `Checking: ${++result.files} of ${count(paths.size, 'file')}`;
      percentage = Math.floor((100 * result.files) / paths.size);
      await pace();
    }
    return result;
  } finally {
    send({ kind: 'end' });
  }
}
