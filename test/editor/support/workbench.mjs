// A real VS Code workbench: code-server on the loopback interface, shown in Chromium and driven by Playwright.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { eventually, PATIENCE_MS } from './eventually.mjs';
import { REPOSITORY, TIDY_KEY } from './profile.mjs';

const STARTUP_MS = 180_000;
const INSTALLED = process.env.HOOKLINE_WORKBENCH ?? path.join(REPOSITORY, '.cache/workbench');
const NODE = path.join(INSTALLED, 'node/bin/node');
const CODE_SERVER = path.join(INSTALLED, 'node_modules/code-server/out/node/entry.js');
const OFFLINE_BROWSER = [
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function installWorkbench() {
  if (process.env.HOOKLINE_WORKBENCH) return;
  execFileSync('bash', [path.join(REPOSITORY, 'test/editor/install-workbench.sh'), INSTALLED], { stdio: 'inherit' });
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (data) => {
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec((log += data))?.[1];
      if (address) resolve(address);
    };
    const fail = () => reject(new Error(`code-server did not start:\n${log}`));
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('error', reject).on('exit', fail);
    setTimeout(fail, STARTUP_MS).unref();
  });
}

export class Workbench {
  page;
  #env;
  #arguments;
  #server;
  #browser;
  #killServer = () => {
    try {
      process.kill(-this.#server.pid, 'SIGKILL');
    } catch {
      // Its process group has ended already.
    }
  };

  constructor(profile) {
    this.profile = profile;
    this.#env = { PATH: process.env.PATH, EXTENSIONS_GALLERY: '{}', ...profile.environment };
    this.#arguments = [CODE_SERVER, '--config', profile.write('/config.yaml', 'auth: none\n')];
    this.#arguments.push('--user-data-dir', profile.userData, '--extensions-dir', profile.extensions);
  }

  /** Installs hookline.vsix, and gives the folder that it went into. */
  install() {
    const { extensions } = this.profile;
    const install = ['--install-extension', path.join(REPOSITORY, 'hookline.vsix')];
    execFileSync(NODE, [...this.#arguments, ...install], { env: this.#env });
    return path.join(
      extensions,
      fs.readdirSync(extensions).find((name) => name.startsWith('hookline.')),
    );
  }

  /**
   * Opens the profile's project with hookline.vsix installed. Given `suite`, it opens that suite's workspace with the
   * extension as built in the repository, and runs the suite. Always call `stop`.
   */
  async start({ suite, restricted = false, beforeLoad, viewport = { width: 1400, height: 800 }, scale = 1 } = {}) {
    const { profile } = this;
    if (!suite) this.install();

    const flags = ['--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];
    if (!restricted) flags.push('--disable-workspace-trust');
    // Without this, a release build ignores the payload.
    if (suite) flags.push('--vscode-option', 'enable-smoke-test-driver');
    this.#server = spawn(NODE, [...this.#arguments, ...flags], {
      env: { ...this.#env, ...suite?.environment },
      detached: true,
    });
    process.on('exit', this.#killServer);
    const address = await addressOf(this.#server);

    const { chromium } = createRequire(path.join(INSTALLED, 'package.json'))('playwright-core');
    const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
    this.#browser = await chromium.launch({ executablePath, args: OFFLINE_BROWSER });
    const permissions = ['clipboard-read', 'clipboard-write'];
    this.page = await this.#browser.newPage({ viewport, deviceScaleFactor: scale, permissions });
    this.page.setDefaultTimeout(STARTUP_MS);
    await beforeLoad?.(this.page);

    const payload = suite && [
      ['extensionDevelopmentPath', `vscode-remote://${address}${REPOSITORY}`],
      ['extensionTestsPath', `vscode-remote://${address}${suite.module}`],
    ];
    const query = suite
      ? { workspace: suite.workspace, payload: JSON.stringify(payload) }
      : { folder: profile.project };
    await this.page.goto(
      `http://${address}/?${Object.entries(query)
        .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
        .join('&')}`,
    );
    await this.page.waitForSelector(suite ? '.monaco-workbench' : '.explorer-folders-view .monaco-list', {
      state: 'attached',
    });
    this.page.setDefaultTimeout(PATIENCE_MS);
    return this;
  }

  /** Closes whatever a test has left open. */
  tidy() {
    const { page } = this;
    return eventually(async () => {
      for (const key of ['Escape', TIDY_KEY]) await page.keyboard.press(key);
      await page.locator('.editor-group-container .tab').first().waitFor({ state: 'detached', timeout: 5000 });
      await page.locator('.explorer-folders-view :focus').waitFor({ state: 'attached', timeout: 5000 });
    });
  }

  /** Runs a command from the palette. */
  command(typed, title = typed) {
    return this.#quickOpen(`>${typed}`, title);
  }

  /** Replaces the command or the path in the Explain panel, which must have the focus there. */
  async typeInPanel(text) {
    await this.webview.locator('#input:focus').selectText();
    await this.page.keyboard.type(text);
  }

  /** A row of the side bar, by what a screen reader says of it. */
  row(name) {
    return this.page.locator('.part.sidebar').getByRole('treeitem', { name });
  }

  /** Runs a command and answers its quick pick, again if a webview that is loading takes the focus and closes it. */
  commandWithChoice(title, placeholder, choice) {
    return eventually(async () => {
      await this.command(title);
      await this.page.getByPlaceholder(placeholder).fill(choice, { timeout: 15_000 });
      await this.pick(choice, { timeout: 15_000 });
    });
  }

  /** Opens a file of the project. */
  async open(file) {
    await this.#quickOpen(this.profile.path(file), path.basename(file));
    await this.page.locator(`.monaco-editor.focused[data-uri$="${file.replace(/^~/, '')}"]`).waitFor();
  }

  /** Shows the hover for the first place where the active editor has this text. */
  async hover(text) {
    // A hover that grows out from under the resting mouse closes.
    await this.page.mouse.move(0, 0);
    await this.#goTo(text);
    await eventually(async () => {
      for (const key of ['Control+k', 'Control+i']) await this.page.keyboard.press(key);
      await this.page.locator('.monaco-hover:visible .hover-row').first().waitFor({ timeout: 3000 });
    });
  }

  /** Applies a quick fix at the first place where the active editor has this text. */
  async quickFix(text, title) {
    const { keyboard } = this.page;
    await this.#goTo(text);
    const focused = this.page.locator('.action-widget .monaco-list-row.focused');
    // New findings cancel a request for the menu.
    await eventually(async () => {
      if (!(await focused.isVisible())) await keyboard.press('Control+.');
      await focused.waitFor({ timeout: 5000 });
    });
    await eventually(async () => {
      if ((await focused.textContent()).includes(title)) return;
      await keyboard.press('ArrowDown');
      throw new Error(`There is no quick fix "${title}".`);
    });
    await keyboard.press('Enter');
  }

  /** Chooses from the quick pick that is showing. */
  pick(label, options) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click(options);
  }

  /** The document in the one webview that is showing. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  get dialog() {
    return this.page.locator('.monaco-dialog-box');
  }

  get sideBarIcon() {
    return this.page.locator('.activitybar').getByRole('tab', { name: 'Hookline' });
  }

  get statusItem() {
    return this.page.locator('[id="hookline.hookline.hookline.status"]');
  }

  async stop() {
    await this.#browser?.close();
    if (this.#server?.exitCode === null && this.#server.signalCode === null) {
      const exited = once(this.#server, 'exit');
      this.#killServer();
      await exited;
    }
    process.off('exit', this.#killServer);
    this.profile.remove();
  }

  async #goTo(text) {
    const { keyboard } = this.page;
    await keyboard.press('Control+Home');
    await keyboard.press('Control+f');
    const find = this.page.locator('.find-widget.visible').getByLabel('Find', { exact: true });
    // The same text as last time would not move the cursor.
    for (const typed of ['', text]) await find.fill(typed);
    await this.page.locator('.currentFindMatch').waitFor();
    for (const key of ['Escape', 'ArrowLeft', 'ArrowRight']) await keyboard.press(key);
  }

  /** The list does not refresh for a command that is registered late, so it is closed and asked again. */
  #quickOpen(text, label) {
    return eventually(async () => {
      const input = this.page.locator('.quick-input-box input');
      if (await input.isVisible()) await input.press('Escape', { timeout: 5000 });
      await this.page.keyboard.press('F1');
      await input.fill(text, { timeout: 5000 });
      await this.pick(label, { timeout: 5000 });
    });
  }
}
