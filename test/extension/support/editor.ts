import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { launchChromium } from './chromium';
import { rememberFolder } from './folder-state';
import { packageExtension } from './package-extension';
import { CACHE, copySample, removeFolder, temporaryFolder } from './paths';
import { startVsCodeServer } from './vscode-server';

export interface EditorOptions {
  /** A folder or .code-workspace file, edited in place. By default, a fresh copy of the sample workspace. */
  folder?: string;
  /** A file to open, relative to the folder. */
  open?: string;
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
  /** Leaves the workspace in Restricted Mode. */
  untrusted?: boolean;
}

const NOTIFICATIONS = '.notifications-center.visible';

const STEADY = {
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'workbench.reduceMotion': 'on',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

/** Starts a real VS Code with the packaged extension installed. Always `close()` it. */
export async function openEditor(options: EditorOptions = {}) {
  const home = temporaryFolder('editor');
  const workspace = options.folder ?? copySample(home);
  const folder = workspace.endsWith('.code-workspace') ? path.dirname(workspace) : workspace;
  const data = path.join(home, 'server');
  const server = await startVsCodeServer({
    data,
    vsix: process.env.UNGLOBAL_VSIX ?? packageExtension(home),
    settings: { ...STEADY, ...options.settings },
    args: options.untrusted ? [] : ['--disable-workspace-trust'],
  });
  let browser: Browser | undefined;
  const close = async () => {
    await browser?.close();
    await server.stop();
    removeFolder(home);
  };
  try {
    browser = await launchChromium();
    const address = server.address(workspace, options.open ? { openFile: path.join(folder, options.open) } : {});
    const newWindow = () => openWindow(browser!, address, options);
    return new Editor(await newWindow(), folder, data, close, newWindow);
  } catch (error) {
    await close();
    throw error;
  }
}

/** A window with storage of its own, so it remembers nothing of an earlier one. */
async function openWindow(browser: Browser, address: string, options: EditorOptions) {
  const { viewport = { width: 1400, height: 850 }, deviceScaleFactor } = options;
  const page = await browser.newPage({ viewport, deviceScaleFactor });
  page.setDefaultTimeout(45_000);
  // Closing a changed file asks this question, which blocks the keyboard until it is answered.
  await page.addLocatorHandler(page.getByRole('button', { name: "Don't Save" }), (button) => button.click());
  await page.goto(address);
  await page
    .locator(options.open ? '.editor-instance .view-line' : '.explorer-item')
    .first()
    .waitFor();
  return page;
}

/** What a person does in the workbench. */
export class Editor {
  private readonly restoreFiles;
  private readonly restoreSettings;

  constructor(
    public page: Page,
    readonly folder: string,
    readonly data: string,
    readonly close: () => Promise<void>,
    private readonly newWindow: () => Promise<Page>,
  ) {
    this.restoreFiles = rememberFolder(folder);
    this.restoreSettings = rememberFolder(path.join(data, 'data/Machine'));
  }

  /** Waits until the status item says that the analysis has ended. */
  async ready(timeout = 120_000) {
    await this.page.locator('.statusbar-item[aria-label*="Unglobal is ready"]').waitFor({ timeout });
  }

  /** Runs a command by its title in the palette. */
  async command(title: string) {
    await this.quickInput(`>${title}`, title);
  }

  /** Chooses a row of the open quick pick. A row with exactly this label wins over one that contains it. */
  async pick(label: string, timeout?: number) {
    const rows = this.page.locator('.quick-input-list .monaco-list-row:visible').filter({ hasText: label });
    await rows.first().waitFor({ timeout });
    const exact = rows.filter({ has: this.page.getByText(label, { exact: true }) });
    await ((await exact.count()) > 0 ? exact : rows).first().click({ timeout, noWaitAfter: true });
  }

  async openFile(file: string) {
    await this.quickInput(path.join(this.folder, file), path.basename(file));
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="${encodeURI(file)}"]`).waitFor();
  }

  async goTo(line: number, column = 1) {
    await this.quickInput(`:${line}:${column}`, `line ${line}`);
  }

  /** Opens a file with the cursor at the start of `text`, found in the file as it is on disk. */
  async goToText(file: string, text: string) {
    const offset = this.read(file).indexOf(text);
    if (offset < 0) throw new Error(`${file} does not contain ${text}`);
    const lines = this.read(file).slice(0, offset).split('\n');
    await this.openFile(file);
    await this.goTo(lines.length, lines[lines.length - 1].length + 1);
  }

  /** Opens the menu of code actions and returns its rows. */
  async codeActions(menu: 'Quick Fix...' | 'Refactor...' = 'Quick Fix...') {
    const rows = this.page.locator('.action-widget .monaco-list-row.action');
    // The editor drops the request if its light bulb asks too while any extension is slow to answer.
    for (let tries = 3; ; tries--) {
      await this.command(menu);
      try {
        await rows.first().waitFor({ timeout: 15_000 });
        return rows;
      } catch (error) {
        if (tries === 1) throw error;
      }
    }
  }

  async chooseAction(title: string | RegExp) {
    // The menu ignores clicks until the mouse has moved over it.
    const row = this.page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
    await row.hover({ force: true });
    await row.click({ force: true });
  }

  /** Waits for a message in the list of notifications, where it stays however long a toast would have. */
  async notification(text: string | RegExp) {
    const list = this.page.locator(NOTIFICATIONS);
    const message = list.locator('.notification-list-item', { hasText: text }).first();
    // The list closes by itself when its last message goes.
    for (let tries = 15; ; tries--) {
      await this.openNotifications();
      try {
        await message.waitFor({ timeout: 4000 });
        return message;
      } catch (error) {
        if (tries === 1) throw error;
      }
    }
  }

  private async openNotifications() {
    const list = this.page.locator(NOTIFICATIONS);
    if (!(await list.count())) await this.page.locator('[id="status.notifications"]').click();
    // The bell's tooltip would cover a message's buttons.
    await this.page.mouse.move(0, 0);
  }

  /** The command also closes the list, which shows that it has run and cannot take the next test's message. */
  private async clearNotifications() {
    await this.openNotifications();
    await this.command('Notifications: Clear All Notifications');
    await this.page.locator(NOTIFICATIONS).waitFor({ state: 'detached' });
  }

  /** The lines on screen in the first editor, saved or not. */
  async visibleText() {
    const lines = await this.page
      .locator('.editor-instance .view-lines')
      .first()
      .evaluate((all) =>
        [...all.querySelectorAll<HTMLElement>('.view-line')].map((line) => ({
          top: line.offsetTop,
          text: line.textContent,
        })),
      );
    lines.sort((a, b) => a.top - b.top);
    return lines.map((line) => line.text?.replaceAll('\u00a0', ' ')).join('\n');
  }

  read(file: string) {
    return fs.readFileSync(path.join(this.folder, file), 'utf8');
  }

  /** Changes a setting of the running window, such as `workbench.colorTheme`. */
  configure(settings: Record<string, unknown>) {
    const file = path.join(this.data, 'data/Machine/settings.json');
    fs.writeFileSync(file, JSON.stringify({ ...JSON.parse(fs.readFileSync(file, 'utf8')), ...settings }));
  }

  /** The frame of the webview that contains `selector`. */
  async webview(selector: string, timeout = 60_000) {
    for (const deadline = Date.now() + timeout; Date.now() < deadline; await this.page.waitForTimeout(200)) {
      for (const frame of this.page.frames().filter((frame) => frame !== this.page.mainFrame())) {
        const matches = await frame
          .locator(selector)
          .count()
          .catch(() => 0);
        if (matches > 0) return frame;
      }
    }
    throw new Error(`No webview contains ${selector}.`);
  }

  /** Writes .cache/screenshots/NAME.png. */
  async screenshot(name: string) {
    await this.page.screenshot({ path: path.join(CACHE, 'screenshots', `${name}.png`) });
  }

  /**
   * For `afterEach`: the next test finds the files and settings as they were, and no editor or notification. A window
   * that has failed may be in any state, so it is replaced, after a picture has been taken.
   */
  async tidy(test: { name: string; result?: { state: string } }) {
    const isClear =
      test.result?.state !== 'fail' &&
      (await this.clear().then(
        () => true,
        () => false,
      ));
    if (isClear) return;
    await this.screenshot(`failed-${test.name.replace(/\W+/g, '-')}`);
    await this.page.close();
    this.restoreFiles();
    this.restoreSettings();
    this.page = await this.newWindow();
    await this.ready();
    await this.clear();
  }

  private async clear() {
    await this.page.keyboard.press('Escape');
    do {
      await this.command('View: Close All Editor Groups');
      await this.clearNotifications();
    } while (await this.page.locator('.tab').count());
    this.restoreSettings();
    if (!this.restoreFiles()) return;
    await this.command('Unglobal: Scan Workspace');
    await this.notification(/\bfindings? (about|in) /);
    await this.clearNotifications();
  }

  /** The box closes whenever something else takes the focus, such as an editor that is still opening. */
  private async quickInput(text: string, row: string) {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.page.keyboard.press('F1');
        await this.page.locator('.quick-input-box input').fill(text, { timeout: 3000 });
        return await this.pick(row, 4000 * attempt);
      } catch (error) {
        if (attempt === 4) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }
}
