import { describe, expect, it } from 'vitest';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { ignoreFileEdit, ignoreLineEdit } from '../../../src/engine/detect/findings/ignore-comments';
import { Engine } from '../../../src/engine/engine';
import { verify } from '../../../src/engine/refactor/actions/verify';
import { Code } from '../../../src/engine/refactor/code/code';
import { SyntaxCache } from '../../../src/engine/refactor/code/syntax-cache';
import { textsAfter } from '../../../src/engine/refactor/text/edits';
import { ROOT, workspaceOf } from '../../support/fixture';
import { scene } from '../refactor/scene';

const NEEDS_COMPILER = 'The runner compiles no components.';

const saveWith = (name: string, component: string) =>
  scene(`//// save.ts
import { Db } from './db';
export function save(row: string) { return /*^*/Db.getInstance().add(row); }
//// ${name}
${component}`).notRun(NEEDS_COMPILER);

describe('a function that a component uses', () => {
  it('has its callers updated in the script, at its indentation', () => {
    const page = `<script lang="ts">\n\timport { save } from './save';\n\tconst add = () => save('a');\n</script>\n<b on:click={add}>+</b>`;
    expect(saveWith('Page.svelte', page).after('parameter-required')).toContain(
      `<script lang="ts">\n\timport { Db } from './db';\n\timport { save } from './save';\n\tconst add = () => save('a', Db.getInstance());\n</script>\n<b on:click={add}>+</b>`,
    );
  });

  it('gets an import whose name hides nothing in the template', () => {
    const page = `<template><Db /></template>\n<script setup>\nimport { save } from './save'\nsave('a')\n</script>`;
    expect(saveWith('Page.vue', page).after('parameter-required')).toContain(
      `import { Db as OtherDb } from './db'\nimport { save } from './save'\nsave('a', OtherDb.getInstance())\n`,
    );
  });

  it.each([
    [
      'Page.vue',
      `<script setup>import { save as add } from './save'</script>\n<template><b @click="add" /></template>`,
    ],
    ['Page.svelte', `<script>import { save } from './save'</script>\n<b on:click={save}></b>`],
    ['Page.svelte', `<script>import { save } from './save'</script>\n<b use:save></b>`],
    ['Page.vue', `<script setup>import { save as vSave } from './save'</script>\n<template><b v-save /></template>`],
    ['Page.vue', `<script setup>import { save } from './save'</script>\n<template><Row :save /></template>`],
  ])('is called by markup with arguments of its own in %s: %s', (name, page) => {
    expect(saveWith(name, page).refusal('parameter')).toMatch(/save\(\) is handed to the markup in Page.\w+:2/);
  });

  it.each([
    ['Page.vue', `<script>import { save } from './save'; export default { methods: { save } }</script>`],
    [
      'Page.vue',
      `<script setup>import { save } from './save'</script>\n<template lang="pug">b(@click="save")</template>`,
    ],
    ['Page.vue', `<script setup>['a'].map(save)</script>`],
  ])('may be given any arguments by %s: %s', (name, page) => {
    const withPlainCaller = `${page}\n//// other.ts\nimport { save } from './save';\nsave('b');`;
    expect(saveWith(name, withPlainCaller).caveats('parameter')).toMatch(/Page\.(vue|svelte)/);
  });

  it('is not wrapped where markup hands it on', () => {
    const page = `<script>import { save } from './save'</script>\n{['a'].map(save)}`;
    expect(saveWith('Page.svelte', page).refusal('parameter')).toMatch(/markup in Page.svelte:2/);
  });

  it('takes an optional parameter and no required one if markup calls it', () => {
    const called = saveWith(
      'Page.vue',
      `<script setup>import { save } from './save'</script>\n<template><b @click="save('a')" /></template>`,
    );
    expect(called.after('parameter')).toContain('db: Db = Db.getInstance()');
    expect(called.refusal('parameter-required')).toMatch(/The markup in Page.vue:2 calls it/);
  });
});

describe('inside a component', () => {
  it.each([
    ['Page.vue', `<script setup>\nfunction stamp() { return /*^*/Date.now() }\n</script>`],
    ['Page.vue', `<script>\nexport default { methods: { stamp() { return /*^*/Date.now() } } }\n</script>`],
    ['Page.svelte', `<script>\nexport function stamp() { return /*^*/Date.now() }\n</script>`],
  ])('an instance gets no seam that a test could not reach: %s %s', (name, page) => {
    const inside = scene(`//// ${name}\n${page}`);
    for (const id of ['parameter', 'static-seam']) expect(inside.refusal(id)).toMatch(/a test could not reach/);
  });

  it('a module script takes the usual techniques, also below the instance script', () => {
    const page = scene(`//// Page.svelte
<script>
  import { Db } from './db';
  stamp();
</script>
<script module>
  export function stamp() { return /*^*/Date.now(); }
</script>
<b title={Db.name}></b>
//// app.ts
import Page from './Page.svelte';
console.log(Page);`).notRun(NEEDS_COMPILER);
    expect(page.after('parameter')).toContain('stamp(now = () => Date.now()) { return now(); }');
    expect(page.after('static-seam')).toContain(`<script>\n  import { Db } from './db';\n  stamp();\n</script>`);
  });

  it('an import that only markup still uses is kept', () => {
    const page = scene(`//// Page.vue
<script>
import { Db } from './db';
import RowList from './RowList.vue';
export function save(/*^*/db = Db.getInstance(), list = RowList) { return [db, list]; }
</script>
<script setup></script>
<template><row-list :title="Db.name" /></template>
//// other.ts
import { save } from './Page.vue';
save();
//// RowList.vue
<template><p /></template>`).notRun(NEEDS_COMPILER);
    const after = page.filesAfter(page.resolve('hoist', 'safe').edits);
    expect(after['Page.vue']).toContain(
      `import { Db } from './db';\nimport RowList from './RowList.vue';\nexport function save(db, list`,
    );
    expect(after['other.ts']).toContain('save(Db.getInstance())');
  });

  it('no macro is a candidate', () => {
    const { engine, cursor } = scene(`//// counter.svelte.ts
export function /*^*/counter() { const count = $state(0); return $state.snapshot(count) + track(); }`);
    expect(
      engine
        .refactorings()
        .candidates(cursor)
        .map(({ label }) => label),
    ).toEqual(['track()']);
  });

  it('ignore comments go into the script', () => {
    const workspace = workspaceOf({ 'Page.svelte': '<script>\n  Date.now();\n</script>\n{Math.random()}' });
    const snapshot = workspace.snapshot();
    const [source] = snapshot.files;
    const [inScript, inMarkup] = new Engine(workspace).analysis().findings();
    const left = (edit: ReturnType<typeof ignoreFileEdit>) =>
      new Analyzer().analyze(snapshot.withTexts(textsAfter(snapshot, [edit!]))).findings().length;
    expect(left(ignoreLineEdit(source, inScript))).toBe(1);
    expect(left(ignoreFileEdit(source))).toBe(0);
    expect(ignoreLineEdit(source, inMarkup)).toBeUndefined();
  });
});

describe('the compile check rejects an edit that', () => {
  const VUE = `<script>const shared = 1;</script>
<script setup>
import RowList from './RowList.vue';
import { limit } from './stores';
const label = (row) => String(row);
</script>
<template><row-list :title="label(limit)" :user="user" /></template>`;
  const SVELTE = `<script lang="ts">
import { count } from './stores';
let rows = $state([$count]);
const size: number = 1;
</script>
{rows} {size.toFixed()}`;

  it.each([
    ['removes what a tag names', VUE, "import RowList from './RowList.vue';", '', /RowList is still in use/],
    ['removes what an attribute names', VUE, "import { limit } from './stores';", '', /limit is still in use/],
    ['hides a prop', VUE, 'const label', 'const user = 1;\nconst label', /user would hide/],
    ['breaks a call in markup', VUE, '(row) => String(row)', '() => 1', /Expected 0 arguments/],
    ['names nothing', VUE, 'String(row)', 'missing(row)', /Cannot find name 'missing'/],
    ['puts quotes into markup', VUE, 'label(limit)', "label('a')", /markup would have to change/],
    ['renames a tag', VUE, 'row-list', 'label', /markup would have to change/],
    ['ends the script', VUE, 'String(row)', '"</script>"', /cannot be checked|would end the script/],
    ['reads an instance from the module', VUE, 'shared = 1', 'shared = () => label', /module script cannot see label/],
    ['adds a prop', SVELTE, 'const size', 'export const size', /gain an export/],
    ['turns a rune into a store', SVELTE, 'const size', 'const state = 1;\nconst size', /state would hide/],
    ['drops a subscription', SVELTE, '$count', 'count', /\$count would no longer follow/],
    ['has a wrong type', SVELTE, 'number = 1', "number = 'a'", /not assignable/],
    ['gives markup a wrong type', SVELTE, 'number = 1', 'boolean = true', /toFixed/],
  ])('%s', (_, text, old, replacement, error) => {
    const name = text === VUE ? 'Page.vue' : 'Page.svelte';
    const files = {
      [name]: text,
      'RowList.vue': '<template><p /></template>',
      'stores.ts': 'export const count = 1, limit = 2;',
    };
    const snapshot = workspaceOf(files).snapshot();
    const code = new Code(snapshot, new Analyzer(), new SyntaxCache());
    const start = text.indexOf(old);
    const errorOf = (by: string) =>
      verify(code, [{ file: `${ROOT}/${name}`, start, end: start + old.length, text: by }], []).error;
    expect(errorOf(replacement)).toMatch(error);
  });
});
