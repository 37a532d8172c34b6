import { UsageError } from '../../core/base/usage-error';
import { discover } from '../../core/features/discover';
import { judgeScenario, scenariosIn } from '../../core/features/scenarios';
import type { Scenario } from '../../core/model/scenarios/load';
import type { ScenarioResult } from '../../core/model/scenarios/result';
import { isScenarioFile } from '../../core/model/scenarios/schema';
import type { Workspace } from '../../core/model/workspace';
import { answerCall } from '../../node/answer';
import { formatOption, type Command, type Invocation } from '../command';
import { jsonText } from '../output/json';
import { scenariosText } from '../output/scenarios';
import { progress } from '../output/terminal';
import { stdout } from '../output/streams';

const FORMATS = ['text', 'json'] as const;

function findFiles(invocation: Invocation, workspace: Workspace): string[] {
  const paths = (invocation.operands.length ? invocation.operands : ['.']).map((operand) =>
    invocation.existing(operand, 'file or folder'),
  );
  const files = paths.flatMap((path) =>
    workspace.isFolder(path) ? [...discover(path, workspace)].flat().filter(isScenarioFile).sort() : [path],
  );
  if (files.length === 0) throw new UsageError('There is no hookline.test.yaml or *.hookline.test.yaml here.');
  return [...new Set(files)];
}

async function play(scenario: Scenario, invocation: Invocation, workspace: Workspace): Promise<ScenarioResult> {
  const [{ present }, showSecrets] = [invocation, invocation.flag('show-secrets')];
  const { file, line } = present.place('', scenario.node);
  try {
    return judgeScenario(scenario, await answerCall(scenario, workspace, present, { showSecrets }), present);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${file}:${line}: ${error.message}`) : error;
  }
}

export const test: Command = {
  name: 'test',
  operands: '[FILE...]',
  summary: "Run scenarios, with the project's hooks, and compare each verdict with the one expected",
  options: {
    ...formatOption(FORMATS),
    'all-layers': { help: "Use this machine's user and managed settings and installed plugins too" },
    'show-secrets': { help: 'Do not mask tokens, keys and passwords' },
  },
  async run(invocation) {
    const format = invocation.format(FORMATS);
    const workspace = invocation.workspace(invocation.flag('all-layers') ? 'machine' : 'project');
    const scenarios = findFiles(invocation, workspace).flatMap((file) =>
      scenariosIn(file, workspace, invocation.present),
    );
    const results: ScenarioResult[] = [];
    // One at a time, since hooks may share files.
    for (const scenario of scenarios) {
      progress.show(`Scenario ${results.length + 1} of ${scenarios.length}`);
      results.push(await play(scenario, invocation, workspace));
    }
    progress.clear();
    const failed = results.filter(({ passed }) => !passed).length;
    stdout.write(
      format === 'json'
        ? jsonText({ scenarios: results, passed: results.length - failed, failed })
        : scenariosText(results),
    );
    return failed ? 1 : 0;
  },
};
