import { matchesOf } from '../../../base/memo';
import { changeTo, listOf, sentences } from '../../../base/wording';
import type { Fix, Problem, Report } from '../../../model/rule';
import type { TextRange } from '../../../shell/argument';
import { isPartOf } from '../../../shell/exit-status';
import { launchOf } from '../../../shell/launchers';
import { stepAround, type ParsedCommand, type Step } from '../../../shell/parsed-command';
import { rangeOfMatch, replacing, spanOf } from '../../../shell/rewrite';
import { rawText } from '../../../syntax/tree';
import type { Command, CommandRule } from '../../command/command';
import { contractFor, failureEffectOfStep, missingCode, syntaxErrorCode } from '../../command/failure-effect';
import { inputField, inventedEnvFile, isCommonName, TEMPLATE } from '../../command/input-names';
import { folderKindOf } from '../../command/placeholders';
import { isTestedFirst, scriptsOf } from '../../command/script-state';
import { validCommand } from '../../command/valid-command';
import { mayBeSet, variablesInCode, variablesOf, type VariableUse } from '../../command/variables';
import { contractOf, eventNamesOf } from '../../dialect';
import { sentField } from '../../script/meant-field';
import { inlineWiringOf } from '../../script/wiring';
import { running } from './examples';

const FOR_PROJECT_DIR =
  /^CLAUDE_(CODE_)?(PROJECT(_ROOT|_PATH)?|WORK(ING|SPACE)(_DIR|_ROOT)?)$|^(CLAUDE|GEMINI|COPILOT|CURSOR|CODEX)_PROJECT_DIR$|^PROJECT_(DIR|ROOT)$|^workspace(Folder|Root)$/;
const FOR_PLUGIN_ROOT = /^(CLAUDE_)?PLUGIN_(DIR|PATH)$|^PLUGIN_ROOT$/;

/** The variable that holds what this one is taken to. Empty where the host has none for that. */
function realName(name: string, { place, node, dialect }: Command): string | undefined {
  const { project, pluginRoot, sessionId } = dialect.variables;
  if (folderKindOf(name, dialect)) return undefined;
  const isLikeOurs = (real: string): boolean => name.split('_')[0] === real.split('_')[0];
  // Beside the real one, it is a fallback for another agent.
  const unlessUsed = (real: string | undefined): string | undefined =>
    real === undefined
      ? /^CLAUDE_/.test(name)
        ? ''
        : undefined
      : !isLikeOurs(real) && (place === 'helper' || node.value.includes(real))
        ? undefined
        : real;
  if (name === 'CLAUDE_SESSION_ID') return sessionId;
  if (FOR_PLUGIN_ROOT.test(name) && place === 'plugin') return unlessUsed(pluginRoot?.[0]);
  return FOR_PROJECT_DIR.test(name) ? unlessUsed(project?.[0]) : undefined;
}

/** What to say of a variable that is set elsewhere or for another agent, and not here. */
function elsewhere(name: string, command: Command): string | undefined {
  const { place, holderName, node, dialect } = command;
  if (place === 'helper')
    return folderKindOf(name, dialect) === 'project'
      ? `${holderName} does not get ${name}, so it is empty. Write the full path.`
      : undefined;
  if (name === '1' && /\.replace\(.{0,200}?'[^'"]{0,80}\$1/.test(node.value))
    return 'Between double quotes the shell replaces $1 with nothing before the program sees it. Write \\$1.';
  if (name === '1')
    return `${dialect.title} passes no arguments, so $1 is empty. The input comes as JSON on stdin: read it with jq.`;
  if (name === 'CLAUDE_SKILL_DIR')
    return `${name} is filled in only in a skill's text, so here it is empty. A skill's hooks get CLAUDE_PLUGIN_ROOT: the folder of its plugin, or else its own.`;
  const contract = contractFor(command);
  if (!contract || contract.variables?.includes(name)) return undefined;
  const events = eventNamesOf(dialect).filter((event) => contractOf(dialect, event)?.variables?.includes(name));
  return events.length
    ? `${name} is empty on ${holderName}. It is set only on ${listOf(events)}.`
    : inventedEnvFile(name, dialect.title);
}

/** The whole input, where the names of its members are not known. Undefined where the event sends no such thing. */
function fieldFor(name: string, command: Command): string | undefined {
  const field = command.dialect.inputOf ? inputField(name) : '.';
  const target = contractFor(command)?.matcher;
  if (target?.watchesFiles && field === '.tool_input.file_path') return `.${target.member}`;
  const wiring = inlineWiringOf(command);
  return field && wiring ? sentField(field, wiring) : field;
}

function readerOf({ name, node, pos }: VariableUse, command: Command): string {
  const field = fieldFor(name, command) ?? '.';
  if (node.value.endsWith('$env:', pos))
    return `([Console]::In.ReadToEnd() | ConvertFrom-Json)${field === '.' ? '' : field}`;
  return field === '.' ? 'cat or jq' : `jq -r '${field}'`;
}

function readsInput({ name = '', words, node, ancestors }: Step): boolean {
  const isFed = ancestors.some((parent) => parent.type === 'Pipeline' && !isPartOf(node, parent.commands[0] ?? parent));
  return !isFed && (/^(jq|cat|read|python3?|node)$/.test(name) || launchOf(words) !== undefined);
}

/** The input can be read only once, so one fix sets all the variables. */
function fromInput(uses: readonly VariableUse[], command: Command): Fix[] {
  const { steps, nodes } = validCommand(command);
  if (
    command.form !== 'sh' ||
    !command.dialect.inputOf ||
    steps.some(readsInput) ||
    uses.some(({ placed, name }) => !placed || !fieldFor(name, command))
  )
    return [];
  const lead = nodes.filter(({ node }) => node.type === 'Script').length > 1 ? 'export ' : '';
  const source = uses.length > 1 ? 'printf %s "$hook_input" | ' : '';
  const lines = uses.map(({ name }) => `${lead}${name}="$(${source}jq -r '${fieldFor(name, command)} // empty')"; `);
  const text = (source && 'hook_input=$(cat); ') + lines.join('');
  return [replacing('Read it from the input with jq', command.node, { pos: 0, end: 0, text })];
}

/** Where no variable holds the project's folder. A script whose path starts with one is never found. */
function withoutProjectVariable(use: VariableUse, unset: string, command: Command): Problem {
  const { node, name, pos, end } = use;
  const { projectCommand } = command.dialect.variables;
  const at = spanOf(node, use);
  if (!projectCommand || !FOR_PROJECT_DIR.test(name)) return { at, message: `${unset} Write the path without it.` };
  const script = scriptsOf(command).find((one) => one.base === name && !isTestedFirst(one, command));
  const effect = script ? failureEffectOfStep(command, script.step, missingCode(script.launch)) : '';
  const text = `$(${projectCommand})`;
  return {
    at,
    message: sentences(unset, effect, `Write ${text}.`),
    ...(effect && { severity: 'error', effect: 'never-runs' }),
    fixes: [replacing(changeTo(text), node, { pos, end, text })],
  };
}

/** Those that Python or JavaScript in the command reads. The shell's own are written with a `$`. */
function variablesInPrograms(command: Command): VariableUse[] {
  const wiring = inlineWiringOf(command);
  const node = wiring?.holder;
  if (!node) return [];
  return wiring.facts().variables.flatMap(({ name, at, hasFallback }) => {
    const pos = at.start + rawText(at).indexOf(name);
    const isInProgram = pos >= at.start && !rawText(at).startsWith('$');
    return isInProgram ? [{ name, node, pos, end: pos + name.length, mayBeUnset: hasFallback }] : [];
  });
}

function checkVariables(command: Command, report: Report): void {
  const all = [...variablesOf(command), ...variablesInPrograms(command), ...variablesInCode(command)].filter(
    ({ mayBeUnset }) => !mayBeUnset,
  );
  const isOurs = ({ name, placed }: VariableUse): boolean =>
    command.place !== 'helper' && inputField(name) !== undefined && (placed !== undefined || !isCommonName(name));
  const suspects = all.filter(
    (use) => isOurs(use) || realName(use.name, command) !== undefined || elsewhere(use.name, command),
  );
  if (suspects.length === 0) return;
  const uses = suspects.filter(
    (use) => suspects.find(({ name }) => name === use.name) === use && !mayBeSet(use.name, command),
  );
  const inputs = uses.filter((use) => isOurs(use) && !realName(use.name, command));
  for (const use of uses) {
    const { node, name } = use;
    const [at, real] = [spanOf(node, use), realName(name, command)];
    const unset = `${command.dialect.title} does not set ${name}, so it is empty.`;
    if (real === '') report(withoutProjectVariable(use, unset, command));
    else if (real) {
      const places = all
        .filter((other) => other.name === name && other.node === node)
        .map(({ pos }) => node.value.indexOf(name, pos));
      const fix = replacing(
        changeTo(real),
        node,
        ...places.map((pos) => ({ pos, end: pos + name.length, text: real })),
      );
      report({ at, message: `${unset} Use ${real}.`, fixes: [fix] });
    } else if (inputs.includes(use)) {
      const message = `${unset} The input comes as JSON on stdin: read it with ${readerOf(use, command)}.`;
      report({ at, message, fixes: fromInput(inputs, command) });
    } else report({ at, message: elsewhere(name, command) ?? unset });
  }
}

/** It is a whole argument of a program, with or without quotes. */
function isWord({ pos, end }: TextRange, { steps }: ParsedCommand): boolean {
  return steps.some(
    ({ name, words }) =>
      name !== 'xargs' &&
      words.some((word) => [0, 1].some((mark) => word.pos === pos - mark && word.end === end + mark)),
  );
}

const templatesIn = matchesOf(TEMPLATE);

function checkTemplates(command: Command, report: Report): void {
  for (const node of [command.node, ...command.args]) {
    for (const match of templatesIn(node.value)) {
      const [at, parsed] = [rangeOfMatch(match), validCommand(command)];
      const expansion = parsed.nodes.find(
        ({ node: part }) => part.type === 'ParameterExpansion' && part.pos === at.pos,
      );
      // In a quoted program, this is the template literal of another language.
      const isCode = !expansion && /^(\$\{t|\{\w)/.test(match[0]) && !isWord(at, parsed) && match[0] !== node.value;
      if (isCode) continue;
      const step = expansion?.shell === 'sh' ? stepAround(expansion, parsed) : undefined;
      report({
        at: spanOf(node, at),
        message: sentences(
          `${command.dialect.title} does not fill in ${match[0]}${expansion ? ', and the shell stops with "Bad substitution"' : ''}.`,
          step
            ? failureEffectOfStep(command, step, syntaxErrorCode(command)).replace(
                /^The hook exits/,
                'Under dash the hook exits',
              )
            : '',
          'The input comes as JSON on stdin: read it with jq.',
        ),
      });
    }
  }
}

/** The host points only `${NAME}` to the environment. */
function checkPowerShell({ node, dialect }: Command, report: Report): void {
  for (const match of node.value.matchAll(/(?<!`)\$(\w+)/g)) {
    const [written, name = ''] = match;
    if (!folderKindOf(name, dialect) || new RegExp(`\\$${name}\\s*=`).test(node.value)) continue;
    const [range, text] = [rangeOfMatch(match), `$env:${name}`];
    report({
      at: spanOf(node, range),
      message: `To PowerShell, ${written} is a variable of its own, so it is empty. Write ${text}.`,
      fixes: [replacing(changeTo(text), node, { ...range, text })],
    });
  }
}

export const unsetVariable: CommandRule = {
  name: 'unset-variable',
  severity: 'warning',
  summary: 'A command reads a variable that its agent never sets for it.',
  explanation:
    'Guides teach `$TOOL_INPUT`, `$CLAUDE_FILE_PATHS` and `{{tool.input}}`, and none of them exists. A hook gets its input as ' +
    'JSON on stdin. A variable that the command or `env` sets is not reported.',
  examples: {
    bad: running('npx prettier --write "$CLAUDE_FILE_PATHS"', {}, 'PostToolUse'),
    good: running(`npx prettier --write "$(jq -r '.tool_input.file_path')"`, {}, 'PostToolUse'),
  },
  check(command, report) {
    checkVariables(command, report);
    if (command.form === 'windows' && command.handler?.value.shell === 'powershell') checkPowerShell(command, report);
    if (command.handler && command.form !== 'windows') checkTemplates(command, report);
  },
};
