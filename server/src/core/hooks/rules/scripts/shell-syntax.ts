// What `shell-syntax-error` and `bash-only-syntax` find in a script's file.
import { perObject } from '../../../base/memo';
import { quote, sentences } from '../../../base/wording';
import { shellArgument } from '../../../shell/argument';
import { bashismsIn, type Bashism } from '../../../shell/bashisms';
import { programName } from '../../../shell/launchers';
import type { Placed, Step } from '../../../shell/parsed-command';
import { parseShellFile, walkShell, wordsOf, type Shell } from '../../../shell/parser';
import type { Source } from '../../../syntax/source';
import { failureEffect } from '../../command/failure-effect';
import { rewrite, type Fault } from '../../script/rule';
import type { Wiring } from '../../script/wiring';

const MAX_LENGTH = 200_000;
/** The mistakes that the parser is never wrong about. */
const CERTAIN =
  /^expected '(then|fi|do|done|esac|\})'|^unterminated (single|double) quote|^unexpected token '(then|fi|do|done|esac|else|elif|\})'/;

/** Carriage returns have a rule of their own, and zsh has another grammar. */
const isJudged = ({ language, shell, script, source: { text } }: Wiring): boolean =>
  language === 'shell' && shell !== 'zsh' && script !== undefined && text.length <= MAX_LENGTH && !text.includes('\r');

const parsed = perObject(({ text }: Source): Shell.ParsedScript | undefined => {
  try {
    return parseShellFile(text);
  } catch (error) {
    // The parser runs out of stack on very deep nesting.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
});

/** A shell runs a script statement by statement, so it may leave before it comes to a mistake. */
const mayLeaveBefore = (text: string, pos: number): boolean => /\b(exit|exec)\b/.test(text.slice(0, pos));

export function syntaxErrorsIn(wiring: Wiring): Fault[] {
  const { source, command, status } = wiring;
  const script = isJudged(wiring) ? parsed(source) : undefined;
  const [error] = script?.errors ?? [];
  if (!script || !error) return [];
  const { text } = source;
  const statement = script.commands.findLast(({ pos }) => pos <= error.pos);
  // What follows an unconditional exit may be data, or a program in another language.
  if (/^(exit|exec [^\d<>])/m.test(text.slice(0, statement?.pos))) return [];
  // What is missing at the end is shown where it was opened.
  const start = error.pos < text.trimEnd().length ? error.pos : (statement?.pos ?? 0);
  const end = start + (/^\S+/.exec(text.slice(start, start + 80))?.[0].length ?? 1);
  const effect =
    status && !mayLeaveBefore(text, statement?.pos ?? start)
      ? failureEffect(command, 2)
      : 'It exits with 2 when it gets here.';
  const message = sentences(`The shell cannot parse this script: ${error.message}.`, effect);
  return [{ at: source.span(start, end), message, severity: CERTAIN.test(error.message) ? 'error' : 'warning' }];
}

const bashismsOf = perObject((source: Source): Bashism[] => {
  const script = parsed(source);
  const [nodes, steps]: [Placed[], Step[]] = [[], []];
  if (!script || script.errors?.length) return [];
  walkShell(script, (node, ancestors) => {
    const placed = { node, ancestors: node.type === 'Command' ? [] : ancestors.slice(-1), shell: 'sh' };
    nodes.push(placed);
    const words = node.type === 'Command' ? wordsOf(node).map(shellArgument) : [];
    if (node.type === 'Command') steps.push({ ...placed, node, words, name: programName(words[0]) });
  });
  return bashismsIn({ text: source.text, nodes, steps, error: undefined });
});

export function bashismsInScript(wiring: Wiring): Fault[] {
  const { source, shell, script, dialect } = wiring;
  const { text } = source;
  const isGiven = script?.launch.interpreter !== undefined;
  const isBare = !isGiven && !text.startsWith('#!') && dialect.shell.program === 'sh';
  // A script that asks which shell it is in takes care of this itself.
  if (!isJudged(wiring) || (shell !== 'sh' && !isBare) || /BASH_VERSION|\$\{?BASH\b|\bexec\b.*\bbash\b/.test(text))
    return [];
  const all = bashismsOf(source).filter(({ end }) => !/^\s*2>\s*\/dev\/null/.test(text.slice(end, end + 20)));
  const found = all.find(({ stops }) => stops === 'parse') ?? all[0];
  if (!found) return [];
  const why = isGiven
    ? 'the command runs this script with sh'
    : isBare
      ? 'with no #! line this script runs under /bin/sh'
      : 'this script asks for /bin/sh';
  const line = '#!/usr/bin/env bash';
  const edit = isBare ? rewrite(source.span(0), `${line}\n`) : rewrite(source.firstLine, line);
  const message = sentences(
    `${quote(text.slice(found.pos, found.end))} needs Bash, but ${why}.`,
    `On Debian and Ubuntu that is dash, which ${found.does}.`,
    isGiven ? 'Run it with bash.' : `Start the script with ${line}.`,
  );
  const hasOptions = /^#!\s*\S+\s+-/.test(text);
  return [
    {
      at: source.span(found.pos, found.end),
      message,
      fix: isGiven || hasOptions ? undefined : { title: 'Run it with Bash', edits: [edit] },
    },
  ];
}
