import fs from 'node:fs';
import path from 'node:path';
import { JSDOM } from 'jsdom';
import type { Frame } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { parseDot, parseMermaid } from '../engine/graph/parsers';
import { legibilityFaults } from '../tools/screenshots/legibility';
import { copySample, openEditor, removeFolder, temporaryFolder, writeFiles, type Editor } from './support';

const MARKUP = `<b onclick=x>"&[a]'`;
let home: string;
let editor: Editor;
let graph: Frame;

beforeAll(async () => {
  home = temporaryFolder('graph');
  const folder = copySample(home);
  writeFiles(folder, {
    [`src/${MARKUP}/backup.ts`]: `import { Db } from '../db';\nexport function backUp() {\n  return Db.getInstance().allOrders(); // ${MARKUP}\n}\n`,
  });
  // A file named in the address would be the only editor after a reload.
  editor = await openEditor({ folder, viewport: { width: 1500, height: 900 } });
  await editor.openFile('src/report.ts');
  await editor.ready();
});
afterEach(({ task }) => editor.tidy(task));
afterAll(async () => {
  await editor?.close();
  removeFolder(home);
});

const node = (name: string) => graph.locator(`.node[aria-label^=${JSON.stringify(`${name},`)}]`);
const button = (name: string | RegExp) => graph.getByRole('button', { name, exact: true });
const labels = () => graph.locator('.node .label').allTextContents();
const edges = () => graph.locator('.edge > title').allTextContents();
const title = () => graph.locator('h1').textContent();
const pixels = (all: Element[]) =>
  all.map((each) => each.getBoundingClientRect()).map(({ x, y, width }) => [x, y, width].map(Math.round));
const places = () => graph.locator('.node').evaluateAll(pixels);

async function showWorkspace() {
  await editor.command('Unglobal: Show Dependency Graph');
  graph = await editor.webview('.drawing');
}

async function showAt(file: string, text: string) {
  await editor.goToText(file, text);
  await showWorkspace();
}

it('opens on the class at the cursor, and moves by depth, focus, search and back', async () => {
  await showAt('src/checkout.ts', 'placeOrder');
  expect(await title()).toBe('Checkout');
  expect(await labels()).toEqual(expect.arrayContaining(['Shop', 'Db', 'Pricing']));
  expect(await labels()).not.toContain('Settings.taxRate');
  expect(await legibilityFaults(graph)).toEqual([]);

  await button('Depth 2').click();
  await node('Settings.taxRate').click();
  const path = graph.getByRole('list', { name: 'Hidden path' });
  await expect.poll(() => path.textContent()).toBe('Checkout → Pricing → Settings.taxRate');
  expect(await graph.getByRole('list', { name: 'Written by' }).textContent()).toContain('Settings.taxRate = 10;');

  await node('Db').dblclick();
  await expect.poll(title).toBe('Db');
  await graph.getByRole('combobox', { name: /Search/ }).fill('invent');
  await graph.getByRole('option', { name: /Inventory/ }).click();
  await expect.poll(title).toBe('Inventory');
  await button('Back').click();
  await expect.poll(title).toBe('Db');
  expect(await labels()).toEqual(expect.arrayContaining(['Checkout', 'Inventory', 'Report']));
});

it('filters by kind and by folder, and counts what is left out', async () => {
  await showWorkspace();
  expect(await node('Db').getAttribute('aria-label')).toBe('Db, rank 1, state, 4 consumers');
  expect(await legibilityFaults(graph)).toEqual([]);
  await button('Filter').click();
  await graph.getByRole('checkbox', { name: /singleton/ }).uncheck();
  await expect.poll(labels).not.toContain('Db');
  expect(await graph.locator('.left-out').textContent()).toContain('1 node hidden by filters');

  await graph.getByRole('combobox', { name: /Folder/ }).selectOption(`src/${MARKUP}`);
  await graph.getByRole('heading', { name: 'Nothing matches the filters' }).waitFor();
  await graph.getByRole('checkbox', { name: /singleton/ }).check();
  await expect.poll(labels).toEqual([MARKUP, 'backUp', 'Db']);
  expect(await graph.getByRole('list', { name: 'Used by' }).textContent()).toContain(MARKUP);
  expect(await graph.locator('b').count()).toBe(0);
});

it('jumps to an access from an edge, and to a declaration from a node', async () => {
  const cursor = () => editor.page.locator('[id="status.editor.selection"]').textContent();
  await showWorkspace();
  await button('Show as a list').click();
  await graph
    .locator('.list li li', { hasText: 'Report' })
    .getByRole('button', { name: /calls Db/ })
    .click();
  await graph.getByRole('heading', { name: 'Report → Db' }).waitFor();
  await graph.getByTitle('Go to src/report.ts:6').click();
  await expect.poll(cursor).toMatch(/Ln 6, /);
  expect(await editor.visibleText()).toContain('export class Report');

  await button('Show as a list').click();
  await node('Db').click();
  await expect.poll(() => editor.visibleText()).toContain('export class Db');
});

it('injects from the graph, and the hidden edge turns into an injected one in place', async () => {
  await showAt('src/report.ts', 'summary');
  expect(await edges()).toContain('Report calls Db, hidden');
  const before = await labels();
  await button('Show details').click();
  await button('Inject at report.ts:6').click();
  await expect.poll(() => editor.visibleText()).toMatch(/constructor\([^]*Db\.getInstance\(\)/);
  await expect.poll(edges).toContain('Report is given Db');
  expect(await edges()).not.toContain('Report calls Db, hidden');
  expect(await labels()).toEqual(before);
});

it('follows typing without moving a node, the zoom or the scroll position', async () => {
  await showAt('src/checkout.ts', 'placeOrder');
  for (let step = 0; step < 4; step++) await button('Zoom in').click();
  await graph.locator('.stage').evaluate((stage) => stage.scrollTo(30, 60));
  expect(await graph.locator('.stage').evaluate((stage) => stage.scrollTop)).toBe(60);
  const before = await places();
  await editor.command('View: Focus First Editor Group');
  await editor.goTo(13, 5);
  await editor.page.keyboard.insertText('globalThis.holidaySale = false; ');
  await expect.poll(edges).toContainEqual(expect.stringMatching(/^Checkout writes .*holidaySale/));
  const after = await places();
  expect(after).toHaveLength(before.length + 1);
  expect(after.slice(0, -1)).toEqual(before);
});

it('works from the keyboard, and survives hiding and a reload', async () => {
  const { keyboard } = editor.page;
  const focused = () => graph.evaluate(() => document.activeElement?.getAttribute('aria-label') ?? '');
  await showWorkspace();
  await node('Db').focus();
  await keyboard.press('ArrowLeft');
  expect(await focused()).toMatch(/, (class|function|folder),/);
  await keyboard.press('/');
  await keyboard.type('checkout');
  await graph.getByRole('option', { name: /^Checkout/ }).waitFor();
  await keyboard.press('Enter');
  await expect.poll(focused).toMatch(/^Checkout/);
  await keyboard.press('ArrowLeft');
  await keyboard.press('Shift+Enter');
  await expect.poll(title).toBe('Shop');
  await expect.poll(focused).toMatch(/^Shop/);
  await keyboard.press('+');
  await keyboard.press('+');
  const before = await places();

  await editor.openFile('src/money.ts');
  await editor.page.locator('.tab', { hasText: 'Dependency Graph' }).click();
  graph = await editor.webview('.drawing');
  expect(await places()).toEqual(before);

  await Promise.all([editor.page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
  graph = await editor.webview('.drawing');
  expect(await places()).toEqual(before);
  await button('Back').click();
  await expect.poll(title).toBe('Checkout');

  const overflow = () => graph.locator('.stage').evaluate((stage) => stage.scrollWidth - stage.clientWidth);
  for (let step = 0; step < 4; step++) await button('Zoom in').click();
  expect(await overflow()).toBeGreaterThan(0);
  await button('Fit').click();
  expect(await overflow()).toBe(0);
});

it('exports the view in five formats that their parsers accept', async () => {
  const save = async (choice: string, extension: string) => {
    const file = path.join(editor.folder, `dependency-graph.${extension}`);
    await button('Export').click();
    await editor.pick(choice);
    await expect.poll(() => editor.page.locator('.quick-input-box input').inputValue()).toBe(file);
    await editor.page.locator('.quick-input-action').getByRole('button', { name: 'OK' }).click();
    await editor.notification(`as ${extension.toUpperCase()}`);
    return fs.readFileSync(file);
  };
  await showWorkspace();
  await graph.locator(`.node[aria-expanded=true]`, { hasText: MARKUP }).click();
  await expect.poll(labels).not.toContain('backUp');
  const shown = await labels();
  const drawn = { labels: shown.filter((label) => label !== 'src/*'), edges: (await edges()).length };
  expect(drawn.labels).toContain(MARKUP);

  expect(parseMermaid(String(await save('Mermaid of this view', 'mmd')))).toEqual(drawn);
  const dot = await parseDot(String(await save('DOT of this view', 'dot')));
  expect([dot.labels.sort(), dot.edges]).toEqual([drawn.labels.toSorted(), drawn.edges]);
  const { nodes } = JSON.parse(String(await save('JSON of the whole workspace', 'json')));
  expect(nodes).toContainEqual(expect.objectContaining({ label: 'backUp', file: `src/${MARKUP}/backup.ts`, line: 2 }));

  const source = await save('SVG of this view', 'svg');
  const svg = new JSDOM(source, { contentType: 'image/svg+xml' }).window.document;
  const texts = [...svg.querySelectorAll('text')].map((text) => text.textContent);
  expect(texts).toEqual(expect.arrayContaining([...shown, 'hidden call']));
  expect(String(source)).not.toContain(home);
  const png = await save('PNG of this view', 'png');
  expect(png.subarray(1, 4).toString()).toBe('PNG');
  expect(png.readUInt32BE(16)).toBe(2 * Number(svg.documentElement.getAttribute('width')));
});

it('runs no inline script and takes no inline style', async () => {
  await showWorkspace();
  const blocked = await graph.evaluate(`new Promise((resolve) => {
    const directives = [];
    addEventListener('securitypolicyviolation', (event) => directives.push(event.effectiveDirective) === 2 && resolve(directives));
    for (const name of ['script', 'style']) document.head.appendChild(document.createElement(name)).append('{}');
    setTimeout(() => resolve(directives), 10000);
  })`);
  expect(blocked).toEqual(['script-src-elem', 'style-src-elem']);
});
