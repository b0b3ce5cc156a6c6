import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseFixture } from '../../support/fixture';
import { folderOf, vitestIn } from '../refactor/migration/disk';
import { injected } from '../refactor/migration/frameworks';

const OPTIONS = { lib: ['es2022', 'dom'], allowJs: true, noUnusedLocals: false };

/** In place of the frameworks' plug-ins for Vite, which only wrap these compilers. */
const CONFIG = `//// vitest.config.js
import { compile, compileModule } from 'svelte/compiler';
import { compileScript, parse } from 'vue/compiler-sfc';
function transform(text, id) {
  if (id.endsWith('.svelte')) return compile(text, { filename: 'Page.svelte' }).js.code;
  if (id.endsWith('.svelte.js')) return compileModule(text, {}).js.code;
  if (id.endsWith('.vue')) return compileScript(parse(text).descriptor, { id, inlineTemplate: true }).content;
}
export default {
  plugins: [{ name: 'components', transform }],
  resolve: { conditions: ['browser'] },
  test: { environment: 'jsdom', pool: 'threads', update: true, server: { deps: { inline: [/svelte/] } } },
};`;

/** Loading shop.js throws, as a real module would try to connect. */
const project = (files: string, runner = 'vitest') => `//// package.json
{ "private": true, "type": "module", "scripts": { "test": "${runner}" } }
${CONFIG}
//// src/shop.js
class Shop {
  constructor() { this.socket = new WebSocket('no address'); }
  async prices(item) { return this.socket.send(item); }
}
export const shop = new Shop();
//// src/money.js
export const euros = (amount) => amount + ' EUR';
//// src/__tests__/children.js
import '../Row.vue';
import '../Row.svelte';
//// src/Row.vue
<script setup>
import { shop } from './shop.js';
shop.prices();
</script>
//// src/Row.svelte
<script>
import { shop } from './shop.js';
shop.prices();
</script>
${files}`;

const VUE = `//// src/Basket.vue
<script setup>
import { onMounted, ref } from 'vue';
import { euros } from './money.js';
import Row from './Row.vue';
import { shop } from './shop.js';

const props = defineProps({ item: String, amount: { type: Number, required: true }, note: { default: 'none' } });
const price = ref('unknown');
onMounted(async () => {
  price.value = String((await /*^*/shop.prices(props.item)).net);
  await fetch('/seen/' + props.item);
});
</script>

<template><Row>{{ $t('price') }} {{ euros(amount) }} {{ price }} {{ note }}</Row></template>`;

const SVELTE = `//// src/Order.svelte
<script>
  import { onMount } from 'svelte';
  import Row from './Row.svelte';
  import { shop } from './shop.js';

  let { item } = $props();
  let price = $state('unknown');
  onMount(() => {
    /*^*/shop.prices(item.id).then((prices) => (price = prices.net));
  });
</script>

<Row /><p>{price}</p>`;

function underTest(files: string) {
  const fixture = injected.scene(project(files), OPTIONS);
  return fixture.filesAfter(fixture.resolve('under-test', 'safe').edits);
}

describe('under-test on a component', () => {
  it('injects its dependencies, and writes a test that passes and pins what it renders and calls', () => {
    const [vue, svelte] = [underTest(VUE), underTest(SVELTE)];
    expect(vue['src/Basket.vue']).toContain('const shop = useShop();');
    expect(vue['src/Basket.test.js'].replace(/const \{ calls[^]*?\n\}\);\n/, '...\n')).toMatchInlineSnapshot(`
      "import { mount } from '@vue/test-utils';
      import { describe, expect, it, onTestFinished, vi } from 'vitest';
      import { networkKey } from './composables/useNetwork.js';
      import { shopKey } from './useShop.js';
      import Basket from './Basket.vue';

      ...

      vi.mock('./Row.vue', () => ({ default: { name: 'Row' } }));
      vi.mock('./shop.js', () => ({ shop: standIn('shop') }));

      describe('Basket', () => {
        it('renders and calls what it did', async () => {
          vi.useFakeTimers({ now: 0 });
          onTestFinished(() => void vi.useRealTimers());
          const view = mount(Basket, {
            shallow: true,
            props: { item: 'item', amount: 1 },
            global: {
              provide: { [networkKey]: standIn('network'), [shopKey]: standIn('shop') },
              mocks: { $t: standIn('$t') },
              renderStubDefaultSlot: true,
            },
          });
          await vi.advanceTimersByTimeAsync(0);
          expect({ html: view.html(), calls }).toMatchSnapshot();
        });
      });
      "
    `);
    const folder = folderOf({ ...parseFixture(project(`${VUE}\n${SVELTE}`)).files, ...vue, ...svelte });
    expect(vitestIn(folder)).toMatch(/Tests +2 passed/);
    const pinned = (name: string) =>
      fs.readFileSync(path.join(folder, `src/__snapshots__/${name}.test.js.snap`), 'utf8').replace(/\s+/g, ' ');
    expect(pinned('Basket')).toContain('[ "shop.prices", "item", ]');
    expect(pinned('Basket')).toContain('"/seen/item"');
    expect(pinned('Basket')).toContain('$t() 1 EUR shop.prices().net none');
    expect(pinned('Order')).toContain('[ "shop.prices", "item.id", ]');
    expect(pinned('Order')).toContain('<p>shop.prices().net</p>');
  }, 120_000);

  it('writes a test that compiles for a component in TypeScript', () => {
    const typed = SVELTE.replace('<script>', '<script lang="ts">').replace(
      '{ item }',
      '{ item, size }: { item: any; size: number }',
    );
    expect(underTest(typed.replace('(prices)', '(prices: any)'))['src/Order.test.ts']).toMatch(
      /item: standIn\('item'\), size: 1/,
    );
  });

  it('is refused for a runner that it has no test for', () => {
    expect(injected.scene(project(VUE, 'jest'), OPTIONS).refusal('under-test')).toMatch(/only for Vitest/);
  });

  it('is withheld where the test would reach the network', () => {
    const page = `//// src/Late.vue\n<script>\nexport default { data: () => ({ rows: /*^*/fetch('/rows') }) };\n</script>`;
    const { engine, cursor } = injected.scene(project(page), OPTIONS);
    expect(engine.refactorings().resolve(cursor, 'under-test')).toMatchObject({
      reason: expect.stringMatching(/would reach fetch/),
    });
  });
});
