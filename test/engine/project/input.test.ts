import { describe, expect, test } from 'vitest';
import { Engine } from '../../../src/engine/engine';
import { decode, encode } from '../../../src/engine/project/files/encoding';
import { MAX_FILE_LENGTH, MAX_NESTING } from '../../../src/engine/project/files/limits';
import { Workspace } from '../../../src/engine/project/workspace';
import { MemoryFileSystem, ROOT } from '../../support/fixture';
import { at, config, inMemory, namesOf } from './support';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe.each<[string, (text: string) => Buffer]>([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', (text) => utf16(`\uFEFF${text}`)],
  ['UTF-16 BE', (text) => utf16(`\uFEFF${text}`).swap16()],
  ['UTF-16 LE without a mark', utf16],
  ['UTF-16 BE without a mark', (text) => utf16(text).swap16()],
])('%s', (_, save) => {
  const text = 'export const größe = "😀";\r\n';

  test('is decoded, and encoded to the same bytes', () => {
    const decoded = decode(save(text));
    expect(decoded.text).toBe(text);
    expect(encode(decoded.text, decoded.encoding!)).toEqual(save(text));
  });

  test('is read in sources and in every config', () => {
    const { snapshot } = inMemory({
      'tsconfig.json': save('{ "extends": "./base.json" }'),
      'base.json': save('{ "compilerOptions": { "checkJs": true } }'),
      'unglobal.json': save('{ "maxServices": 9 }'),
      'a.ts': save(text),
    });
    expect(snapshot.notices).toEqual([]);
    expect(snapshot.file(at('a.ts'))?.text).toBe(text);
    expect(snapshot.optionsFor(at('a.ts')).checkJs).toBe(true);
    expect(snapshot.settingsFor(at('a.ts')).maxServices).toBe(9);
  });
});

test('a legacy code page is analysed, with a notice', () => {
  const { snapshot } = inMemory({ 'a.ts': Buffer.from('const café = 1;', 'latin1') });
  expect(snapshot.file(at('a.ts'))?.text).toBe('const café = 1;');
  expect(snapshot.notices).toMatchObject([{ file: at('a.ts'), message: expect.stringContaining('Latin-1') }]);
});

test.each([
  ['longer than the limit', '// a comment\n'.repeat(MAX_FILE_LENGTH / 12)],
  ['minified', 'function a(b){return c(b,d(e));}'.repeat(2000)],
  ['nests deeper', `x = ${'['.repeat(50_000)}${']'.repeat(50_000)};`],
  ['nests deeper', `x = 1${' +\n1'.repeat(MAX_NESTING)};`],
  ['binary', Buffer.from([0x47, 0x40, 0, 0x10, 0, 0, 0xb0, 0x0d])],
])('a file is skipped with the notice "%s", and the rest is analysed', (cause, content) => {
  const { snapshot } = inMemory({
    'tsconfig.json': config(),
    'a.ts': content,
    'b.ts': "import('./a'); export const f = (x: number) => x;",
  });
  expect(namesOf(snapshot)).toEqual(['b.ts']);
  expect(snapshot.notices).toMatchObject([
    { severity: 'warning', file: at('a.ts'), message: expect.stringContaining(cause) },
  ]);
  expect(snapshot.unreadFiles().map(({ file }) => file)).toEqual([at('a.ts')]);
  expect(snapshot.program.getSyntacticDiagnostics()).toEqual([]);
  expect(snapshot.program.getSourceFile(at('a.ts'))).toBeUndefined();
});

test('a long line of data and a long chain are within the limits', () => {
  const { snapshot } = inMemory({
    'a.ts': `export const image = '${'QUJD'.repeat(50_000)}';`,
    'b.ts': `x = 1${' + 1'.repeat(MAX_NESTING - 10)};`,
  });
  expect(namesOf(snapshot)).toEqual(['a.ts', 'b.ts']);
});

test('a file that makes the analysis throw is named, and does not silence the rest', () => {
  const { workspace, snapshot } = inMemory({
    'a.ts': 'export let a = 0;',
    'b.ts': 'export const now = () => Date.now();',
  });
  Object.defineProperty(snapshot.file(at('a.ts'))!.statements[0], 'declarationList', {
    get() {
      throw new Error('Damaged');
    },
  });
  const engine = new Engine(workspace);
  expect(engine.analysis().findings()).toMatchObject([{ file: at('b.ts') }]);
  expect(engine.notices()).toMatchObject([{ file: at('a.ts'), message: expect.stringContaining('Damaged') }]);
});

test.each([
  ['sums', (n: number) => `return Date.now()${' + 1'.repeat(n)};`],
  ['branches', (n: number) => `${'if (x) {} else '.repeat(n)}return Date.now();`],
  ['calls', (n: number) => `return [Date.now()]${'.at(0)'.repeat(n / 2)};`],
])('%s that nest almost to the limit are analysed', (_, body) => {
  const engine = new Engine(inMemory({ 'a.ts': `export function f(x) { ${body(MAX_NESTING - 20)} }` }).workspace);
  expect(engine.analysis().findings()).toMatchObject([{ kind: 'ambient' }]);
  expect(engine.notices()).toEqual([]);
});

test('ignoring a skipped file ends its notice', () => {
  const { snapshot } = inMemory({ 'unglobal.json': { ignore: ['a.js'] }, 'a.js': 'f(a);'.repeat(5000) });
  expect(snapshot.notices).toEqual([]);
});

test('an unreadable file or folder is named, and does not stop the rest', () => {
  class Locked extends MemoryFileSystem {
    override read(file: string) {
      if (file === at('a.ts')) throw new Error('EACCES');
      return super.read(file);
    }
    override list(folder: string) {
      if (folder === at('locked')) throw new Error('EPERM');
      return super.list(folder);
    }
  }
  const snapshot = new Workspace({
    roots: [ROOT],
    fileSystem: new Locked({ 'a.ts': '', 'b.ts': '', 'locked/c.ts': '' }),
  }).snapshot();
  expect(namesOf(snapshot)).toEqual(['b.ts']);
  expect(snapshot.notices).toMatchObject([
    { file: at('locked'), message: expect.stringContaining('EPERM') },
    { file: at('a.ts'), message: expect.stringContaining('EACCES') },
  ]);
});
