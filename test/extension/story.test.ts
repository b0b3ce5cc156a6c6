import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { type Editor, openEditor, ROOT, writeFiles } from './support';

const ACCESS = 'Db.getInstance()';
let editor: Editor;

const compile = () =>
  execFileSync(process.execPath, [path.join(ROOT, 'node_modules/typescript/lib/tsc.js'), '-p', editor.folder], {
    encoding: 'utf8',
  });
const sideBarRow = (text: string | RegExp) =>
  editor.page.locator('.sidebar .monaco-list-row', { hasText: text }).first();

async function openMarked(file: string, text: string) {
  await editor.goToText(file, text);
  await editor.page.locator('.editor-instance .squiggly-info').first().waitFor();
}

describe('the installed package, in a workspace with no TypeScript and no node_modules', () => {
  beforeAll(async () => {
    editor = await openEditor({ open: 'src/report.ts', settings: { 'files.refactoring.autoSave': false } });
    await editor.ready();
  });
  afterEach(({ task }) => editor.tidy(task));
  afterAll(() => editor?.close());

  it('is under 5 MB, and holds only what runs', () => {
    expect(fs.statSync(process.env.UNGLOBAL_VSIX!).size).toBeLessThan(5_000_000);
    const extensions = path.join(editor.data, 'extensions');
    const installed = fs.readdirSync(extensions).find((name) => name.startsWith('unglobal.'))!;
    const files = fs.readdirSync(path.join(extensions, installed), { recursive: true }) as string[];
    expect(files).toContain('dist/server.js');
    expect(files.filter((file) => /^(src|test|node_modules)\b|\.map$|cli\.js$/.test(file))).toEqual([]);
    expect(fs.existsSync(path.join(editor.folder, 'node_modules'))).toBe(false);
  });

  it('explains a finding on hover, with links that open the manual and inject', async () => {
    await openMarked('src/checkout.ts', 'currentUser;');
    await editor.command('Show or Focus Hover');
    const hover = editor.page.locator('.monaco-hover:visible', { hasText: 'Inject everywhere' });
    await hover.waitFor();
    await editor.screenshot('hover');
    await hover.locator('a.code-link').click();
    const manual = await editor.webview('h1#module-state');
    await editor.screenshot('manual');
    await manual.getByRole('link', { name: 'All kinds' }).click();
    await editor.webview('#singleton');

    await openMarked('src/checkout.ts', 'currentUser;');
    await editor.command('Show or Focus Hover');
    await hover.getByText('Inject here').click();
    await expect.poll(() => editor.visibleText()).toMatch(/const customer = this\./);
  });

  it('ranks the globals in the side bar, down to the access, and injects from there', async () => {
    await editor.page.locator('.statusbar-item', { hasText: 'Unglobal' }).click();
    await sideBarRow(/^Db3 consumers/).click({ position: { x: 10, y: 10 } });
    await sideBarRow('src/inventory.ts').click({ position: { x: 20, y: 10 } });
    await sideBarRow('findBook').click();
    await editor.page.locator('.tab.active', { hasText: 'inventory.ts' }).waitFor();
    await sideBarRow('findBook').getByRole('button', { name: 'Inject Here' }).waitFor();
    await editor.screenshot('side-bar');
    await sideBarRow('findBook').getByRole('button', { name: 'Inject Here' }).click();
    await sideBarRow(/^Db2 consumers/).waitFor();
  });

  it('asks before a review action, and applies it only on a yes', async () => {
    await openMarked('src/receipts.ts', 'Services.get');
    const before = await editor.visibleText();
    const dialog = editor.page.locator('.monaco-dialog-box');
    const choose = async () => {
      await editor.codeActions('Refactor...');
      await editor.screenshot('refactor-menu');
      await editor.chooseAction('(review)');
      await dialog.waitFor();
    };
    await choose();
    expect(await dialog.locator('.dialog-message-detail').innerText()).toMatch(/mailer/i);
    await editor.screenshot('review');
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    expect(await editor.visibleText()).toBe(before);
    await choose();
    await dialog.getByRole('button', { name: 'Continue' }).click();
    await expect.poll(() => editor.visibleText()).not.toBe(before);
  });

  it('injects a picked dependency that is not marked, and gives the reason for a refusal', async () => {
    await openMarked('src/receipts.ts', 'send(');
    const pickDependency = async () => {
      await editor.command('Unglobal: Inject Dependency…');
      await editor.page.getByPlaceholder('Which dependency?').waitFor();
      await editor.screenshot('pick-dependency');
      await editor.pick('Money');
      await editor.page.getByPlaceholder('Which technique?').waitFor();
    };
    await pickDependency();
    await editor.screenshot('pick-technique');
    await editor.page.keyboard.type('constructor');
    const refusal = editor.page.locator('.quick-input-list .monaco-list-row:has(.codicon-circle-slash)').first();
    const reason = await refusal.locator('.quick-input-list-label-meta').innerText();
    await refusal.click();
    await editor.notification(reason);
    await editor.screenshot('refusal');
    await pickDependency();
    await editor.pick('preferred');
    await expect.poll(() => editor.visibleText()).toContain("money: Pick<typeof Money, 'format'> = Money");
  });

  it('injects a global everywhere, after one preview and with one undo', async () => {
    await openMarked('src/report.ts', ACCESS);
    await editor.command('Unglobal: Inject This Global Everywhere');
    const question = await editor.notification('Inject Db into 3 consumers?');
    await editor.page.locator('.multiDiffEditor .char-insert').first().waitFor();
    await editor.screenshot('everywhere');
    const dirty = editor.page.locator('.tab.dirty');
    expect(await dirty.count()).toBe(0);
    await question.getByRole('button', { name: 'Apply' }).click();
    await expect.poll(() => dirty.count()).toBe(3);
    await editor.openFile('src/report.ts');
    await editor.page.keyboard.press('Control+z');
    await expect.poll(() => dirty.count()).toBe(0);
  });

  it('previews the wiring to the root, and changes nothing when that is discarded', async () => {
    await openMarked('src/report.ts', ACCESS);
    await editor.codeActions('Refactor...');
    await editor.chooseAction(/root/);
    await editor.page.locator('.multiDiffEditor', { hasText: 'shop.ts' }).waitFor();
    await editor.screenshot('wire-to-root');
    await editor.page.locator('.editor-actions').getByRole('button', { name: 'Discard' }).click();
    await editor.page.locator('.multiDiffEditor').waitFor({ state: 'hidden' });
    expect(await editor.page.locator('.tab.dirty').count()).toBe(0);
  });

  it('finds, draws and injects, and the result compiles', async () => {
    await openMarked('src/report.ts', ACCESS);
    await editor.page.locator('.codelens-decoration', { hasText: '1 hidden dependency' }).waitFor();
    await editor.command('Unglobal: Show Dependency Graph');
    await editor.webview('svg text:text-is("Report")');

    await editor.command('View: Focus First Editor Group');
    await editor.codeActions();
    await editor.screenshot('quick-fix');
    await editor.chooseAction('through the constructor');
    await expect.poll(() => editor.visibleText()).toContain('constructor(');
    await editor.page.locator('.editor-instance .squiggly-info').waitFor({ state: 'detached' });
    await editor.screenshot('injected');
    await editor.page.keyboard.press('F2');
    await editor.page.locator('.rename-box input').fill('store');
    await editor.page.keyboard.press('Enter');
    await expect.poll(() => editor.visibleText()).toContain('this.store');
    await editor.command('File: Save');
    await expect
      .poll(() => editor.read('src/report.ts'))
      .toMatch(/constructor\([^]*Db\.getInstance\(\)[^]*= this\.store/);
    expect(compile()).toBe('');
  });

  it('creates and opens a test for the class, once a scan has seen that the runner is installed', async () => {
    const injected = editor
      .read('src/report.ts')
      .replace(ACCESS, 'this.db')
      .replace('  summary', `  constructor(private readonly db: Db = ${ACCESS}) {}\n\n  summary`);
    writeFiles(editor.folder, { 'src/report.ts': injected });
    fs.mkdirSync(path.join(editor.folder, 'node_modules'));
    fs.symlinkSync(path.join(ROOT, 'node_modules/vitest'), path.join(editor.folder, 'node_modules/vitest'));
    await editor.command('Unglobal: Scan Workspace');
    await editor.notification(/\d+ findings about \d+ globals/);
    // The editor may still hold the text of the test before, and reloads it only after it has opened.
    await editor.openFile('src/report.ts');
    await expect.poll(() => editor.visibleText()).toContain('this.db');
    await editor.goToText('src/report.ts', 'Report');
    await editor.codeActions('Refactor...');
    await editor.chooseAction('Create a test of Report');
    await editor.page.locator('.tab.active', { hasText: 'report.test.ts' }).waitFor();
    await editor.screenshot('scaffold');
    expect(editor.read('test/report.test.ts')).toContain('new Report(');
  });
});
