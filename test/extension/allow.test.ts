import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { copySample, type Editor, openEditor, removeFolder, temporaryFolder, writeFiles } from './support';

const SUPPLIER = `import axios from 'axios';

export async function reorder(isbn: string) {
  const stock = await axios.get('/stock/' + isbn);
  return axios.post('/orders', stock.data);
}
`;

let home: string;
let editor: Editor;

const row = (text: RegExp) => editor.page.locator('.sidebar .monaco-list-row', { hasText: text }).first();

async function allowRow(text: RegExp) {
  await row(text).hover();
  await row(text).getByRole('button', { name: 'Allow This Global' }).click();
}

async function allowDbByHand() {
  await row(/^Db/).waitFor();
  writeFiles(editor.folder, { 'unglobal.json': '{\n  "allow": ["Db"]\n}\n' });
  await row(/^Db/).waitFor({ state: 'detached' });
}

describe('the allow list', () => {
  beforeAll(async () => {
    home = temporaryFolder('allow');
    const folder = copySample(home);
    fs.rmSync(path.join(folder, 'unglobal.json'), { force: true });
    writeFiles(folder, { 'src/supplier.ts': SUPPLIER });
    editor = await openEditor({ folder, open: 'src/report.ts' });
    await editor.ready();
  });
  beforeEach(() => editor.page.locator('.statusbar-item', { hasText: 'Unglobal' }).click());
  afterEach(({ task }) => editor.tidy(task));
  afterAll(async () => {
    await editor?.close();
    removeFolder(home);
  });

  it('can take a library, which is one row of the side bar and one node of the graph', async () => {
    await row(/^axios1 consumer · network/).hover();
    await row(/^axios/)
      .getByRole('button', { name: 'Show in Graph' })
      .click();
    await editor.webview('svg text:text-is("reorder")');
    await editor.screenshot('library');
    await editor.command('Unglobal: Show Graph for the Workspace');
    await editor.webview('svg text:text-is("Db")');
    await row(/^axios/).hover();
    await editor.screenshot('ranking');
  });

  it('is created by the quick fix, which takes the mark away', async () => {
    await editor.goToText('src/report.ts', 'Db.getInstance');
    await editor.page.locator('.editor-instance .squiggly-info').waitFor();
    await editor.codeActions();
    await editor.screenshot('allow');
    await editor.chooseAction('Allow Db');
    await editor.page.locator('.editor-instance .squiggly-info').waitFor({ state: 'detached' });
    expect(editor.read('unglobal.json')).toBe('{\n  "allow": ["Db"]\n}\n');
  });

  it('is extended and saved by the side bar', async () => {
    await allowDbByHand();
    await allowRow(/^axios/);
    await row(/^axios/).waitFor({ state: 'detached' });
    expect(editor.read('unglobal.json')).toBe('{\n  "allow": ["Db", "axios"]\n}\n');
  });

  it('is left alone while it has unsaved changes', async () => {
    await allowDbByHand();
    await editor.goToText('unglobal.json', '"allow"');
    await editor.page.keyboard.insertText('"maxServices": 4, ');
    await allowRow(/consumer/);
    await editor.notification('unglobal.json has unsaved changes');
    expect(editor.read('unglobal.json')).not.toContain('maxServices');
  });
});
