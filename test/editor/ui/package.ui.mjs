import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { after, before, describe, it } from 'mocha';
import { Profile, REPOSITORY } from '../support/profile.mjs';
import { Workbench } from '../support/workbench.mjs';

describe('hookline.vsix, installed outside the repository', () => {
  let profile, installed;
  const read = (name) => fs.readFileSync(path.join(installed, name), 'utf8');
  const has = (name) => fs.existsSync(path.join(installed, name));

  before(() => {
    profile = new Profile().withExample('.');
    installed = new Workbench(profile).install();
  });
  after(() => profile.remove());

  it('holds every file that its manifest names', () => {
    const { main, icon, contributes } = JSON.parse(read('package.json'));
    const named = [main, icon, ...JSON.stringify(contributes).match(/(?<=")\.\/[^"]+/g)];
    assert.deepEqual(
      named.filter((name) => !has(name)),
      [],
    );
  });

  it("requires only its own files, Node's modules and VS Code's", () => {
    const scripts = fs
      .readdirSync(path.join(installed, 'dist'), { recursive: true })
      .filter((name) => name.endsWith('.js'));
    const required = scripts.flatMap(
      (name) => read(`dist/${name}`).match(/(?<=\brequire\(["`])[^"`]+(?=["`]\))/g) ?? [],
    );
    const outside = new Set(required.filter((name) => !isBuiltin(name) && !has(`dist/${name}`)));
    assert.deepEqual([...outside], ['vscode']);
  });

  it('says about every example what the build says', () => {
    const check = (root) => {
      const args = [
        path.join(root, 'dist/hookline.js'),
        'check',
        '--format',
        'json',
        '--managed-dir',
        profile.path('/managed'),
      ];
      const { stdout, stderr } = spawnSync(process.execPath, args, {
        cwd: profile.project,
        env: profile.environment,
        encoding: 'utf8',
      });
      assert.equal(stderr, '');
      return JSON.parse(stdout).diagnostics;
    };
    const found = check(installed);
    assert.ok(found.length > 0);
    assert.deepEqual(found, check(REPOSITORY));
  });
});
