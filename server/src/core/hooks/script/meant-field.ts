// The field that a script most likely means when it asks for one that is not sent.
import { nearestName, sameName } from '../../base/wording';
import type { Context } from '../../scripts/facts';
import { absentStep, namesBelow, TOOL_INPUT } from './input';
import type { Wiring } from './wiring';

/** What guides, other agents and guesses call a field, in lower case without `_`; and the real ones, the likeliest first. */
const SYNONYMS: readonly (readonly [guess: RegExp, fields: readonly string[]])[] = [
  [/^(tool)?(result|output|response)$/, ['tool_response', 'stdout', 'last_assistant_message', 'error']],
  [/^(tool)?(input|params|parameters|arguments|args)$/, ['tool_input', 'toolArgs', 'prompt']],
  [/^(user|prompt)?(prompt|message|input|text|query|content)$/, ['prompt', 'message']],
  [/^(tool|name|toolname)$/, ['tool_name', 'toolName']],
  [/^(notification)?type$/, ['notification_type']],
  [/^(hook)?(event)?(name|type)?$/, ['hook_event_name']],
  [/^(working|project|current|workspace)(dir|directory|path|root|roots)$/, ['cwd']],
  [/^(session|conversationid)$/, ['session_id']],
  [/^transcript(file)?$/, ['transcript_path']],
  [/^(sub)?agent(name|type)?$/, ['agent_type', 'subagent_type']],
  [/^(tool)?error(message)?$/, ['error', 'stderr']],
  [/^(last|assistant)(message|response)$/, ['last_assistant_message']],
  [/^(target|absolute|relative|notebook)?(file|path|filepath|filename)s?$/, ['file_path', 'notebook_path', 'path']],
  [/^(cmd|script|commandline)$/, ['command']],
  [
    /^(new|file)?(content|contents|text|str|string|source)$|^edits$/,
    ['new_string', 'content', 'new_source', 'new_str', 'file_text'],
  ],
  [/^old(content|text|str|string)$/, ['old_string', 'old_str']],
  [/^(skill|command)?name$|^command$/, ['skill']],
];

/** Every path that `key`, asked for below `above`, may stand for. The likeliest is first. */
export function meantFields(above: readonly string[], key: string, wiring: Wiring, context?: Context): string[][] {
  const bare = key.toLowerCase().replace(/[-_]/g, '');
  const synonyms = SYNONYMS.flatMap(([guess, fields]) => (guess.test(bare) ? fields : []));
  const namesIn = (path: readonly string[]): string[] => namesBelow(path, wiring, context) ?? [];
  const below = (path: readonly string[], names: (string | undefined)[]): string[][] =>
    names.flatMap((name) => (name !== undefined && namesIn(path).includes(name) ? [[...path, name]] : []));
  const other = above.length ? [] : [TOOL_INPUT];
  const { samples = {} } = wiring.dialect.tools;
  // With every tool selected, any common tool's field will do.
  const isToolField =
    key !== 'prompt' &&
    namesIn([]).includes(TOOL_INPUT) &&
    Object.values(samples).some((own) => Object.hasOwn(own, key));
  return [
    ...below(above, [sameName(key, namesIn(above))]),
    ...below(other, [sameName(key, namesIn(other))]),
    ...(!above.length && isToolField && !namesBelow(other, wiring, context) ? [[TOOL_INPUT, key]] : []),
    ...below(above, [...synonyms, nearestName(key, namesIn(above))]),
    ...(above.length ? [] : below(other, synonyms)),
  ];
}

/** A `jq` path in Claude Code's words, as this handler gets it. Undefined where it gets no such thing. */
export function sentField(field: string, wiring: Wiring): string | undefined {
  const path = field.split('.').filter(Boolean);
  const step = absentStep(path, wiring);
  if (step === undefined) return field;
  const [meant] = step === path.length - 1 ? meantFields(path.slice(0, step), path[step] ?? '', wiring) : [];
  return meant && `.${meant.join('.')}`;
}
