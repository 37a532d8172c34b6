// A piece of code together with one handler that starts it: a script's file, or the command itself.
import { once, perObject, perText } from '../../base/memo';
import type { Language, LostTrack, ScriptFacts } from '../../scripts/facts';
import { languageOf, languageOfProgram, type ScriptLanguage } from '../../scripts/language';
import { readScript } from '../../scripts/read';
import { Source } from '../../syntax/source';
import type { StringNode } from '../../syntax/tree';
import type { Command } from '../command/command';
import { inlineScript, scriptOfShell } from '../command/exec-form';
import { ownScriptsOf, type OwnScript } from '../command/script-state';
import { validCommand } from '../command/valid-command';
import type { EventContract } from '../contract';
import { contractOf, type HookDialect } from '../dialect';
import type { HookHandler } from '../model';
import { DIRECT, plumbingOf, type Plumbing } from './plumbing';

export interface Wiring extends ScriptLanguage, Plumbing {
  command: Command;
  handler: HookHandler;
  dialect: HookDialect;
  /** The event that the code is told of, which in a subagent's file may not be the one that is written. */
  event: string;
  contract: EventContract;
  /** The script; for an inline command, its text alone. */
  source: Source;
  /** Left out for an inline command. */
  script?: OwnScript;
  /** The string that holds an inline command. */
  holder?: StringNode;
  /** What the command hands to the script, as it is written. */
  args: readonly string[];
  facts(): ScriptFacts;
  /** The facts with another version of the script, or of a file that it includes. */
  factsWith(changed: Source): ScriptFacts;
}

type Start = Pick<Wiring, 'command' | 'handler' | 'dialect' | 'event' | 'contract'>;

function startOf(command: Command): Start | undefined {
  const { handler, place } = command;
  if (!handler) return undefined;
  const { dialect } = handler.group;
  const event = (place === 'agent' && handler.group.contract?.inSubagent) || handler.group.event;
  const contract = contractOf(dialect, event);
  return contract && { command, handler, dialect, event, contract };
}

/** The same text is the same source, so that an edit to a settings file reads only the command that it changed. */
const detached = perText((text) => new Source('/command', text));
const ALONE = { open: () => undefined, variables: {} };

function inlineCodeOf(command: Command): { holder: StringNode; language: Language } | undefined {
  const shell = scriptOfShell(command, /^(ba|da|z)?sh$/) ?? command;
  if (shell.form === 'sh') return validCommand(shell).text ? { holder: shell.node, language: 'shell' } : undefined;
  const [holder, known] = [inlineScript(command), languageOfProgram(command.node.value)];
  return holder && known && known.language !== 'shell' ? { holder, language: known.language } : undefined;
}

export const inlineWiringOf = perObject((command: Command): Wiring | undefined => {
  const start = startOf(command);
  const code = start && inlineCodeOf(command);
  if (!start || !code) return undefined;
  const source = detached(code.holder.value);
  const args = command.args.slice(command.args.indexOf(code.holder) + 1).map(({ value }) => value);
  const factsWith = (text: Source): ScriptFacts => readScript(text.span(0, text.text.length), code.language, ALONE);
  return { ...start, ...DIRECT, ...code, source, args, facts: once(() => factsWith(source)), factsWith };
});

function foldersOf({ dialect: { variables }, projectDir, pluginRoot }: Command): Record<string, string> {
  const named = (names: readonly string[] = [], folder?: string): [string, string][] =>
    folder === undefined ? [] : names.map((name) => [name, folder]);
  return Object.fromEntries([...named(variables.project, projectDir), ...named(variables.pluginRoot, pluginRoot)]);
}

function argumentsOf({ step, launch }: OwnScript, { node, args }: Command): string[] {
  if (!step) return args.slice(launch.index).map(({ value }) => value);
  return step.words.slice(launch.index + 1).map(({ pos, end }) => node.value.slice(pos, end));
}

function languageFor(source: Source, { launch, step }: OwnScript, command: Command): ScriptLanguage | undefined {
  if (!launch.interpreter) return languageOf(source);
  const words = step ? step.words.map(({ text }) => text) : [command.node, ...command.args].map(({ value }) => value);
  const programs = words.slice(0, launch.index).flatMap((word) => languageOfProgram(word ?? '') ?? []);
  return programs.at(-1) ?? (launch.interpreter.isShell ? { language: 'shell' } : undefined);
}

/** One for each script of its own that a command starts, in a language that has a reader. */
export const scriptWiringsOf = perObject((command: Command): Wiring[] => {
  const { workspace } = command;
  const start = startOf(command);
  const open = (path: string): Source | undefined => (workspace.isFile(path) ? workspace.read(path) : undefined);
  return (start ? ownScriptsOf(command) : []).flatMap((script): Wiring[] => {
    const source = open(script.path);
    const language = source && languageFor(source, script, command);
    if (!start || !source || !language || source.storage.lossy || source.unreadable?.cause === 'fault') return [];
    const read = (main: Source, opening = open): ScriptFacts =>
      readScript(main.span(0, main.text.length), language.language, { open: opening, variables: foldersOf(command) });
    const facts = once(() => read(source));
    const factsWith = (changed: Source): ScriptFacts =>
      changed.path === source.path
        ? read(changed)
        : read(source, (path) => (path === changed.path ? changed : open(path)));
    const args = argumentsOf(script, command);
    return [{ ...start, ...language, ...plumbingOf(script.step, command), source, script, args, facts, factsWith }];
  });
});

/** The scripts that some commands start, and the files that those source or import. */
export function scriptFilesOf(commands: readonly Command[]): string[] {
  const files = commands.flatMap(scriptWiringsOf).flatMap((wiring) => [wiring.source, ...wiring.facts().included]);
  return [...new Set(files.map(({ path }) => path))];
}

export const hasLost = (wiring: Wiring, kind: LostTrack['of']): boolean =>
  wiring.facts().lost.some(({ of }) => of === kind);

const AGENTS = /(?<![a-z])(claude|cursor|codex|gemini|copilot|windsurf|opencode|kiro|qwen|antigravity|grok)(?![a-z])/g;
const agentsNamedIn = perObject(({ text }: Source): string[] => [...new Set(text.toLowerCase().match(AGENTS))]);

/** It may have branches for agents whose hooks are not in sight. */
export const mayServeOtherAgents = (wiring: Wiring): boolean =>
  [wiring.source, ...wiring.facts().included]
    .flatMap(agentsNamedIn)
    .some((name) => !wiring.dialect.host.includes(name));
