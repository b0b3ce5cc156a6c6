import { describe, expect, it } from 'vitest';
import { Engine } from '../../../src/engine/engine';
import { at, config, errorsIn, inMemory, originOfImport, type Files } from './support';

const DB = 'export const rows: string[] = [];';
const importing = (specifier: string) =>
  `import { rows } from '${specifier}';\nexport function save(row: string) { rows.push(row); }`;
const project = (specifier: string, files: Files) =>
  inMemory({ 'tsconfig.json': config(), 'src/lib/db.ts': DB, 'src/save.ts': importing(specifier), ...files });
const vite = (alias: string, head = '') => ({
  'vite.config.js': `${head}\nexport default defineConfig(({ mode }) => ({ resolve: { alias: ${alias} } }));`,
});
const targetOf = ({ workspace }: ReturnType<typeof inMemory>, specifier: string, from = 'src/save.ts') =>
  workspace.snapshot().resolve(specifier, at(from))?.fileName;

// prettier-ignore
const SHOWN: [string, string, Files][] = [
  ['Vite', '@/lib/db', vite(`{ '@': path.resolve(__dirname, './src') }`)],
  ['Vite, by URL', '@/lib/db', vite(`{ '@': fileURLToPath(new URL('./src', import.meta.url)) }`)],
  ['Vite, by the path of a URL', '~/db', vite(`{ '~/': new URL('./src/lib/', import.meta.url).pathname }`)],
  ['Vite, from the root', '@/lib/db', vite(`{ '@': '/src' }`)],
  ['Vite, with slashes', '/@/lib/db', vite(`{ '/@/': join(ROOT, 'src') + '/' }`, 'let own = fileURLToPath(import.meta.url); const ROOT = dirname(own);')],
  ['Vite, as a list', '@/db', vite("[{ find: '@', replacement: `${process.cwd()}/src/lib` }]")],
  ['Vite, by pattern', '~lib/db', vite(`[{ find: /^~(\\w+)/, replacement: resolve('src/$1') }]`)],
  ['Vite, where the first alias wins', '@/old/db', { 'src/old/db.ts': DB, ...vite(`{ '@/old': '/src/lib', '@': '/src' }`) }],
  ['Vite, for one file', 'database', vite(`{ database: require.resolve('./src/lib/db.ts') }`)],
  ['Vite, from another module', '@/lib/db', { 'tools/aliases.ts': `export const shared = { '@': join(__dirname, '../src') };`, ...vite('{ ...shared }', `import { shared } from './tools/aliases.js';`) }],
  ['Vitest', '@/lib/db', { 'vitest.config.mts': `const alias = { '@': './src' }; export default { test: { alias } };` }],
  ['webpack', 'Db', { 'webpack.config.js': `module.exports = { resolve: { alias: { Db$: path.join(__dirname, 'src/lib/db'), fs: false } } };` }],
  ['webpack, with a helper', '@/lib/db', { 'build/webpack.base.conf.js': `function at(dir) { return path.join(__dirname, '..', dir); }\nmodule.exports = { resolve: { alias: { '@': at('src') } } };` }],
  ['webpack, with a helper for any number of names', '@/db', { 'webpack.dev.js': `const at = (...names) => path.resolve(__dirname, ...names);\nexports.resolve = { alias: { '@': at('src', 'lib') } };` }],
  ['webpack, by folders', 'lib/db', { 'config/paths.js': `const at = (name) => path.resolve(process.cwd(), name);\nmodule.exports = { src: at('src') };`, 'config/webpack.config.js': `const paths = require('./paths');\nmodule.exports = { resolve: { modules: ['node_modules', paths.src] } };` }],
  ['Next.js, by assignment', '@/lib/db', { 'next.config.js': `module.exports = { webpack(config) { config.resolve.alias['@'] = path.resolve('src'); return config; } };` }],
  ['Next.js, by adding a folder', 'lib/db', { 'next.config.js': `module.exports = { webpack(config) { config.resolve.modules.push(path.resolve('src')); } };` }],
  ['Vue CLI, by a chain', 'lib/db', { 'vue.config.js': `module.exports = { chainWebpack: (config) => config.resolve.alias.set('vue', 'vue/esm').set('lib', resolve('src/lib')) };` }],
  ['Vue CLI itself', '@/lib/db', { 'package.json': { devDependencies: { '@vue/cli-service': '5' } } }],
  ['Rollup', 'lib/db', { 'rollup.config.mjs': `export default { plugins: [alias({ entries: { lib: './src/lib' } })] };` }],
  ['Jest', '@/lib/db', { 'jest.config.js': `module.exports = { moduleNameMapper: { '^@/(.*)$': '<rootDir>/src/$1' } };` }],
  ['Jest, in package.json', '@/db', { 'package.json': { jest: { rootDir: 'src', moduleNameMapper: { '@/(.*)': ['<rootDir>/gone/$1', '<rootDir>/lib/$1'] } } } }],
  ['Jest, by folders', 'lib/db', { 'jest.config.json': { modulePaths: ['<rootDir>/src'] } }],
  ['Deno', '@/lib/db.ts', { 'deno.jsonc': '// Imports\n{ "imports": { "@/": "./src/", "zod": "npm:zod@3" } }' }],
  ['Deno, with an import map', 'db', { 'deno.json': { importMap: 'src/map.json' }, 'src/map.json': { imports: { db: './lib/db.ts' } } }],
  ['SvelteKit itself', '$lib/db', { 'package.json': { devDependencies: { '@sveltejs/kit': '2' } } }],
  ['SvelteKit', '$data/db', { 'svelte.config.js': `export default { kit: { alias: { '$data/*': 'src/lib/*' } } };` }],
  ['Nuxt', '~~/src/lib/db', { 'package.json': { dependencies: { nuxt: '3' } } }],
  ['Babel', '@lib/db', { '.babelrc': { plugins: [['module-resolver', { alias: { '^@(.+)': './src/\\1' } }]] } }],
  ['module-alias', '@/lib/db', { 'package.json': { _moduleAliases: { '@': 'src' } } }],
  ['the setting', '@/db', { 'src/db.ts': DB, ...vite(`{ '@': '/src' }`), 'unglobal.json': { aliases: { '@': 'src/lib' } } }],
  ['the setting, by folders', 'db', { 'src/unglobal.json': { aliases: { '*': ['other', 'lib'] } } }],
];

describe('an alias', () => {
  it.each(SHOWN)('of %s leads findings and the compiler to the file', (_, specifier, files) => {
    const { workspace, snapshot } = project(specifier, files);
    const findings = new Engine(workspace).analysis().findingsIn(at('src/save.ts'));
    expect(findings.map(({ kind }) => kind)).toEqual(['module-state']);
    expect(originOfImport(snapshot, at('src/save.ts'))).toBe(at('src/lib/db.ts'));
    expect(errorsIn(snapshot, at('src/save.ts'))).toEqual([]);
    expect(snapshot.notices).toEqual([]);
  });

  it('ends at a slash, and yields to the compiler and to a listed package', () => {
    const aliased = project('@/lib/db', {
      'tsconfig.json': config({ paths: { '#/*': ['./src/lib/*'] } }),
      'package.json': { dependencies: { store: '1' } },
      'src/db.ts': DB,
      ...vite(`{ '@': '/src', '#': '/src', store: '/src/db' }`),
    });
    expect(['@lib/db', '#/db', 'store'].map((name) => targetOf(aliased, name))).toEqual([
      undefined,
      at('src/lib/db.ts'),
      undefined,
    ]);
  });

  it('belongs to its package, and to its side of a package with two configs', () => {
    const own = (folder: string) => `module.exports = { resolve: { alias: { '@': path.resolve('${folder}') } } };`;
    const aliased = inMemory({
      'a/webpack.client.js': own('client'),
      'a/webpack.server.js': own('server'),
      'b/webpack.config.js': own('src'),
      ...Object.fromEntries(['a/client', 'a/server', 'b/src', 'c/src'].map((folder) => [`${folder}/db.ts`, DB])),
    });
    for (const folder of ['a/client', 'a/server', 'b/src'])
      expect(targetOf(aliased, '@/db', `${folder}/save.ts`)).toBe(at(`${folder}/db.ts`));
    expect(targetOf(aliased, '@/db', 'c/src/save.ts')).toBeUndefined();
  });

  it("does not take a test's stand-in for the real thing", () => {
    const moduleNameMapper = {
      '\\.css$': '<rootDir>/test/fake.ts',
      '^(@/lib/db|typescript|fs)$': '<rootDir>/test/fake.ts',
      '^@/(.*)$': '<rootDir>/src/$1',
    };
    const aliased = project('@/lib/db', { 'jest.config.json': { moduleNameMapper }, 'test/fake.ts': DB });
    expect(targetOf(aliased, '@/lib/db')).toBe(at('src/lib/db.ts'));
    expect(['typescript', 'fs', '@/a.css'].filter((name) => targetOf(aliased, name))).toEqual([]);
    expect(aliased.snapshot.standInFor('@/lib/db', at('src/save.ts'))?.fileName).toBe(at('test/fake.ts'));
  });

  it('follows edits of its config, of what that imports, and of the setting', () => {
    const aliased = project('@/db', { 'src/db.ts': DB, 'folder.js': `export default 'src';` });
    const { workspace, disk } = aliased;
    const write = (name: string, text: string) => {
      disk.write(name, text);
      workspace.filesChanged([at(name)]);
      return targetOf(aliased, '@/db');
    };
    expect(write('.babelrc', '{ "alias": { "@": "./src/lib" } }')).toBe(at('src/lib/db.ts'));
    expect(write('.babelrc', '{}')).toBeUndefined();
    const text = vite(`{ '@': resolve(folder) }`, `import folder from './folder';`)['vite.config.js'];
    expect(write('vite.config.js', text)).toBe(at('src/db.ts'));
    workspace.setBuffer(at('folder.js'), `export default 'src/lib';`);
    expect(targetOf(aliased, '@/db')).toBe(at('src/lib/db.ts'));
    workspace.setEditorSettings({ aliases: { '@': 'src' } });
    expect(targetOf(aliased, '@/db')).toBe(at('src/db.ts'));
    workspace.setEditorSettings({});
    workspace.setBuffer(at('vite.config.js'), '');
    expect(targetOf(aliased, '@/db')).toBeUndefined();
  });
});

describe('an alias that no text shows', () => {
  it.each([
    ['a call', vite('aliasesOf(mode)')],
    ['a condition', vite(`{ '@': mode ? '/src' : '/lib' }`)],
    ['a variable that changes', vite(`{ '@': folder }`, `let folder = '/src'; folder = '/other';`)],
    ['names that go round', vite('a', 'const a = { ...b, ...b }, b = { ...a, ...a };')],
    ['a helper that calls itself', vite(`{ '@': at('src') }`, 'const at = (name) => at(name) + at(name);')],
  ])('gets a notice at the config: %s', (_, files) => {
    const { snapshot } = project('@/lib/db', files);
    expect(snapshot.notices).toMatchObject([{ severity: 'warning', file: at('vite.config.js') }]);
    expect(snapshot.notices[0].message).toMatch(
      /without running the config.*"@\/lib\/db" in src\/save.ts leads.*"aliases"/,
    );
  });

  it('gets one notice for all imports where there is no config, until the setting names it', () => {
    const { snapshot, workspace } = project('~/lib/db', { 'src/load.ts': importing('~/lib/db') });
    expect(snapshot.notices.map(({ message }) => message)).toEqual([
      expect.stringContaining('"~/lib/db" and 1 more import lead'),
    ]);
    workspace.setEditorSettings({ aliases: { '~': 'src' } });
    expect(workspace.snapshot().notices).toEqual([]);
  });

  it('gets none while no import misses it', () => {
    const others = ['$app/stores', 'virtual:db', 'not-installed', '@/logo.svg', 'orm/db'];
    const text = others.map((name) => `import '${name}';`).join('\n');
    const files = { 'package.json': { dependencies: { orm: '1' } }, 'src/other.ts': text, ...vite('aliasesOf(mode)') };
    expect(project('./lib/db', files).snapshot.notices).toEqual([]);
  });

  it('is named by a path in the setting, or the setting is wrong', () => {
    const aliased = project('@/lib/db', { 'unglobal.json': { aliases: { '~': 1, '@': 'src' } } });
    expect(aliased.snapshot.notices.map(({ message }) => message)).toEqual([
      '"aliases.~" must be a path or a list of paths, not 1.',
    ]);
    expect(targetOf(aliased, '@/lib/db')).toBe(at('src/lib/db.ts'));
  });
});
