// What VS Code calls to run the suite, on the desktop and in code-server alike.
import fs from 'node:fs';
import path from 'node:path';
import { format } from 'node:util';
import Mocha from 'mocha';

/** It needs a window in which the server has never run. */
const FIRST = 'activation.suite.js';

export async function run() {
  // The mark tells the report from the workbench's own log.
  Mocha.reporters.Base.consoleLog = (...parts) => console.log(format(...parts).replace(/^/gm, '│'));
  const mocha = new Mocha({
    grep: process.env.HOOKLINE_SUITE_GREP,
    timeout: 120_000,
    slow: 60_000,
    color: false,
    failZero: true,
  });
  const files = new Set([FIRST, ...fs.readdirSync(__dirname).filter((name) => name.endsWith('.suite.js'))]);
  for (const name of files) mocha.addFile(path.join(__dirname, name));
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures) throw new Error(`${failures} of the editor tests failed.`);
}
