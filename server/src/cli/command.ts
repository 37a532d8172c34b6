import { once } from '../core/base/memo';
import { UsageError } from '../core/base/usage-error';
import { listOf, quote } from '../core/base/wording';
import { HOSTS } from '../core/hosts';
import { Presenter } from '../core/model/presenter';
import { Workspace, type WorkspaceSetup } from '../core/model/workspace';
import { absolutePath, nodeMachine } from '../node/machine';
import { stderr } from './output/streams';

export interface Option {
  /** The name of its value in the help; a switch has none. */
  value?: string;
  repeats?: boolean;
  /** An option without help is not listed. */
  help?: string;
}

export interface Command {
  name: string;
  operands: string;
  summary: string;
  options: Record<string, Option>;
  /** Gives the exit status. */
  run(invocation: Invocation): number | Promise<number>;
}

export const COMMON_OPTIONS: Record<string, Option> = {
  'managed-dir': { value: 'DIR', help: "Read managed settings from DIR, not from the system's folder" },
};

export function formatOption(formats: readonly string[]): Record<string, Option> {
  return { format: { value: formats.join('|'), help: `The output format; ${formats[0]} by default` } };
}

/** One call of a command. */
export class Invocation {
  readonly present = new Presenter(absolutePath('.'));
  readonly machine = once(() =>
    nodeMachine({ managedDir: this.path('managed-dir'), log: (message) => stderr.write(`${message}\n`) }),
  );

  constructor(
    private readonly values: Record<string, string | boolean | (string | boolean)[] | undefined>,
    readonly operands: string[],
  ) {}

  flag(name: string): boolean {
    return this.values[name] === true;
  }

  texts(name: string): string[] {
    return [this.values[name]].flat().filter((value) => typeof value === 'string');
  }

  text(name: string): string | undefined {
    return this.texts(name).at(-1);
  }

  path(name: string): string | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : absolutePath(text);
  }

  /** The first is the default. */
  format<Format extends string>(formats: readonly Format[]): Format {
    const wanted = this.text('format') ?? formats[0];
    const format = formats.find((candidate) => candidate === wanted);
    if (format === undefined)
      throw new UsageError(`--format takes ${listOf(formats, 'or')}, not ${quote(wanted ?? '')}.`);
    return format;
  }

  /** The absolute path of something that the user named, and that must be there. */
  existing(written: string, kind: 'file' | 'folder' | 'file or folder'): string {
    const path = absolutePath(written);
    // An empty name is a shell variable that is not set, and not the current folder.
    const stat = written === '' ? undefined : this.machine().files.stat(path);
    if (!stat) throw new UsageError(`There is no ${kind} ${quote(written)}.`);
    if (kind !== 'file or folder' && (kind === 'folder') !== (stat.kind === 'directory')) {
      throw new UsageError(`${quote(written)} is not a ${kind}.`);
    }
    return path;
  }

  workspace(reach: WorkspaceSetup['reach']): Workspace {
    return new Workspace({ machine: this.machine(), hosts: HOSTS, reach });
  }
}
