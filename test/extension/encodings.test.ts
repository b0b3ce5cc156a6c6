import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { type Editor, openEditor, removeFolder, temporaryFolder, writeFiles } from './support';

const DB = `export class Db {
  private static instance?: Db;
  readonly rows: string[] = [];

  static getInstance(): Db {
    return (Db.instance ??= new Db());
  }
}
`;
const SAVE =
  "import { Db } from './db';\n\nexport function save(row: string): void {\n  Db.getInstance().rows.push(row);\n}\n";
const LEGACY = "import { save } from './save';\n\n['café'].map(save);\n";
const WRAPPED = /^import \{ save \} from '\.\/save';\n\n\['café'\]\.map\(.*=> save\(row\)\);\n$/;
const compilerOptions = { strict: true, module: 'preserve', lib: ['es2022'], types: [] };

/** One folder for each case, since an action saves what it edits. */
const CASES = {
  misread: Buffer.from(LEGACY, 'latin1'),
  wide: Buffer.from(`\ufeff${LEGACY}`, 'utf16le'),
  western: Buffer.from(LEGACY, 'latin1'),
  unwatched: 'export {};\n',
};

let home: string;
let editor: Editor;

const bytesOf = (folder: string) => fs.readFileSync(path.join(home, 'real', folder, 'legacy.ts'));

async function injectIn(folder: string) {
  await editor.goToText(`${folder}/save.ts`, 'Db.getInstance');
  await editor.page.locator('.editor-instance .squiggly-info').waitFor();
  await editor.codeActions();
  await editor.chooseAction(/parameter/);
}

describe('a closed caller, in a workspace that is behind a link', () => {
  beforeAll(async () => {
    home = temporaryFolder('encodings');
    const real = path.join(home, 'real');
    writeFiles(real, { 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    for (const [folder, legacy] of Object.entries(CASES)) {
      writeFiles(path.join(real, folder), { 'db.ts': DB, 'save.ts': SAVE, 'legacy.ts': legacy });
    }
    fs.symlinkSync(real, path.join(home, 'link'));
    editor = await openEditor({
      folder: path.join(home, 'link'),
      open: 'misread/save.ts',
      settings: { 'files.watcherExclude': { '**/unwatched/**': true } },
    });
    await editor.ready();
  });
  afterEach(({ task }) => editor.tidy(task));
  afterAll(async () => {
    await editor?.close();
    removeFolder(home);
  });

  it('keeps its Latin-1 bytes, and is named as the cause of the refusal', async () => {
    await injectIn('misread');
    await editor.notification('misread/legacy.ts has characters that the editor could not decode');
    await editor.screenshot('encoding');
    await editor.command('File: Save All Files');
    expect(bytesOf('misread')).toEqual(CASES.misread);
    expect(await editor.visibleText()).toBe(SAVE);
  });

  it('is updated and stays UTF-16', async () => {
    await injectIn('wide');
    await expect.poll(() => bytesOf('wide').toString('utf16le').slice(1)).toMatch(WRAPPED);
    expect([...bytesOf('wide').subarray(0, 2)]).toEqual([0xff, 0xfe]);
  });

  it('is updated although it was written where the editor does not watch', async () => {
    writeFiles(path.join(home, 'real'), { 'unwatched/legacy.ts': LEGACY });
    await injectIn('unwatched');
    await expect.poll(() => bytesOf('unwatched').toString()).toMatch(WRAPPED);
  });

  it('is updated and stays Latin-1 under that files.encoding', async () => {
    editor.configure({ 'files.encoding': 'windows1252' });
    await editor.openFile('western/save.ts');
    await editor.page.locator('.statusbar-item', { hasText: 'Windows 1252' }).waitFor();
    await injectIn('western');
    await expect.poll(() => bytesOf('western').toString('latin1')).toMatch(WRAPPED);
  });
});
