import { describe, expect, it } from 'vitest';
import { Engine } from '../../../src/engine/engine';
import { encode } from '../../../src/engine/project/files/encoding';
import { Workspace } from '../../../src/engine/project/workspace';
import { libraries, MemoryFileSystem, parseFixture, ROOT, workspaceOf } from '../../support/fixture';
import { DB } from '../detect/marks';

const STORES = `
    //// stores.ts
    import { writable } from 'svelte/store';
    import { storeFrom } from 'some-library';
    export const count = writable(0);
    export const rows = storeFrom('rows');
    export const settings = { theme: 'light' };`;

const engineOf = (fixture: string) => new Engine(workspaceOf(parseFixture(fixture + DB + STORES).files));

/** Each finding of a file, as its consumer and the text at its line and column. */
function marked(fixture: string, name: string) {
  const lines = parseFixture(fixture).files[name].split('\n');
  return engineOf(fixture)
    .analysis()
    .findingsIn(`${ROOT}/${name}`)
    .map(({ consumer, line, column, endColumn }) => `${consumer}: ${lines[line - 1].slice(column - 1, endColumn - 1)}`);
}

describe('a Vue component', () => {
  it('is the consumer of its setup script, its template and its styles, and its module script is a module', () => {
    const fixture = `
    //// Page.vue
    <template>
      <p :title="Date.now()" @click="clicks++; Db.getInstance().add('x')">{{ Math.random() }} Db.getInstance()</p>
      <!-- {{ new Date() }} -->
    </template>
    <script setup lang="ts">
    import { Db } from './db';
    let clicks = 0;
    const token = localStorage.getItem('token') as string;
    function save() { clicks++; fetch(token); }
    </script>
    <script lang="ts">
    export function stamp() { return performance.now(); }
    </script>
    <style>p { order: v-bind('Math.random()'); }</style>`;
    expect(marked(fixture, 'Page.vue')).toEqual([
      'Page: Date.now()',
      'Page: Db.getInstance()',
      'Page: Math.random()',
      "Page: localStorage.getItem('token')",
      'Page: fetch(token)',
      'stamp: performance.now()',
      'Page: Math.random()',
    ]);
  });

  it('reads the Options API, whose template sees neither imports nor the window', () => {
    const fixture = `
    //// Page.vue
    <template><a @click="location = Db.getInstance()">{{ history.length }}</a></template>
    <script>
    import { Db } from './db';
    export default {
      props: { clock: { default: () => Date.now() } },
      data: () => ({ location: null, history: [] }),
      methods: { save() { Db.getInstance().add(this.location); } },
    };
    </script>`;
    expect(marked(fixture, 'Page.vue')).toEqual(['Page: Db.getInstance()']);
  });

  it('knows the names that its template declares, and takes defaults for injected', () => {
    const fixture = `
    //// Page.vue
    <script setup>
    import { inject } from 'vue';
    import { Db } from './db';
    const { now = () => Date.now() } = defineProps({ db: { default: () => Db.getInstance() } });
    const random = inject('random', () => Math.random());
    </script>
    <template>
      <p v-for="(Db, i) in [Db.getInstance(1)]">{{ Db.getInstance(2) }}</p>
      <List #row="{ Db, other = Math.random() }">{{ Db.getInstance(3) }}</List>
    </template>`;
    expect(marked(fixture, 'Page.vue')).toEqual(['Page: Db.getInstance(1)', 'Page: Math.random()']);
  });

  it('changes what it binds', () => {
    const fixture = `
    //// Page.vue
    <script setup>import { settings } from './stores'</script><template><input v-model="settings.theme"></template>
    //// theme.ts
    import { settings } from './stores';
    export const theme = () => settings.theme;`;
    expect(marked(fixture, 'theme.ts')).toEqual(['theme: settings']);
  });
});

describe('a Svelte component', () => {
  it('uses the stores that it subscribes to, and owns its props and reactive variables', () => {
    const fixture = `
    //// Page.svelte
    <script context="module">
      export const stamp = () => performance.now();
    </script>
    <script>
      import { Db } from './db';
      import { count, rows } from './stores';
      export let db = Db.getInstance();
      $: location = $count * 2;
      const reset = () => { $count = 0; db.add(location.href); };
    </script>
    <button on:click={reset} use:tip={Date.now()}>{$rows.length} {location}</button>
    <style lang="scss">$gap: 1px; // {</style>`;
    expect(marked(fixture, 'Page.svelte')).toEqual([
      'stamp: performance.now()',
      'Page: $count',
      'Page: $count',
      'Page: Date.now()',
      'Page: $rows',
    ]);
  });

  it('knows runes, blocks and snippets', () => {
    const fixture = `
    //// Page.svelte
    <script lang="ts">
      import { getContext } from 'svelte';
      import { Db } from './db';
      let { now = () => Date.now() }: { now?: () => number } = $props();
      const db = getContext<Db>('db') ?? Db.getInstance();
      let state = $state(Math.random());
    </script>
    {#each [Db.getInstance(1)] as Db, history (history.length)}{Db.getInstance(2)}{:else}{Db.getInstance(3)}{/each}
    {#await fetch('/') then location}{location.href}{:catch { document }}{document.title}{/await}
    {#if state}{@const screen = localStorage}{screen.length}{/if}
    {#snippet alert(navigator: any)}{navigator.language}{/snippet}
    {@render alert(1)}
    <svelte:head><script>new Date()</script></svelte:head>
    <p class="a {document.title as string}" style:color {...{ a: Date.now() }} transition:fade|local={{ b: new Date() }}></p>`;
    expect(marked(fixture, 'Page.svelte').map((mark) => mark.slice('Page: '.length))).toEqual([
      'Math.random()',
      'Db.getInstance(1)',
      'Db.getInstance(3)',
      "fetch('/')",
      'localStorage',
      'document.title',
      'Date.now()',
      'new Date()',
    ]);
  });
});

describe('components among other files', () => {
  it.each([
    ['vue', '<script setup>import RowList from "./RowList"</script><template><row-list /></template>'],
    ['vue', '<template><RowList /></template><script>import RowList from "./RowList.vue"; export default {}</script>'],
    ['svelte', '<script>import RowList from "./RowList.svelte"</script><RowList />'],
  ])('reach what the components that they render do: %s %s', (extension, page) => {
    const engine = engineOf(`
    //// Page.${extension}
    ${page}
    //// RowList.${extension}
    <script setup>import { Db } from './db'; Db.getInstance().add('x');</script>`);
    const [{ consumers, indirect }] = engine.graph().ranking();
    expect(consumers.map(({ consumer }) => consumer.label)).toEqual(['RowList']);
    expect(indirect).toBe(1);
    expect(engine.analysis().isCompositionRoot(`${ROOT}/Page.${extension}`)).toBe(false);
  });

  it('have findings that no baseline of release 0.1.0 can hold, as has a module that only they import', () => {
    const findings = engineOf(`
    //// Page.svelte
    <script>import './start'; Date.now();</script>
    //// start.ts
    export const started = Date.now();`)
      .analysis()
      .findings();
    expect(findings.map(({ since }) => since)).toEqual([2, 2]);
  });

  it.each(['utf-8', 'utf-16le', 'utf-16be'] as const)('have exact positions in %s with CRLF and a mark', (name) => {
    const text =
      '<template>\r\n  <p>é😀 {{ Date.now() }}</p>\r\n</template>\r\n<script setup>\r\nfetch("/")\r\n</script>';
    const fileSystem = new MemoryFileSystem({ 'Page.vue': encode(text, { name, byteOrderMark: true }) });
    const findings = new Engine(new Workspace({ roots: [ROOT], fileSystem, libraries })).analysis().findings();
    expect(findings.map(({ line, column, start, end }) => [line, column, text.slice(start, end)])).toEqual([
      [2, 13, 'Date.now()'],
      [5, 1, 'fetch("/")'],
    ]);
  });

  it.each([
    ['Page.vue', '<template><p :a="1 +">{{ ) }}<b></template>\n<script setup>\nDate.now()\n</script>'],
    ['Page.vue', '<template lang="pug">p {{ a }}</template>\n<script setup>\nDate.now()\n</script>'],
    ['Page.svelte', '<script>\nDate.now()\n</script>\n{#if a}<p>{b +'],
    ['Page.svelte', '<script>\nDate.now(); function typing( {\n</script>\n<p>{a}</p>'],
    ['Page.svelte', '{a}<script>Date.now()</script>{b}'],
  ])('keep the findings of their scripts whatever is around them: %s %s', (name, text) => {
    const engine = new Engine(workspaceOf({ [name]: text }));
    expect(
      engine
        .analysis()
        .findings()
        .map(({ global }) => global),
    ).toEqual(['Date.now']);
    expect(engine.notices()).toEqual([]);
  });

  it('are skipped with a notice if their script is in another language', () => {
    const notices = new Engine(workspaceOf({ 'Page.vue': '<script lang="coffee">a = -> 1</script>' })).notices();
    expect(notices.map(({ message }) => message)).toEqual(['Skipped, because its script is written in "coffee".']);
  });
});

it('counts the files whose code is not read in one notice', () => {
  const engine = new Engine(
    workspaceOf({
      'a/Home.astro': '---\nconst a = 1;\n---',
      'a/About.astro': '<p>{a}</p>',
      'b/inline.html': '<script>\n  start();\n</script>',
      'b/index.html': '<script type="module" src="main.ts"></script><script type="application/ld+json">{}</script>',
      'c/ignored.astro': '<p>{a}</p>',
      'unglobal.json': '{ "ignore": ["c/**"] }',
    }),
  );
  const message = '3 files (2 .astro, 1 .html), such as this one, hold code that is not read, and has no findings.';
  expect(engine.notices()).toEqual([{ severity: 'information', file: `${ROOT}/a/About.astro`, message }]);
  expect(engine.notices(`${ROOT}/b`).map(({ file }) => file)).toEqual([`${ROOT}/b/inline.html`]);
});
