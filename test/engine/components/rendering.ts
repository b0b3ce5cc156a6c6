import { compile } from 'svelte/compiler';
import { compileScript, compileTemplate, parse } from 'vue/compiler-sfc';
import { printedBy } from '../refactor/migration/frameworks';

function compiledVue(text: string, filename: string) {
  const { descriptor } = parse(text, { filename });
  const script = compileScript(descriptor, { id: filename, inlineTemplate: true, genDefaultAs: 'component' });
  const template = descriptor.scriptSetup
    ? ''
    : `${compileTemplate({ id: filename, filename, source: descriptor.template!.content }).code}\ncomponent.render = render;`;
  return `${script.content}\n${template}\nexport default component;`;
}

const RENDERERS = {
  vue: `import { createSSRApp } from 'vue';
    import { renderToString } from 'vue/server-renderer';
    const html = (provided) => renderToString(provided.reduce((app, pair) => app.provide(...pair), createSSRApp(Page)));`,
  svelte: `import { render } from 'svelte/server';
    const html = async (provided) => render(Page, { context: new Map(provided) }).body;`,
};

/**
 * The text of src/Page as the real framework compiles and renders it, once for each list of keys and values to provide.
 * A warning of the framework's shows as a line of its own.
 */
export function rendered(files: Record<string, string>, imports = '', ...provided: string[]) {
  const extension = 'src/Page.vue' in files ? 'vue' : 'svelte';
  const { [`src/Page.${extension}`]: page, ...others } = files;
  const code = extension === 'vue' ? compiledVue(page, 'Page.vue') : compile(page, { generate: 'server' }).js.code;
  const withExtensions = code.replace(/(from '\.[\w./]*\/\w+)'/g, "$1.js'");
  const program = `import Page from './src/Page.js';
    ${imports}
    ${RENDERERS[extension]}
    console.warn = console.log;
    for (const each of [[], ${provided.join()}]) console.log((await html(each)).replace(/<[^>]*>/g, '').trim());`;
  return printedBy({ ...others, 'src/Page.ts': withExtensions }, program);
}
