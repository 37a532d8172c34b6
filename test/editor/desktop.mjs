// Runs the suite in desktop VS Code, which @vscode/test-electron downloads. VSCODE_VERSION chooses the release.
import { runTests } from '@vscode/test-electron';
import { prepareSuite } from './support/prepare-suite.mjs';
import { Profile, REPOSITORY } from './support/profile.mjs';

const profile = new Profile();
try {
  const suite = prepareSuite(profile, process.argv[2]);
  await runTests({
    version: process.env.VSCODE_VERSION,
    extensionDevelopmentPath: REPOSITORY,
    extensionTestsPath: suite.module,
    extensionTestsEnv: { ...profile.environment, ...suite.environment },
    launchArgs: [suite.workspace, `--user-data-dir=${profile.userData}`, `--extensions-dir=${profile.extensions}`],
  });
} finally {
  profile.remove();
}
