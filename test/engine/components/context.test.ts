import { describe, expect, it } from 'vitest';
import { finish } from '../../../src/engine/model/progress';
import { parseFixture } from '../../support/fixture';
import { injected } from '../refactor/migration/frameworks';
import { rendered } from './rendering';

const OPTIONS = { lib: ['es2022', 'dom'], allowJs: true, noUnusedLocals: false };

const project = (framework: string, page: string, more = '') => `//// package.json
{ "private": true, "type": "module", "dependencies": { "${framework}": "*" } }
//// src/shop.js
import { ${framework === 'vue' ? "ref as store } from 'vue'" : "writable as store } from 'svelte/store'"};

class Shop {
  orders = 0;
  order() {
    return ++this.orders;
  }
}

export const shop = new Shop();
export const basket = store(3);
export const settings = { currency: 'EUR' };

export function convert(currency) {
  settings.currency = currency;
  return currency;
}
//// src/Page.${framework}
${page}
${more}`;

const vue = (page: string, more?: string) => project('vue', page, more);
const svelte = (page: string, more?: string) => project('svelte', page, more);
const inject = (fixture: string) => injected(fixture, 'context', OPTIONS);
const sceneOf = (fixture: string) => injected.scene(fixture, OPTIONS);
const carrierOf = (changed: Record<string, string>) => Object.keys(changed).find((name) => !name.includes('Page'));

/** The page renders what it did, and with a fake under the new key it renders what that gives. */
function expectSeam(fixture: string, key: string, fake: string, [today, faked]: [string, string]) {
  const { files, changed, findings } = inject(fixture);
  expect(rendered(parseFixture(fixture).files)).toEqual([today]);
  const imports = `import { ${key} } from './${carrierOf(changed)!.replace(/ts$/, 'js')}';`;
  expect(rendered(files, imports, `[[${key}, ${fake}]]`)).toEqual([today, faked]);
  expect(findings().filter((finding) => !finding.startsWith('src/shop.js'))).toEqual([]);
  return changed;
}

describe('a Vue component with a setup script', () => {
  it('asks for an import under its own name, so that no use changes', () => {
    const page = `<template><p>{{ first }} {{ shop.order() }}</p></template>

<script setup>
import { computed } from 'vue';
import { shop } from './shop.js';

const first = computed(() => /*^*/shop.order());
</script>`;
    expect(expectSeam(vue(page), 'shopKey', '{ order: () => 7 }', ['1 2', '7 7'])['src/Page.vue'])
      .toMatchInlineSnapshot(`
      "<template><p>{{ first }} {{ shop.order() }}</p></template>

      <script setup>
      import { computed } from 'vue';
      import { useShop } from './useShop.js';

      const shop = useShop();

      const first = computed(() => shop.order());
      </script>
      "
    `);
  });

  it('still has a ref unwrapped in its template', () => {
    const page = `<script setup>\nimport { basket } from './shop.js';\n</script>\n<template>{{ /*^*/basket + 1 }}</template>`;
    expectSeam(vue(page), 'basketKey', '8', ['4', '9']);
  });

  it('has the platform replaced in its template too, under a name that hides nothing there', () => {
    const page = `<script setup lang="ts">
const started: number = /*^*/Date.now()
</script>

<template><p v-for="clock in 1">{{ started > 9 }} {{ Date.now() > 9 }} {{ clock }}</p></template>`;
    const changed = expectSeam(vue(page), 'clockKey', '{ now: () => 1 }', ['true true 1', 'false false 1']);
    expect(changed['src/Page.vue']).toMatchInlineSnapshot(`
      "<script setup lang="ts">
      import { useClock } from './composables/useClock'

      const time = useClock()

      const started: number = time.now()
      </script>

      <template><p v-for="clock in 1">{{ started > 9 }} {{ time.now() > 9 }} {{ clock }}</p></template>
      "
    `);
  });

  it('leaves the arguments of macros and its module script their import', () => {
    const page = `<script>
import { shop } from './shop.js';

export const order = () => shop.order();
</script>

<script setup>
defineProps({ limit: { type: Number, validator: (limit) => limit > shop.orders } });
const first = /*^*/shop.order();
</script>

<template>{{ first }}</template>`;
    const { files, changed } = inject(vue(page));
    expect(changed['src/Page.vue']).toMatchInlineSnapshot(`
      "<script>
      import { shop } from './shop.js';

      export const order = () => shop.order();
      </script>

      <script setup>
      import { useShop } from './useShop.js';

      const shopService = useShop();

      defineProps({ limit: { type: Number, validator: (limit) => limit > shop.orders } });
      const first = shopService.order();
      </script>

      <template>{{ first }}</template>
      "
    `);
    expect(rendered(files)).toEqual(['1']);
    const inMacro = vue(page.replace('/*^*/', '').replace('limit > shop', 'limit > /*^*/shop'));
    expect(sceneOf(inMacro).refusal('context')).toMatch(/Vue moves Page.vue:8 out of the instance/);
  });

  it('refuses to rename what a shorthand names', () => {
    const page = `<script>\nimport { shop } from './shop.js';\nexport const all = [shop];\n</script>
<script setup>\n/*^*/shop.order();\n</script>\n<template><Row :shop /></template>`;
    expect(sceneOf(vue(page)).refusal('context')).toMatch(/shop in Page.vue:8 has to keep its name/);
  });

  it('needs review only for a mock of Vue in a test that loads it', () => {
    const page = `<script setup>\n/*^*/Date.now();\n</script>`;
    const test = (line: string) => `//// src/a.test.js\n${line}\nvi.mock('vue', () => ({}));\nit('a', () => {});`;
    expect(sceneOf(vue(page, test(''))).preferred()).toBe('context');
    expect(sceneOf(vue(page, test("import './Page.vue';"))).caveats('context')).toMatch(/a.test.js:2 mocks vue/);
  });

  it('has all its dependencies injected in one go', () => {
    const page = `<script setup>
import { convert, shop } from './shop.js';

/*^*/const total = shop.order() + Math.random() * 0;
const currency = convert('USD');
</script>

<template>{{ total }} {{ currency }} {{ Date.now() > 0 }}</template>`;
    const fixture = sceneOf(vue(page));
    const batch = finish(fixture.engine.refactorings().injectAll(fixture.cursor));
    expect(batch.skipped).toEqual([]);
    const changed = fixture.filesAfter(batch.edits);
    expect(changed['src/Page.vue']).toMatchInlineSnapshot(`
      "<script setup>
      import { useClock } from './composables/useClock.js';
      import { useRandomness } from './composables/useRandomness.js';
      import { useShopApi } from './composables/useShopApi.js';
      import { useShop } from './useShop.js';

      const shop = useShop();
      const randomness = useRandomness();
      const { convert } = useShopApi();
      const clock = useClock();

      const total = shop.order() + randomness.random() * 0;
      const currency = convert('USD');
      </script>

      <template>{{ total }} {{ currency }} {{ clock.now() > 0 }}</template>
      "
    `);
    expect(rendered({ ...parseFixture(vue(page)).files, ...changed })).toEqual(['1 USD true']);
  });
});

describe('a Vue component with options', () => {
  const options = (members: string, more = '') =>
    vue(
      `<template><p>{{ first }} {{ next() }}</p></template>

<script>
import { shop } from './shop.js';

export default {
  name: 'Page',
${members}
};
</script>`,
      more,
    );
  const USUAL = `  data() {
    return { first: /*^*/shop.order() };
  },
  methods: {
    next() {
      return [0].map(() => shop.order()).join() + ' ' + (Date.now() > 9);
    },
  },`;

  it('gets a member from setup, which the next dependency joins', () => {
    const first = inject(options(USUAL));
    const { files, changed } = first.next('src/Page.vue', 'Date.now', 'context');
    expect(changed['src/Page.vue']).toMatchInlineSnapshot(`
      "<template><p>{{ first }} {{ next() }}</p></template>

      <script>
      import { useClock } from './composables/useClock.js';
      import { useShop } from './useShop.js';

      export default {
        name: 'Page',
        setup() {
          return { shop: useShop(), clock: useClock() };
        },
        data() {
          return { first: useShop().order() };
        },
        methods: {
          next() {
            return [0].map(() => this.shop.order()).join() + ' ' + (this.clock.now() > 9);
          },
        },
      };
      </script>
      "
    `);
    const imports = `import { shopKey } from './${carrierOf(first.changed)}';`;
    expect(rendered(files, imports, '[[shopKey, { order: () => 7 }]]')).toEqual(['1 2 true', '7 7 true']);
  });

  it('needs no setup where only its data uses the import, whose name stays', () => {
    const members = '  data() {\n    return { first: /*^*/shop.order(), next: () => shop.order() };\n  },';
    const page = expectSeam(options(members), 'shopKey', '{ order: () => 7 }', ['1 2', '7 7'])['src/Page.vue'];
    expect(page).toContain("name: 'Page',\n  data() {\n    const shop = useShop();\n    return { first: shop.order(),");
  });

  it('drops an import whose name the template has from its data', () => {
    const page = options('  data() {\n    return { first: 0, next: () => 0, /*^*/shop };\n  },');
    const { files, changed } = inject(page.replace('{{ first }}', '{{ shop.order() }}'));
    expect(changed['src/Page.vue']).not.toContain("from './shop.js'");
    expect(rendered(files)).toEqual(['1 0']);
  });

  it.each([
    '  data: () => ({ first: /*^*/shop.order() }),',
    '  methods: { next() { return [0].map(function () { return /*^*/shop.order(); }); } },',
    '  beforeRouteEnter() { /*^*/shop.order(); },',
  ])('is refused where `this` is something else: %s', (members) => {
    expect(sceneOf(options(members)).refusal('context')).toMatch(/`this` is not the component/);
  });

  it.each([
    [`  mixins: [{}],\n${USUAL}`, '', /other members/],
    [USUAL, "//// src/a.test.js\nimport Page from './Page.vue';\nPage.methods.next();", /a.test.js:2 takes/],
    [USUAL, "//// src/wide.js\nimport Page from './Page.vue';\nexport default { extends: Page };", /wide.js:2 takes/],
  ])('needs review where its options are mixed with others or run alone: %s %s', (members, more, caveat) => {
    expect(sceneOf(options(members, more)).caveats('context')).toMatch(caveat);
  });

  it('asks inside a setup method that holds the use', () => {
    const members = '  setup() {\n    return { first: /*^*/shop.order(), next: () => 0 };\n  },';
    expectSeam(options(members), 'shopKey', '{ order: () => 7 }', ['1 0', '7 0']);
  });
});

describe('the name of a context', () => {
  it.each([
    ["import L from 'leaflet';", 'L.map("a")', 'const L = useLeaflet();'],
    ["import { Terminal } from '@xterm/xterm';", 'new Terminal()', 'const xterm = useXterm();'],
    ["import { sorted } from './orders.js';", 'sorted.push(1)', 'const sorted = useSortedOrders();'],
    ['', 'new ResizeObserver(() => {})', 'const browser = useBrowser();'],
  ])('says what is meant after %s %s', (imports, use, line) => {
    const page = `<script>\n${imports}\n\nconst run = () => /*^*/${use};\n</script>\n\n<p on:click={run} />`;
    const fixture = sceneOf(svelte(page, '//// src/orders.js\nexport const sorted = [];'));
    expect(fixture.filesAfter(fixture.resolve('context', 'safe').edits)['src/Page.svelte']).toContain(line);
  });
});

describe('a Svelte component', () => {
  it('imports as a type what only its context constructs now, where the compiler keeps every other import', () => {
    const page = `<script lang="ts">
import { Terminal } from '@xterm/xterm';

let terminal: Terminal;
const open = () => (terminal = /*^*/new Terminal());
</script>

<p on:click={open} />`;
    const types = "//// src/xterm.d.ts\ndeclare module '@xterm/xterm' {\n  export class Terminal {}\n}";
    const fixture = injected.scene(svelte(page, types), { ...OPTIONS, verbatimModuleSyntax: true });
    const changed = fixture.filesAfter(fixture.resolve('context', 'safe').edits);
    expect(changed['src/Page.svelte']).toContain("import type { Terminal } from '@xterm/xterm';");
  });

  it('keeps its subscriptions, its props and its indentation', () => {
    const page = `<script>
\timport { basket } from './shop.js';

\texport let extra = 1;
\t$: total = /*^*/$basket + extra;
\tconst empty = () => ($basket = 0);
</script>

<button on:click={empty}>{total} {$basket}</button>`;
    const changed = expectSeam(svelte(page), 'basketKey', '{ subscribe: (run) => (run(5), () => {}) }', ['4 3', '6 5']);
    expect(changed).toMatchInlineSnapshot(`
      {
        "src/Page.svelte": "<script>
      	import { useBasket } from './basketContext.js';

      	const basket = useBasket();

      	export let extra = 1;
      	$: total = $basket + extra;
      	const empty = () => ($basket = 0);
      </script>

      <button on:click={empty}>{total} {$basket}</button>
      ",
        "src/basketContext.js": "import { getContext, hasContext } from 'svelte';
      import { basket } from './shop.js';

      export const basketKey = Symbol('basket');

      export function useBasket() {
        return hasContext(basketKey) ? getContext(basketKey) : basket;
      }
      ",
      }
    `);
  });

  it.each([
    ['', /: shop;/],
    ["import './Page.svelte';", /shop\.order\(\)/],
    ["(await import('./shop.js')).shop = {};", /shop\.order\(\)/],
  ])('falls back on the import itself unless a test could notice: %s', (line, fallback) => {
    const page = `<script>\nimport { shop } from './shop.js';\n/*^*/shop.order();\n</script>`;
    const test = `//// src/a.test.js\n${line}\nvi.mock('./shop.js', () => ({}));\nit('a', () => {});`;
    const { changed } = inject(svelte(page, test));
    expect(changed[carrierOf(changed)!]).toMatch(fallback);
  });

  it('keeps the name of a function that its markup calls, beside runes', () => {
    const page = `<script lang="ts">
  import { convert } from './shop.js';

  let { to = 'USD' }: { to?: string } = $props();
  const shown = $derived(/*^*/convert(to));
</script>

{shown} {convert('GBP')}`;
    const changed = expectSeam(svelte(page), 'shopApiKey', '{ convert: () => 0 }', ['USD GBP', '0 0']);
    expect(changed['src/Page.svelte']).toMatchInlineSnapshot(`
      "<script lang="ts">
        import { useShopApi } from './shopApiContext.js';

        const { convert } = useShopApi();

        let { to = 'USD' }: { to?: string } = $props();
        const shown = $derived(convert(to));
      </script>

      {shown} {convert('GBP')}
      "
    `);
  });

  it.each([
    [
      "import { settings } from './shop.js';\nconst reset = () => (/*^*/settings.currency = '');",
      /render the component again/,
    ],
    [
      "import { cart } from './cart.svelte.js';\nexport let a;\n$: size = /*^*/cart.size() + a;",
      /without runes follows/,
    ],
  ])('needs review where a constant would not be as reactive as the import: %s', (script, caveat) => {
    const cart = `//// src/cart.svelte.js
class Cart { rows = $state(0); add() { this.rows++; } size() { return this.rows; } }
export const cart = new Cart();`;
    expect(sceneOf(svelte(`<script>\n${script}\n</script>`, cart)).caveats('context')).toMatch(caveat);
  });

  it('keeps the name of an import whose members are fetched at each use', () => {
    const page = `<script>\nimport { shop } from './shop.js';\n</script>\n{/*^*/shop.order()}`;
    const mock = `//// src/a.test.js\nimport * as all from './shop.js';\nvi.mock('./shop.js');\nall.shop = {};`;
    const { files, changed } = inject(svelte(page, mock));
    expect(changed['src/Page.svelte']).toContain('const shop = useShop();\n</script>\n{shop.order()}');
    expect(changed['src/shopContext.js']).toContain('=> shop.order(');
    expect(rendered(files)).toEqual(['1']);
  });

  it('drops an import once its markup no longer names it', () => {
    const page = `<script>\nimport { Basket } from './basket.js';\n</script>\n{/*^*/Basket.get().add()}`;
    const basket = `//// src/basket.js
export class Basket { size = 0; static get() { return (Basket.one ??= new Basket()); } add() { return ++this.size; } }`;
    const { files, changed } = inject(svelte(page, basket));
    expect(changed['src/Page.svelte']).not.toContain('{ Basket }');
    expect(rendered(files)).toEqual(['1']);
  });

  it.each([
    ['<p>{/*^*/Date.now()}</p>', /no script that runs for each instance/],
    ['<script>/*^*/Date.now()</script>', /shares a line with its tags/],
    ['<script>\n/*^*/Date.now()\n</script>\n{#if a}', /its markup has a syntax error/],
  ])('is refused with a reason in %s', (page, reason) => {
    expect(sceneOf(svelte(page)).refusal('context')).toMatch(reason);
  });
});
