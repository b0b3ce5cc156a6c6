import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { vitestIn } from '../engine/refactor/migration/disk';
import { copySample, type Editor, openEditor, removeFolder, ROOT, temporaryFolder, writeFiles } from './support';

/** A callback, which cannot be given the database. */
const ROUTES = `import { Report } from './report';

export const routes = new Map([['/report', () => new Report().summary()]]);
`;

let home: string;
let editor: Editor;

beforeAll(async () => {
  home = temporaryFolder('outcomes');
  const folder = copySample(home);
  const main = fs.readFileSync(path.join(folder, 'src/main.ts'), 'utf8');
  writeFiles(folder, {
    'src/routes.ts': ROUTES,
    'src/main.ts': `${main.replace('import { Services }', "import { routes } from './routes';\n$&")}console.log(routes.size);\n`,
  });
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(path.join(ROOT, 'node_modules/vitest'), path.join(folder, 'node_modules/vitest'), 'junction');
  editor = await openEditor({ folder, open: 'src/report.ts', settings: { 'files.refactoring.autoSave': false } });
  await editor.ready();
});
afterEach(({ task }) => editor.tidy(task));
afterAll(async () => {
  await editor?.close();
  removeFolder(home);
});

const preview = (text: string) => editor.page.locator('.multiDiffEditor', { hasText: text });
const answer = (name: string) => editor.page.locator('.editor-actions').getByRole('button', { name }).click();
const dirtyTabs = () => editor.page.locator('.tab.dirty').count();
const exists = (file: string) => fs.existsSync(path.join(editor.folder, file));

async function saveAll() {
  await editor.command('File: Save All Files');
  await expect.poll(dirtyTabs).toBe(0);
}

// The editor keeps a deleted file open for a while, so this class has nothing to do with the other tests' globals.
it('puts a class under test from its lens, opens the test, and the test passes', async () => {
  await editor.openFile('src/pricing.ts');
  const lens = editor.page.locator('.codelens-decoration').getByText('Put under test');
  await lens.waitFor();
  await editor.screenshot('under-test-lens');
  await lens.click();
  await preview('pricing.ts').locator('.char-insert, .line-insert').first().waitFor();
  await editor.screenshot('under-test-preview');
  expect(exists('test/pricing.test.ts')).toBe(false);
  await answer('Apply');
  await editor.page.locator('.tab.active', { hasText: 'pricing.test.ts' }).waitFor();
  await editor.screenshot('under-test-done');
  await saveAll();
  expect(vitestIn(editor.folder, '--update')).toMatch(/Test Files +2 passed/);
});

it('eliminates a global from the side bar, names the boundary, and one undo takes it back', async () => {
  await editor.page.locator('.statusbar-item', { hasText: 'Unglobal' }).click();
  const standing = editor.page.locator('.sidebar .message', { hasText: 'free of hidden dependencies' });
  await standing.waitFor();
  const row = editor.page.locator('.sidebar .monaco-list-row', { hasText: /^Db3 consumers/ });
  await row.hover();
  await editor.screenshot('eliminate-side-bar');
  await row.getByRole('button', { name: 'Eliminate' }).click();
  await preview('Boundary in routes.ts:3').waitFor();
  await editor.screenshot('eliminate-preview');
  await answer('Apply');
  await editor.page.locator('.tab.active', { hasText: 'composition-root.ts' }).waitFor();
  await row.waitFor({ state: 'detached' });
  await editor.screenshot('eliminate-done');

  await editor.openFile('src/db.ts');
  await editor.page.keyboard.press('Control+z');
  await expect.poll(dirtyTabs).toBe(0);
  await expect.poll(() => exists('src/composition-root.ts')).toBe(false);
});

it('eliminates a static class from the menu of refactorings, and the result compiles', async () => {
  await editor.goToText('src/audit.ts', 'Audit {');
  await editor.codeActions('Refactor...');
  await editor.screenshot('eliminate-menu');
  await editor.chooseAction('Eliminate the global Audit');
  await preview('audit.ts').waitFor();
  await answer('Apply');
  await expect.poll(dirtyTabs).toBeGreaterThan(2);
  await saveAll();
  expect(editor.read('src/audit.ts')).not.toContain('static');
  const tsc = path.join(ROOT, 'node_modules/typescript/lib/tsc.js');
  expect(execFileSync(process.execPath, [tsc, '-p', editor.folder], { encoding: 'utf8' })).toBe('');
});

it("offers both in the graph's details", async () => {
  await editor.goToText('src/report.ts', 'Report {');
  await editor.command('Unglobal: Show Graph for This Symbol');
  const graph = await editor.webview('.drawing');
  await graph.locator('.node[aria-label^="Report,"]').click();
  await graph.getByRole('button', { name: 'Put under test' }).waitFor();
  await graph.locator('.node[aria-label^="Db,"]').click();
  const button = graph.getByRole('button', { name: 'Eliminate' });
  await button.waitFor();
  await editor.screenshot('eliminate-graph');
  await button.click();
  await preview('Boundary in routes.ts:3').waitFor();
  await answer('Discard');
  await preview('Boundary').waitFor({ state: 'hidden' });
  expect(await dirtyTabs()).toBe(0);
});
