import { isJsonObject, type JsonObject } from '../../core/base/json-value';
import { UsageError } from '../../core/base/usage-error';
import { explainerFor } from '../../core/features/explain';
import { typedCall } from '../../core/hooks/run/typed-call';
import type { Call } from '../../core/model/resolution';
import { answerCall } from '../../node/answer';
import { formatOption, type Command, type Invocation } from '../command';
import { explanationText } from '../output/explanation';
import { jsonText } from '../output/json';
import { STACK_OPTIONS, stackRequestOf } from '../stack-options';
import { stdout } from '../output/streams';

const FORMATS = ['text', 'json'] as const;

function inputOf(text: string): JsonObject {
  try {
    const input: unknown = JSON.parse(text);
    if (isJsonObject(input)) return input;
  } catch {
    // The parser's message would repeat the text, secrets included.
  }
  throw new UsageError(`--input takes a JSON object, as in --input '{"command": "git push"}'.`);
}

function callOf(invocation: Invocation, samples: () => Call[]): Call {
  const [tool, event, input, command, file] = ['tool', 'event', 'input', 'command', 'file'].map((name) =>
    invocation.text(name),
  );
  const call = { tool, event, input: input === undefined ? undefined : inputOf(input) };
  if (command !== undefined && file !== undefined) throw new UsageError('Give either --command or --file, not both.');
  if (command !== undefined) return typedCall(call, 'command', command, samples());
  if (file !== undefined) return typedCall(call, 'file', file, samples());
  if (tool === undefined && event === undefined)
    throw new UsageError('Name a tool with --tool, as in "--tool Bash", or give --command, --file or --event.');
  return call;
}

export const explain: Command = {
  name: 'explain',
  operands: '[DIR]',
  summary: 'Show which hooks a tool call or an event starts, and whether the call is allowed',
  options: {
    command: { value: 'TEXT', help: 'A command line that the agent runs' },
    file: { value: 'PATH', help: 'A file, from DIR, that the agent reads or that --tool is called on' },
    tool: { value: 'NAME', help: 'The tool that is called, such as Bash' },
    input: { value: 'JSON', help: "The tool's input; for an event without a tool, members of the event's input" },
    event: { value: 'NAME', help: 'The event; by default the one before a tool call' },
    run: { help: 'Really run those hooks, and read their results as the agent would' },
    ...formatOption(FORMATS),
    ...STACK_OPTIONS,
  },
  async run(invocation) {
    const format = invocation.format(FORMATS);
    const [request, workspace] = [stackRequestOf(invocation), invocation.workspace('machine')];
    const host = explainerFor(request, workspace);
    const call = callOf(invocation, () => host.sampleCalls?.() ?? []);
    const [run, showSecrets] = [invocation.flag('run'), invocation.flag('show-secrets')];
    const shown = await answerCall({ call, request, run }, workspace, invocation.present, { showSecrets });
    stdout.write(format === 'json' ? jsonText(shown) : explanationText(shown));
    return 0;
  },
};
