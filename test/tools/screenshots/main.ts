// Regenerates the pictures in docs/images from the sample workspace, in a real editor.
import path from 'node:path';
import { openEditor, ROOT, type Editor } from '../../extension/support';
import { legibilityFaults } from './legibility';

const SETTINGS = {
  'workbench.colorTheme': 'Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.fontSize': 14,
  'editor.occurrencesHighlight': 'off',
  'editor.stickyScroll.enabled': false,
};

/** Only the editor area is taken, and no text in it may give away where the copy of the sample lies. */
async function save(editor: Editor, name: string, part: { top?: number; height?: number } = {}) {
  const area = editor.page.locator('.part.editor');
  const texts = await Promise.all(
    [
      area,
      ...editor.page
        .frames()
        .slice(1)
        .map((frame) => frame.locator('body')),
    ].map((part) => part.innerText()),
  );
  if (texts.join().includes(path.basename(path.dirname(editor.folder)))) throw new Error(`${name} would show a path.`);
  const box = (await area.boundingBox())!;
  await editor.page.screenshot({
    path: path.join(ROOT, 'docs/images', name),
    clip: { ...box, y: part.top ?? box.y, height: part.height ?? box.height },
  });
  console.log(`Wrote docs/images/${name}`);
}

async function quickFix(editor: Editor) {
  await editor.page.setViewportSize({ width: 960, height: 600 });
  await editor.goToText('src/report.ts', 'getInstance');
  await editor.page.locator('.squiggly-info').first().waitFor();
  await editor.page.locator('.codelens-decoration', { hasText: 'hidden' }).waitFor();
  await (await editor.codeActions()).filter({ hasText: 'Inject' }).first().waitFor();
  await save(editor, 'quick-fix.png', { height: 380 });
  await editor.page.keyboard.press('Escape');
}

async function underTest(editor: Editor) {
  await editor.page.setViewportSize({ width: 1100, height: 700 });
  await editor.command('View: Close All Editors');
  await editor.goToText('src/checkout.ts', 'import');
  await editor.page.locator('.codelens-decoration').getByText('Put under test').waitFor();
  await editor.page.locator('.squiggly-info').first().waitFor();
  await editor.page.mouse.move(0, 0);
  const box = (await editor.page.locator('.codelens-decoration').first().boundingBox())!;
  await save(editor, 'under-test.png', { top: box.y - 8, height: 290 });
}

async function graph(editor: Editor) {
  await editor.page.setViewportSize({ width: 1400, height: 760 });
  await editor.command('View: Close All Editors');
  await editor.command('Unglobal: Show Dependency Graph');
  const frame = await editor.webview('.drawing');
  await frame.getByRole('button', { name: /^Checkout, class/ }).dblclick();
  await frame.getByRole('button', { name: 'Depth 2' }).click();
  await frame.locator('.heading', { hasText: 'WHICH DEPEND ON' }).waitFor();
  await editor.page.mouse.move(0, 0);
  const faults = await legibilityFaults(frame);
  if (faults.length > 0) throw new Error(faults.join('\n'));
  await save(editor, 'graph.png');
}

async function main() {
  const editor = await openEditor({ open: 'src/report.ts', settings: SETTINGS, deviceScaleFactor: 2 });
  try {
    await editor.ready();
    await editor.command('View: Close Primary Side Bar');
    await quickFix(editor);
    await underTest(editor);
    await graph(editor);
  } finally {
    await editor.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
