// Compares `explain` with what Claude Code did in a generated case.
import fs from 'node:fs';
import path from 'node:path';
import { LINKS } from '../../scripts/oracle/generate/commands';
import { HOSTS } from '../../server/src/core/hosts';
import { selectHooks } from '../../server/src/core/hosts/claude-code/explain/select-hooks';
import { decide } from '../../server/src/core/hosts/claude-code/explain/verdict';
import { stackOf } from '../../server/src/core/hosts/claude-code/stack';
import { Workspace } from '../../server/src/core/workspace';
import { nodeMachine } from '../../server/src/node/machine';
import { layOut } from '../conformance/cases.mjs';

function stackIn(root, files) {
  const machine = nodeMachine({
    home: `${root}/home`,
    managedDir: `${root}/managed`,
    variables: {},
    log: console.error,
  });
  const request = { folder: `${root}/project`, settings: files['flag.json'] && `${root}/flag.json` };
  return stackOf(request, new Workspace({ machine, hosts: HOSTS, reach: 'machine' }));
}

/** One row for each call, with Hookline's answer and the recorded one. */
export function replay({ name, files, calls, expect }) {
  const root = layOut({ files });
  try {
    for (const [link, target] of Object.entries(LINKS)) fs.symlinkSync(target, path.join(root, 'project', link));
    const stack = stackIn(root, files);
    return calls.map((written, at) => {
      const call = JSON.parse(JSON.stringify(written).replaceAll('$ROOT', root));
      const commands = selectHooks(call, stack).running.map(({ handler }) => handler.value.command);
      const hookDecision = /"permissionDecision":"(\w+)"/.exec(commands.join())?.[1];
      const { verdict, reason } = decide(call, stack, hookDecision);
      const id = `toolu_${calls.length - 1 - at}:`;
      return {
        name,
        call: written,
        reason,
        verdict,
        fired: commands.flatMap((command) => /:(\d+) >>/.exec(command)?.[1] ?? []).sort(),
        recorded: {
          verdict: expect.verdicts[at],
          fired: expect.fired.filter((line) => line.startsWith(id)).map((line) => line.slice(id.length)),
        },
      };
    });
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}
