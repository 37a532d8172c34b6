// The event, the tool and the input of a call.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isJsonObject, type Call, type CallChoice, type JsonObject } from '../../../../server/src/protocol';
import { callLabel, completed, mainMember } from '../calls';
import type { Form } from '../messages';
import { JsonInput } from './json-input';

interface Props extends Form {
  isEventFixed: boolean;
  /** Undefined while what is typed is no call. */
  onEdit(call: Call | undefined): void;
  onSubmit(): void;
}

const ANOTHER_TOOL = '';
const MEMBER_LABELS: Record<string, string> = { file_path: 'Path', notebook_path: 'Path', url: 'URL' };

const labelOf = (member: string): string =>
  MEMBER_LABELS[member] ??
  member.charAt(0).toUpperCase() +
    member
      .slice(1)
      .replace(/_|(?=[A-Z])/g, ' ')
      .toLowerCase();

function parseInput(text: string): JsonObject | undefined {
  try {
    const input: unknown = JSON.parse(text);
    return isJsonObject(input) ? input : undefined;
  } catch {
    return undefined;
  }
}

function Options({ label, choices }: { label: string; choices: CallChoice[] }): JSX.Element | null {
  if (choices.length === 0) return null;
  return (
    <optgroup label={label}>
      {choices.map(({ name, description }) => (
        <option value={name} title={description}>
          {name}
        </option>
      ))}
    </optgroup>
  );
}

export function CallForm({ choices, call: first, isEventFixed, onEdit, onSubmit }: Props): JSX.Element {
  const { events, tools } = choices;
  const [call, setCall] = useState(first);
  const [wantsJson, setWantsJson] = useState(false);
  /** What is typed as JSON, which may not parse yet. */
  const [json, setJson] = useState<string>();
  const [isOtherTool, setOtherTool] = useState(
    first.tool !== undefined && !tools.some(({ name }) => name === first.tool),
  );
  /** The input that was left behind for each tool and event. */
  const drafts = useRef(new Map<string, JsonObject | undefined>());
  const box = useRef<HTMLDivElement>(null);

  const member = mainMember(call);
  const asJson = wantsJson || member === undefined;
  const isBroken = json !== undefined && !parseInput(json);
  const chosen = call.tool === undefined ? events : tools;

  useLayoutEffect(() => {
    const field = box.current?.querySelector('textarea');
    field?.focus();
    if (!asJson) field?.select();
  }, [wantsJson]);

  const edit = (next: Call): void => {
    setCall(next);
    onEdit(next.tool === '' ? undefined : next);
  };
  const turnTo = (kind: Call): void => {
    drafts.current.set(callLabel(call), call.input);
    const next = completed(kind, choices);
    setJson(undefined);
    edit({ ...next, input: drafts.current.get(callLabel(next)) ?? next.input });
  };
  const editJson = (text: string): void => {
    const input = parseInput(text);
    setJson(text);
    setWantsJson(true);
    if (input) edit({ ...call, input });
    else onEdit(undefined);
  };
  const toggle = (): void => {
    setJson(undefined);
    setWantsJson(!asJson);
    if (isBroken) edit(call);
  };
  const submitOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    onSubmit();
  };

  return (
    <div class="call" ref={box}>
      <div class="choices">
        <label>
          Event
          <select
            value={call.event}
            disabled={isEventFixed}
            onChange={({ currentTarget }) => turnTo({ event: currentTarget.value, tool: call.tool })}
          >
            <Options label="About a tool call" choices={events.filter(({ hasToolCall }) => hasToolCall)} />
            <Options label="Others" choices={events.filter(({ hasToolCall }) => !hasToolCall)} />
            {!events.some(({ name }) => name === call.event) && <option>{call.event}</option>}
          </select>
        </label>
        {call.tool !== undefined && (
          <label>
            Tool
            <select
              value={isOtherTool ? ANOTHER_TOOL : call.tool}
              onChange={({ currentTarget: { value } }) => {
                setOtherTool(value === ANOTHER_TOOL);
                turnTo({ event: call.event, tool: value });
              }}
            >
              <Options label="Common" choices={tools.filter(({ input }) => Object.keys(input).length > 0)} />
              <option value={ANOTHER_TOOL}>MCP or another tool…</option>
              <Options label="Others" choices={tools.filter(({ input }) => Object.keys(input).length === 0)} />
            </select>
          </label>
        )}
        {call.tool !== undefined && isOtherTool && (
          <label>
            Name
            <input
              value={call.tool}
              placeholder="mcp__server__tool"
              spellcheck={false}
              onInput={({ currentTarget }) => edit({ ...call, tool: currentTarget.value.trim() })}
              onKeyDown={submitOnEnter}
            />
          </label>
        )}
      </div>
      <div class="input">
        <label for="input">{asJson ? 'Input' : labelOf(member)}</label>
        {asJson ? (
          <JsonInput
            text={json ?? JSON.stringify(call.input, null, 2)}
            fields={chosen.find(({ name }) => name === callLabel(call))?.fields ?? []}
            problem={isBroken ? 'This must be a JSON object.' : undefined}
            onEdit={editJson}
            onSubmit={onSubmit}
          />
        ) : (
          <textarea
            id="input"
            class="plain"
            rows={String(call.input?.[member]).split('\n').length}
            spellcheck={false}
            value={String(call.input?.[member])}
            onInput={({ currentTarget }) => edit({ ...call, input: { ...call.input, [member]: currentTarget.value } })}
            onKeyDown={submitOnEnter}
          />
        )}
        {member !== undefined && (
          <button class="link" onClick={toggle}>
            {asJson
              ? `Type only the ${labelOf(member).replace(/^(?!URL)./, (first) => first.toLowerCase())}`
              : 'Edit as JSON'}
          </button>
        )}
      </div>
    </div>
  );
}
