// Bundles the product. `node esbuild.js cli server` builds only the named parts.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { version } = require('./package.json');

const COMPILER = path.dirname(require.resolve('typescript'));
const NOTICES = 'ThirdPartyNoticeText.txt';
const FORMATTER = path.dirname(require.resolve('prettier/package.json'));
const FORMATTER_FILES = [
  'standalone.js',
  'plugins/estree.js',
  'plugins/babel.js',
  'plugins/typescript.js',
  'THIRD-PARTY-NOTICES.md',
];
const NODE = { platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] };

/** The command line and the server load one copy of the compiler, which finds its lib.*.d.ts beside itself. */
const sharedCompiler = {
  name: 'shared-compiler',
  setup(build) {
    // A module in between lets `ts.x` be a plain property read, where the interop for CommonJS would add a getter.
    build.onResolve({ filter: /^typescript$/ }, () => ({ path: 'typescript', namespace: 'compiler' }));
    build.onResolve({ filter: /^\.\/typescript\/typescript\.js$/ }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /./, namespace: 'compiler' }, () => ({
      contents: `export default { ...require('./typescript/typescript.js') };`,
    }));
  },
};

/** Prettier's scripts are read from dist/prettier when the first edit needs them, so that starting up does not pay. */
const sharedFormatter = {
  name: 'shared-formatter',
  setup(build) {
    build.onResolve({ filter: /^prettier\// }, (script) => ({
      path: `./prettier/${path.posix.basename(script.path)}.js`,
      external: true,
    }));
  },
};

const PARSERS = { vue: '@vue/compiler-dom', svelte: 'svelte/compiler' };

/** A framework's parser is read from dist/parsers when the first of its components is met. */
const sharedParsers = {
  name: 'shared-parsers',
  setup(build) {
    for (const [name, module] of Object.entries(PARSERS)) {
      build.onResolve({ filter: new RegExp(`^${module}$`) }, () => ({ path: `./parsers/${name}.js`, external: true }));
    }
  },
};

/** Keys the cache of scans. A version alone would not tell two commits apart. */
function buildName() {
  const engine = fs.readdirSync(path.join(__dirname, 'src/engine'), { recursive: true });
  const sources = engine.filter((name) => name.endsWith('.ts')).map((name) => path.join(__dirname, 'src/engine', name));
  const hash = createHash('sha256');
  for (const file of [...sources.sort(), path.join(__dirname, 'package-lock.json')]) hash.update(fs.readFileSync(file));
  return `${version}+${hash.digest('hex')}`;
}

const ENGINE = {
  ...NODE,
  plugins: [sharedCompiler, sharedFormatter, sharedParsers],
  define: { UNGLOBAL_BUILD: JSON.stringify(buildName()) },
};

const PARTS = {
  parsers: {
    ...NODE,
    entryPoints: Object.fromEntries(Object.entries(PARSERS).map(([name, module]) => [name, require.resolve(module)])),
    outdir: 'dist/parsers',
    define: { 'process.env.NODE_ENV': '"production"' },
    minify: true,
  },
  cli: { ...ENGINE, entryPoints: ['src/cli/main.ts'], outfile: 'dist/cli.js' },
  server: { ...ENGINE, entryPoints: ['src/server/main.ts'], outfile: 'dist/server.js' },
  extension: { ...NODE, entryPoints: ['src/extension/main.ts'], outfile: 'dist/extension.js', external: ['vscode'] },
  webview: {
    entryPoints: ['src/webview/main.ts'],
    outfile: 'media/graph.js',
    platform: 'browser',
    target: 'es2022',
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
    minify: true,
  },
};

/** Whoever is running the old file never sees half of the new one. */
function writeAtomically(file, contents) {
  const temporary = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, contents, { mode: file.endsWith('cli.js') ? 0o755 : 0o644 });
  fs.renameSync(temporary, file);
}

function bundle(options) {
  return esbuild.build({
    absWorkingDir: __dirname,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
}

async function buildCompiler() {
  const folder = path.join(__dirname, 'dist/typescript');
  const output = path.join(folder, 'typescript.js');
  const source = path.join(COMPILER, 'typescript.js');
  const changedAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
  if (changedAt(output) > Math.max(changedAt(source), changedAt(__filename))) return;
  for (const name of fs.readdirSync(COMPILER).filter((name) => /^lib\..*d\.ts$/.test(name))) {
    writeAtomically(path.join(folder, name), fs.readFileSync(path.join(COMPILER, name)));
  }
  writeAtomically(path.join(folder, NOTICES), fs.readFileSync(path.join(COMPILER, '..', NOTICES)));
  const { code } = await esbuild.transform(fs.readFileSync(source), { minify: true, target: 'node20' });
  writeAtomically(output, code);
}

function copyFormatter() {
  for (const name of FORMATTER_FILES) {
    const contents = fs.readFileSync(path.join(FORMATTER, name));
    writeAtomically(path.join(__dirname, 'dist/prettier', path.basename(name)), contents);
  }
}

async function build(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  if (names.some((name) => PARTS[name].plugins)) {
    await buildCompiler();
    copyFormatter();
    names = [...new Set([...names, 'parsers'])];
  }
  const results = await Promise.allSettled(
    names.map(async (name) => {
      for (const file of (await bundle(PARTS[name])).outputFiles) writeAtomically(file.path, file.contents);
    }),
  );
  const failed = names.filter((_, index) => results[index].status === 'rejected');
  const cause = results.find((result) => result.reason && !result.reason.errors)?.reason.message ?? '';
  if (failed.length) throw new Error(`Could not build: ${failed.join(', ')}. ${cause}`);
}

module.exports = { PARTS, bundle };

if (require.main === module) {
  const names = process.argv.slice(2);
  build(names.length ? names : Object.keys(PARTS)).catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
