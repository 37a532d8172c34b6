import path from 'node:path';
import { afterEach } from 'mocha';
import { REPOSITORY } from './profile.mjs';
import { Workbench } from './workbench.mjs';

/** Keeps a picture of the screen on which a test failed. */
export async function pictureIfFailed(test, workbench) {
  if (test.state !== 'failed' || !workbench?.page) return;
  const file = path.join(REPOSITORY, '.cache/editor-failures', `${test.title.replace(/\W+/g, '-')}.png`);
  await workbench.page.screenshot({ path: file });
  console.log(`      the screen is in ${file}`);
}

/** For a `describe` whose tests each start a workbench. It is stopped after the test. */
export function workbenchPerTest() {
  let workbench;
  afterEach(async function () {
    const last = workbench;
    workbench = undefined;
    await pictureIfFailed(this.currentTest, last).finally(() => last?.stop());
  });
  return (profile, options) => (workbench = new Workbench(profile)).start(options);
}
