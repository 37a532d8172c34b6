// Puts cases to a real Claude Code, through ./ask.
import { spawnSync } from 'node:child_process';
import type { Json, JsonObject } from '../../server/src/core/base/json-value';

/** `$ROOT` in the input stands for the case's folder. */
export interface WrittenCall {
  tool: string;
  input: JsonObject;
}

export interface Case {
  name: string;
  files: Record<string, Json>;
  calls?: WrittenCall[];
  /** In a case about matchers: the tool to match them against. */
  tool?: string;
  /** Texts to look for in what is sent to the model. */
  listenFor?: string[];
  /**
   * What Claude Code made of it: `ignoredFiles`, the `rejectedKeys` that cost each, the `effective` settings, the lines
   * that hooks `fired` into `$FIRED`, the calls' `verdicts`, or `refusesToStart`.
   */
  expect?: JsonObject;
}

export interface Answer {
  /** Left out when Claude Code refuses to start. */
  settings?: { effective: JsonObject; errors?: { file: string; path: string }[] };
  /** Null when it ran out of time. */
  exit: number | null;
  hooks?: { eventCatalog: { name: string }[] };
  tools?: string[];
  pluginErrors?: JsonObject[];
  /** Those of `listenFor` that reached the model. */
  heard?: string[];
  fired: string[];
  prompted: string[];
  results: { error: boolean; text: string }[];
}

/** Claude Code 2.1.N comes with version 0.3.N of the Agent SDK. */
export const sdkVersionOf = (version: string): string => version.replace(/^2\.1\./, '0.3.');

export function ask(cases: readonly Case[], version: string): Answer[] {
  const { status, stdout, error } = spawnSync('scripts/oracle/ask', {
    input: cases.map((testCase) => JSON.stringify(testCase)).join('\n'),
    env: { ...process.env, ORACLE_VERSION: sdkVersionOf(version) },
    stdio: ['pipe', 'pipe', 'inherit'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) {
    throw new Error(`Could not run Claude Code ${version}. That takes Linux, root, unshare and ip.`, { cause: error });
  }
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line) as Answer);
}
