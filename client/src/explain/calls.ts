// Calls as the panel and its page both see them.
import type { Call, CallChoices } from '../../../server/src/protocol';

export const callLabel = ({ event, tool }: Call): string => tool ?? event ?? 'a call';

/** Sent with most events, and not what any of them is about. */
const BOOKKEEPING = /(_id|Id|[tT]ranscript_?[pP]ath)$|^(model|timestamp|permission_mode|hook_event_name)$/;

/** The member that can be typed as it is: the command, the path, the prompt. */
export function mainMember({ input = {} }: Call): string | undefined {
  const texts = Object.keys(input).filter((name) => typeof input[name] === 'string' && !BOOKKEEPING.test(name));
  return texts.find((name) => /^(command|file_path|url)$/.test(name)) ?? texts[0];
}

/** Fills in what is left out, with the commonest event and tool and a harmless input. */
export function completed(call: Call, { events, tools }: CallChoices): Call {
  const event = call.event ?? events[0]?.name;
  const choice = events.find(({ name }) => name === event);
  if (!(choice?.hasToolCall ?? call.tool)) return { event, tool: undefined, input: call.input ?? choice?.input ?? {} };
  const tool = call.tool ?? tools[0]?.name;
  return { event, tool, input: call.input ?? tools.find(({ name }) => name === tool)?.input ?? {} };
}
