import { runCommandLine } from './run';

/** The launcher calls it once this bundle has run to its end, so that the other bundles find all that it exports. */
export function main(): void {
  void runCommandLine(process.argv.slice(2)).then((status) => (process.exitCode = status));
}
