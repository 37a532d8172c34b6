// Hookline beside VS Code's JSON server and claudelint.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Editor, type Edited, type Server, type Sync } from './editor';
import { inTurns, median, run } from './measure';
import { CLAUDELINT, JSON_SERVER } from './peers';
import { HOOKLINE, SERVER } from './shipped';
import { Site } from './site';
import { layeredProject, project, SETTINGS, type Files } from './workloads';

export interface Comparison {
  work: string;
  unit: 'ms' | 'MB';
  ours: number;
  theirs: number;
  /** The highest ratio that will do. A first start has none. */
  target?: number;
}

const EDITS = 300;

function compare(work: string, unit: Comparison['unit'], target: number | undefined, samples: number[][]): Comparison {
  const [ours = NaN, theirs = NaN] = samples.map(median);
  return { work, unit, target, ours, theirs };
}

function servers(schema: string): Server[] {
  const schemas = [{ fileMatch: ['settings.json'], url: pathToFileURL(path.resolve(schema)).href }];
  return [
    { args: (site) => [SERVER, 'lsp', '--stdio', '--managed-dir', site.managed] },
    { args: () => [JSON_SERVER, '--stdio'], settings: { json: { validate: { enable: true }, schemas } } },
  ];
}

async function onSite<T>(files: Files, work: (site: Site) => Promise<T>): Promise<T> {
  const site = new Site(files);
  return work(site).finally(() => site.remove());
}

export function starting(rounds: number, schema: string): Promise<Comparison[]> {
  return onSite(project(), async (site) => {
    const starts = async (isFirst: boolean): Promise<(key: 'ms' | 'peakMb') => number[][]> => {
      const samples = await inTurns(rounds, servers(schema), async (server) => {
        if (isFirst && server.args(site)[0] === SERVER) site.forgetCaches();
        const started = performance.now();
        const editor = new Editor(server, site);
        await editor.open();
        return { ms: performance.now() - started, ...(await editor.close()) };
      });
      return (key) => samples.map((lane) => lane.map((sample) => sample[key]));
    };
    const [first, later] = [await starts(true), await starts(false)];
    return [
      compare('Start to first diagnostics, the first time', 'ms', undefined, first('ms')),
      compare('The same, from the second start on', 'ms', 0.6, later('ms')),
      compare('Peak memory, up to then', 'MB', 1, later('peakMb')),
    ];
  });
}

export async function editing(rounds: number, schema: string): Promise<Comparison[]> {
  const session = async (site: Site, sync: Sync, edited?: Edited): Promise<{ ms: number; peakMb: number }[]> => {
    const editors = servers(schema).map((server) => new Editor(server, site, edited));
    await Promise.all(editors.map((editor) => editor.open()));
    const times = await inTurns(EDITS, editors, (editor) => editor.edit(sync));
    return Promise.all(editors.map(async (editor, at) => ({ ms: median(times[at] ?? []), ...(await editor.close()) })));
  };
  // One session can be a fifth off, by how its code happened to be compiled.
  const sessions = (files: Files, sync: Sync, edited?: Edited): Promise<(key: 'ms' | 'peakMb') => number[][]> =>
    onSite(files, async (site) => {
      // Leaves the compiled code that every start but the first finds.
      await session(site, sync, edited);
      const [all = []] = await inTurns(Math.ceil(rounds / 3), [sync], () => session(site, sync, edited));
      return (key) => [0, 1].map((side) => all.map((sides) => sides[side]?.[key] ?? NaN));
    });
  const alone = await sessions(project(), 'incremental');
  const layered = await sessions(layeredProject(), 'incremental');
  const full = await sessions(layeredProject(), 'full');
  const inHook = await sessions(layeredProject(), 'incremental', { name: SETTINGS, typedInto: '--step before' });
  const inOther = await sessions(layeredProject(), 'incremental', { name: SETTINGS, typedInto: '"NODE_ENV": "te' });
  return [
    compare('Edit to diagnostics, typing in a permission rule', 'ms', 1, alone('ms')),
    compare('The same with four layers', 'ms', 1, layered('ms')),
    compare('The same, sending the whole text', 'ms', 1, full('ms')),
    compare("The same, typing in a hook's command", 'ms', 1, inHook('ms')),
    compare('The same, typing in any other value', 'ms', 1, inOther('ms')),
    compare(`Peak memory over ${EDITS} edits, four layers`, 'MB', 1, layered('peakMb')),
  ];
}

export function checking(rounds: number): Promise<Comparison[]> {
  return onSite(layeredProject(), async (site) => {
    const programs = [
      [HOOKLINE, 'check', '--managed-dir', site.managed],
      [CLAUDELINT, 'check-all', '--no-cache'],
    ];
    const checks = (isFirst: boolean): Promise<number[][]> =>
      inTurns(rounds, programs, async (args) => {
        if (isFirst && args[0] === HOOKLINE) site.forgetCaches();
        return (await run(args, site, /settings\.json/)).ms;
      });
    return [
      compare('Check one project, the first time', 'ms', undefined, await checks(true)),
      compare('The same, from the second check on', 'ms', 0.25, await checks(false)),
    ];
  });
}
