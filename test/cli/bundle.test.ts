import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { temporaryFolder } from '../engine/project/support';
import { PLACE, PROJECT } from './support';

const HOME = path.resolve(__dirname, '../..');
const { PARTS, bundle } = createRequire(__filename)('../../esbuild.js');
/** For each part, the files that end up in it. */
const inputs: Record<string, string[]> = {};

function licenceOf(folder: string) {
  const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file)
    return read(file)
      .replace(/[ \t\r]+$/gm, '')
      .trim();
  const { license, author } = JSON.parse(read('package.json'));
  if (license !== 'MIT' || !author) throw new Error(`${folder} ships no licence text.`);
  const terms = /Permission is hereby[^]*/.exec(fs.readFileSync(path.join(HOME, 'LICENSE'), 'utf8'))![0];
  return `MIT License, as its package.json declares\n\nCopyright (c) ${author.name ?? author}\n\n${terms.trim()}`;
}

beforeAll(async () => {
  for (const [name, options] of Object.entries(PARTS)) {
    const outputs: { inputs: Record<string, { bytesInOutput: number }> }[] = Object.values(
      (await bundle(options)).metafile.outputs,
    );
    inputs[name] = outputs.flatMap((output) =>
      Object.keys(output.inputs).filter((file) => output.inputs[file].bytesInOutput),
    );
  }
});

test('the built command line needs nothing beside dist, and compiles against its own standard library', () => {
  execFileSync(process.execPath, ['esbuild.js', 'cli'], { cwd: HOME });
  const folder = temporaryFolder({
    ...PROJECT,
    '.prettierrc': 'singleQuote: false',
    'tsconfig.json': { compilerOptions: { lib: ['es2015'] } },
  });
  const installed = temporaryFolder({});
  const cli = (...args: string[]) =>
    execFileSync(process.execPath, [path.join(installed, 'cli.js'), ...args], {
      cwd: folder,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, UNGLOBAL_CACHE_DIR: path.join(installed, 'cache') },
    });
  const install = (name: string) =>
    fs.cpSync(path.join(HOME, 'dist', name), path.join(installed, name), { recursive: true });

  install('cli.js');
  expect(cli('--version').trim()).toBe(JSON.parse(fs.readFileSync(path.join(HOME, 'package.json'), 'utf8')).version);
  expect(cli('--help')).toContain('inject-everywhere');
  expect(cli('scan', '--help')).toContain('--no-cache');
  expect(() => cli('scan'), 'Only the commands load the compiler').toThrow(/typescript\.js/);

  ['parsers', 'typescript', 'prettier'].forEach(install);
  fs.writeFileSync(path.join(folder, 'src/Clock.vue'), '<template>{{ Date.now() }}</template>');
  fs.writeFileSync(path.join(folder, 'src/Dice.svelte'), '<p>{Math.random()}</p>');
  expect(cli('scan', 'src')).toMatch(/Clock.vue:1:14[^]*Dice.svelte:1:5/);
  expect(fs.readdirSync(path.join(installed, 'cache'))).toHaveLength(1);
  // The injected type is a Pick<>, which compiles only where the standard library is found.
  fs.writeFileSync(
    path.join(folder, 'src/db.ts'),
    'export class Db { static n = 0; static next(): number { return Db.n++; } }',
  );
  fs.writeFileSync(path.join(folder, 'src/report.ts'), PROJECT['src/report.ts'].replace(/getInstance.*/, 'next();'));
  const diff = cli('apply', PLACE, '--action', 'constructor:owner');
  expect(diff).toContain('Pick<typeof Db');
  // Only the bundled formatter writes this quote, which the config asks for and the file does not show.
  expect(diff).toContain('"next"');
});

test('the extension host and the graph page get neither the compiler nor the analysis', () => {
  const analysis = (part: string) =>
    inputs[part].filter((file) => /typescript$|\/typescript\/|^src\/engine\/(?!model\/)/.test(file));
  expect(analysis('server')).not.toEqual([]);
  expect([...analysis('extension'), ...analysis('webview')]).toEqual([]);
});

test('THIRD_PARTY_NOTICES.md has the licence of every bundled package (update it with vitest -u)', async () => {
  const folders = Object.values(inputs)
    .flat()
    .flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const namesByLicence = new Map<string, Set<string>>();
  const nameOf = (folder: string) => folder.replace(/^.*node_modules\//, '');
  for (const folder of [...new Set([...folders, 'node_modules/typescript', 'node_modules/prettier'])].sort((a, b) =>
    nameOf(a) < nameOf(b) ? -1 : 1,
  )) {
    const text = licenceOf(path.join(HOME, folder));
    namesByLicence.set(text, (namesByLicence.get(text) ?? new Set()).add(nameOf(folder)));
  }
  const notices = [
    '# Third-party notices',
    "Unglobal's bundles contain the packages below. TypeScript is minified, and its own third-party notices ship beside it, in `dist/typescript/ThirdPartyNoticeText.txt`. Those of Prettier are in `dist/prettier/THIRD-PARTY-NOTICES.md`.",
    ...[...namesByLicence].map(([text, names]) => `## ${[...names].join(', ')}\n\n\`\`\`text\n${text}\n\`\`\``),
  ];
  await expect(`${notices.join('\n\n')}\n`).toMatchFileSnapshot(path.join(HOME, 'THIRD_PARTY_NOTICES.md'));
});
