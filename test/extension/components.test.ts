import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { type Editor, openEditor, removeFolder, temporaryFolder, writeFiles } from './support';

const SHOP = `class Shop {
  orders = 0;

  order() {
    return ++this.orders;
  }
}

export const shop = new Shop();
`;
const PAGE = `<template>
  <button @click="buy">Orders: {{ shop.orders }}</button>
</template>

<script setup>
import { shop } from './shop';

function buy() {
  shop.order();
}
</script>
`;

let folder: string;
let editor: Editor;

describe('a Vue component, with no other extension that knows Vue', () => {
  beforeAll(async () => {
    folder = temporaryFolder('components');
    writeFiles(folder, {
      'package.json': JSON.stringify({ private: true, dependencies: { vue: '^3.5.0' } }),
      'src/shop.js': SHOP,
      'src/Page.vue': PAGE.replaceAll('\n', '\r\n'),
    });
    editor = await openEditor({ folder, open: 'src/Page.vue' });
    await editor.ready();
  });
  afterEach(({ task }) => editor.tidy(task));
  afterAll(async () => {
    await editor?.close();
    removeFolder(folder);
  });

  it('is marked in its template and its script, and a quick fix injects both uses', async () => {
    const marks = editor.page.locator('.editor-instance .squiggly-info');
    await editor.goToText('src/Page.vue', 'shop.order()');
    await expect.poll(() => marks.count()).toBe(2);
    await editor.codeActions();
    await editor.screenshot('component-quick-fix');
    await editor.chooseAction(/Inject shop through Vue's provide and inject/);
    const injected = PAGE.replace(
      "{ shop } from './shop';",
      "{ useShop } from './useShop';\n\nconst shop = useShop();",
    );
    await expect.poll(() => editor.visibleText()).toBe(injected);
    await expect.poll(() => editor.read('src/useShop.js')).toContain('inject(shopKey, shop)');
    await expect.poll(() => marks.count()).toBe(0);
    await editor.screenshot('component-injected');
  });
});
