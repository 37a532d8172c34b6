import { stderr, stdout } from './output/streams';
import { runCommandLine } from './run';

/** The launcher calls it once this bundle has run to its end, so that the other bundles find all that it exports. */
export async function main(): Promise<void> {
  const status = await runCommandLine(process.argv.slice(2));
  await Promise.all([stdout.written, stderr.written]);
  // Left to end by itself, Node would first collect all garbage, which is a tenth of a check.
  process.exit(status);
}
