import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { copySample, type Editor, openEditor, removeFolder, temporaryFolder, writeFiles } from './support';

const json = JSON.stringify;
const compilerOptions = {
  composite: true,
  strict: true,
  module: 'preserve',
  lib: ['es2022'],
  types: [],
  rootDir: 'src',
  outDir: 'dist',
};
const MONOREPO = {
  'package.json': json({ private: true, workspaces: ['packages/*'] }),
  'tsconfig.json': json({ files: [], references: [{ path: 'packages/core' }, { path: 'packages/app' }] }),
  'packages/core/package.json': json({
    name: '@shop/core',
    private: true,
    main: 'dist/index.js',
    types: 'dist/index.d.ts',
  }),
  'packages/core/tsconfig.json': json({ compilerOptions, include: ['src'] }),
  'packages/core/src/index.ts': "export * from './db';\nexport * from './ledger';\n",
  'packages/core/src/db.ts': `export class Db {
  private static instance?: Db;
  readonly rows: string[] = [];

  static getInstance(): Db {
    return (Db.instance ??= new Db());
  }
}
`,
  'packages/core/src/ledger.ts': `import { Db } from './db';

export class Ledger {
  save(): void {
    Db.getInstance().rows.push('entry');
  }
}
`,
  'packages/app/package.json': json({ name: '@shop/app', private: true, dependencies: { '@shop/core': '*' } }),
  'packages/app/tsconfig.json': json({ compilerOptions, include: ['src'], references: [{ path: '../core' }] }),
  'packages/app/src/main.ts':
    "\ufeffimport { Ledger } from '@shop/core';\r\n\r\n/* größer 😀 */ new Ledger().save();\r\n",
};

let home: string;
let editor: Editor;

const marks = () => editor.page.locator('.editor-instance .squiggly-info');

/** The ids of the servers that the newest window has started. */
function serverProcesses() {
  const logs = path.join(editor.data, 'data/logs');
  const [log] = (fs.readdirSync(logs, { recursive: true }) as string[])
    .filter((file) => file.endsWith('Unglobal.log'))
    .map((file) => path.join(logs, file))
    .sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
  return [...fs.readFileSync(log, 'utf8').matchAll(/started as process (\d+)/g)].map(([, id]) => Number(id));
}

async function untilNewServer(cause: () => unknown) {
  const before = serverProcesses().length;
  await cause();
  await expect.poll(() => serverProcesses().length).toBe(before + 1);
  await editor.ready();
}

const crash = () => process.kill(serverProcesses().at(-1)!, 'SIGKILL');
/** A restart by hand starts the count of crashes afresh. */
const restart = () => untilNewServer(() => editor.command('Unglobal: Restart Server'));

describe('an untrusted workspace of two roots, one of them a monorepo', () => {
  beforeAll(async () => {
    home = temporaryFolder('roots');
    copySample(home);
    writeFiles(path.join(home, 'mono repo'), MONOREPO);
    fs.mkdirSync(path.join(home, 'mono repo/node_modules/@shop'), { recursive: true });
    fs.symlinkSync('../../packages/core', path.join(home, 'mono repo/node_modules/@shop/core'));
    writeFiles(home, { 'both.code-workspace': json({ folders: [{ path: 'bookshop' }, { path: 'mono repo' }] }) });
    editor = await openEditor({
      folder: path.join(home, 'both.code-workspace'),
      open: 'bookshop/src/report.ts',
      untrusted: true,
    });
    await editor.ready();
  });
  afterEach(({ task }) => editor.tidy(task));
  afterAll(async () => {
    await editor?.close();
    removeFolder(home);
  });

  it('marks findings in Restricted Mode', async () => {
    await editor.openFile('bookshop/src/report.ts');
    await editor.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await expect.poll(() => marks().count()).toBe(1);
  });

  it('updates a closed caller in a sibling package, and keeps its byte-order mark and line ends', async () => {
    await editor.goToText('mono repo/packages/core/src/ledger.ts', 'Db.getInstance');
    await marks().waitFor();
    await editor.command('Unglobal: Inject Dependency…');
    await editor.page.getByPlaceholder('Which dependency?').waitFor();
    await editor.pick('Db');
    await editor.page.getByPlaceholder('Which technique?').waitFor();
    await editor.pick('through the constructor, and update its callers');
    await expect
      .poll(() => editor.read('mono repo/packages/app/src/main.ts'))
      .toMatch(
        /^\ufeffimport \{ (Db, Ledger|Ledger, Db) \} from '@shop\/core';\r\n\r\n\/\* größer 😀 \*\/ new Ledger\(.*Db\.getInstance\(\)\)\.save\(\);\r\n$/,
      );
  });

  it('lists what injecting everywhere skips, with links to the code', async () => {
    writeFiles(home, {
      'bookshop/src/seed.ts': "import { Db } from './db';\n\nconsole.log(Db.getInstance().allOrders());\n",
      'bookshop/src/start.ts': "import './seed';\n",
    });
    await editor.goToText('bookshop/src/seed.ts', 'Db.getInstance');
    await marks().waitFor();
    await editor.command('Unglobal: Inject This Global Everywhere');
    await editor.notification('skips 1 access');
    await editor.page.locator('.editor-actions').getByRole('button', { name: 'Show Skipped' }).click();
    const link = editor.page.locator('.detected-link', { hasText: 'bookshop/src/seed.ts:3' });
    await link.waitFor();
    await editor.screenshot('skipped');
    // The editor redraws a link as the pointer arrives, so the click goes to its place.
    const { x, y } = (await link.boundingBox())!;
    await editor.page.keyboard.down('Control');
    await editor.page.mouse.move(x + 20, y + 8);
    await editor.page.locator('.detected-link-active').waitFor();
    await editor.page.mouse.click(x + 20, y + 8);
    await editor.page.keyboard.up('Control');
    await editor.page.locator('.monaco-editor.focused[data-uri$="seed.ts"]').waitFor();
  });

  it('names the file and the cause of a broken unglobal.json, and knows its schema', async () => {
    writeFiles(home, { 'bookshop/unglobal.json': '{\n  "severity": { "singleton": "loud" }\n}\n' });
    const notice = await editor.notification(/bookshop\/unglobal\.json:2: .*severity\.singleton/);
    await editor.screenshot('notice');
    await notice.getByRole('button', { name: 'Open File' }).click();
    await editor.page.locator('.editor-instance .squiggly-error').waitFor();
    await editor.goToText('bookshop/unglobal.json', 'loud');
    await editor.command('Trigger Suggest');
    await editor.page.locator('.suggest-widget', { hasText: 'information' }).waitFor();
  });

  it('restarts a crashed server with its unsaved edits, and says so', async () => {
    await restart();
    await editor.goToText('bookshop/src/report.ts', 'const revenue');
    await editor.page.keyboard.insertText('Db.getInstance();\n');
    await expect.poll(() => marks().count()).toBe(2);
    await untilNewServer(crash);
    await editor.notification('stopped unexpectedly and was restarted');
    await editor.screenshot('crash');
    await editor.command('View: Focus Active Editor Group');
    await editor.page.keyboard.insertText('Db.getInstance();\n');
    await expect.poll(() => marks().count()).toBe(3);
  });

  it('gives up on a server that keeps crashing, until asked to restart it', async () => {
    await editor.openFile('bookshop/src/report.ts');
    await restart();
    for (let crashes = 0; crashes < 3; crashes++) await untilNewServer(crash);
    crash();
    const failure = await editor.notification('keeps stopping');
    await editor.screenshot('failed');
    await failure.getByRole('button', { name: 'Restart' }).click();
    await editor.ready();
    await expect.poll(() => marks().count()).toBe(1);
  });
});
