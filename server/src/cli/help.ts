import { HOSTS } from '../core/hosts';
import { VERSION } from '../version';
import { COMMON_OPTIONS, type Command } from './command';
import { table } from './output/terminal';

export function versionText(): string {
  const followed = HOSTS.flatMap(({ title, follows }) => (follows ? [`follows ${title} ${follows}\n`] : []));
  return `hookline ${VERSION}\n${followed.join('')}`;
}

export function overview(commands: readonly Command[]): string {
  return [
    'Hookline says what a coding agent will really do with its settings and hook files.',
    '',
    ...table(commands.map(({ name, operands, summary }) => [`  hookline ${name} ${operands}`, summary])),
    '',
    '"hookline COMMAND --help" lists the options, and "hookline --version" the releases that it follows.',
    '',
  ].join('\n');
}

export function commandHelp({ name, operands, summary, options }: Command): string {
  const rows = Object.entries({ ...options, ...COMMON_OPTIONS }).flatMap(([option, { value, help, repeats }]) =>
    help ? [[`  --${option} ${value ?? ''}`, repeats ? `${help} (repeats)` : help]] : [],
  );
  return [`hookline ${name} ${operands}`, '', `${summary}.`, '', ...table(rows), ''].join('\n');
}
