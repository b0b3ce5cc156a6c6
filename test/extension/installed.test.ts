import fs from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { copySample, type Editor, openEditor, removeFolder, temporaryFolder, writeFiles } from './support';

let home: string;
let editor: Editor;

const filesIn = (folder: string) =>
  (fs.readdirSync(folder, { recursive: true }) as string[]).map((name) => path.join(folder, name));

/** The program and the heap of the server that was started last. */
function serverRuntime() {
  const log = filesIn(path.join(editor.data, 'data/logs')).find((file) => file.endsWith('Unglobal.log'))!;
  const [, node, heap] =
    [...fs.readFileSync(log, 'utf8').matchAll(/, on (.*), with a heap of at most (\d+) MB/g)].at(-1) ?? [];
  return { node, heap: Number(heap) };
}

describe('the installed package, in a folder named My%20Project', () => {
  beforeAll(async () => {
    home = temporaryFolder('percent');
    const folder = copySample(path.join(home, 'My%20Project'));
    const settings = { 'unglobal.server.nodePath': process.execPath, 'unglobal.server.maxMemory': 20_000 };
    writeFiles(folder, { '.vscode/settings.json': JSON.stringify(settings) });
    editor = await openEditor({ folder, open: 'src/report.ts' });
    await editor.ready();
  });
  afterEach(({ task }) => editor.tidy(task));
  afterAll(async () => {
    await editor?.close();
    removeFolder(home);
  });

  it("follows the hover's link", async () => {
    await editor.goToText('src/checkout.ts', 'currentUser;');
    await editor.page.locator('.editor-instance .squiggly-info').first().waitFor();
    await editor.command('Show or Focus Hover');
    await editor.page.locator('.monaco-hover:visible').getByText('Inject here').click();
    await expect.poll(() => editor.visibleText()).toMatch(/const customer = this\./);
  });

  it('holds every page and picture that its pages link to, and shows them', async () => {
    const pages = filesIn(path.join(editor.data, 'extensions')).filter((file) =>
      /(readme|docs\/[\w-]+)\.md$/i.test(file),
    );
    const targets = pages.flatMap((page) =>
      [...fs.readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]+)(#[\w-]*)?\)/g)].map(([, link]) =>
        path.join(page, '..', link),
      ),
    );
    expect(targets.filter((target) => target.endsWith('.png')).length).toBeGreaterThan(1);
    expect(targets.filter((target) => !fs.existsSync(target))).toEqual([]);

    await editor.command('Unglobal: Open Manual');
    const manual = await editor.webview('h1#unglobal');
    const widths = () =>
      manual.locator('img').evaluateAll((all: HTMLImageElement[]) => all.map((it) => it.naturalWidth));
    await expect.poll(async () => Math.min(...(await widths()))).toBeGreaterThan(0);
    expect((await widths()).length).toBeGreaterThan(1);
    await manual.getByRole('link', { name: 'Command line' }).last().click();
    await editor.webview('h1#command-line');
  });

  it("runs the server on the Node of the user's settings, and never on a workspace's", async () => {
    const chosen = fs.realpathSync(process.execPath);
    await expect.poll(() => serverRuntime().heap).toBeLessThan(20_000);
    expect(serverRuntime().node).not.toBe(chosen);

    editor.configure({ 'unglobal.server.nodePath': 'node' });
    await editor.page.locator('.statusbar-item[aria-label*="must be an absolute path"]').waitFor();

    editor.configure({ 'unglobal.server.nodePath': chosen, 'unglobal.server.maxMemory': 9000 });
    await expect.poll(() => serverRuntime().node).toBe(chosen);
    expect(Math.floor(serverRuntime().heap / 1000)).toBe(9);
    await editor.ready();
  });
});
