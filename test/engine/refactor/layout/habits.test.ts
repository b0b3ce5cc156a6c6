import { describe, expect, it } from 'vitest';
import { Analyzer } from '../../../../src/engine/detect/analyzer';
import { aliasByHabit } from '../../../../src/engine/refactor/code/alias-habit';
import { Code } from '../../../../src/engine/refactor/code/code';
import { SyntaxCache } from '../../../../src/engine/refactor/code/syntax-cache';
import { insertInto } from '../../../../src/engine/refactor/text/blocks';
import { Draft } from '../../../../src/engine/refactor/text/draft';
import { applyEdits } from '../../../../src/engine/refactor/text/edits';
import { layOut } from '../../../../src/engine/refactor/text/layout/lay-out';
import { returnTypeByHabit } from '../../../../src/engine/refactor/text/return-types';
import { workspaceOf } from '../../../support/fixture';
import { at } from '../../project/support';

const lines = (...all: string[]) => `${all.join('\n')}\n`;
const peers = (count: number, text: string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/app/peer${index}.ts`, text]));

function open(text: string, others: Record<string, string> = {}, options: object = {}) {
  const snapshot = workspaceOf({ 'src/app/a.ts': text, ...others }, options).snapshot();
  const code = new Code(snapshot, new Analyzer(), new SyntaxCache());
  const draft = new Draft(code);
  const source = code.snapshot.file(at('src/app/a.ts'))!;
  return { code, draft, source, result: () => applyEdits(text, layOut(code, draft.finish()).edits) };
}

/** The header after importing each `name from module`. A name with a capital letter is used as a type. */
function headerAfter(header: string[], wanted: string[], others: Record<string, string> = {}) {
  const { draft, source, result } = open(lines(...header, '// end'), others);
  for (const [name, specifier] of wanted.map((each) => each.split(' from '))) {
    const usage = /^[A-Z]/.test(name) ? 'type' : 'value';
    const origin = { name, exported: name, module: undefined, specifier, importer: source, required: false };
    draft.imports.name({ name, symbol: {} as never, origin }, source, usage);
    draft.insert(source, source.end, usage === 'type' ? `let _${name}: ${name};\n` : `${name}();\n`);
  }
  return result().split('\n// end')[0].split('\n');
}

const from = (name: string, specifier: string) => `import { ${name} } from '${specifier}';`;

describe('a new import', () => {
  it('joins the group of its kind', () => {
    const header = [from('z', 'zod'), from('c', 'chalk'), '', from('b', './b'), from('d', './d')];
    expect(headerAfter(header, ['l from luxon', 'cc from ./c'])).toEqual([
      ...header.slice(0, 2),
      from('l', 'luxon'),
      ...header.slice(2, 4),
      from('cc', './c'),
      header[4],
    ]);
  });

  it('of a new file passes a style sheet, and nothing else without names', () => {
    const around = (bare: string) => [from('a', './a'), `import '${bare}';`, from('d', './d'), from('e', './e')];
    expect(headerAfter(around('./a.css'), ['b from ./b']).indexOf(from('b', './b'))).toBeLessThan(3);
    expect(headerAfter(around('./polyfills'), ['b from ./b']).at(-1)).toBe(from('b', './b'));
  });

  it('has its names in the order of a plugin that sorts them', () => {
    const config = { '.prettierrc': '{ "importOrder": ["^[./]"], "importOrderSortSpecifiers": true }' };
    expect(headerAfter([from('jobStore', 'x')], ['RedisStore from x'], config)).toEqual([
      from('RedisStore, jobStore', 'x'),
    ]);
  });

  it("starts a group where the project's other files have it", () => {
    const project = peers(3, lines(from('b', './b'), '', from('z', 'zod'), 'b(z);'));
    expect(headerAfter([from('b', './b')], ['z from zod'])).toEqual([from('z', 'zod'), from('b', './b')]);
    expect(headerAfter([from('b', './b')], ['z from zod', 'c from chalk'], project)).toEqual([
      from('b', './b'),
      '',
      from('c', 'chalk'),
      from('z', 'zod'),
    ]);
  });

  it('keeps one alphabet for all kinds, where the project does', () => {
    const header = [from('c', 'chalk'), from('z', 'zod')];
    const project = peers(3, lines(from('c', 'chalk'), from('f', 'fs'), from('b', './b')));
    expect(headerAfter(header, ['p from path'], project)).toEqual([header[0], from('p', 'path'), header[1]]);
  });

  it.each([
    '{ "importOrder": ["^react$", "<THIRD_PARTY_MODULES>", "^@/lib/", "^[./]"], "importOrderSeparation": true, "singleQuote": true }',
    '{ "importOrder": ["^react$", "", "<THIRD_PARTY_MODULES>", "", "^@/lib/", "", "^[./]"], "singleQuote": true }',
  ])('takes its group from the list in %s', (config) => {
    const [react, lib, near] = [from('r', 'react'), from('l', '@/lib/l'), from('b', './b')];
    const after = (wanted: string) => headerAfter([react, '', lib, '', near], [wanted], { '.prettierrc': config });
    expect(after('c from @/context/c')).toEqual([react, '', from('c', '@/context/c'), '', lib, '', near]);
    expect(after('k from @/lib/k')).toEqual([react, '', from('k', '@/lib/k'), lib, '', near]);
  });

  it('follows the file where the list has a broken pattern', () => {
    const config = { '.prettierrc': '{ "importOrder": ["^[./]", "(", "^zod"], "singleQuote": true }' };
    expect(headerAfter([from('b', './b')], ['z from zod'], config)).toEqual([from('z', 'zod'), from('b', './b')]);
  });

  it('stays below an import that may set something up', () => {
    const header = [from('z', 'zod'), "import './set-up';", from('b', './b')];
    expect(headerAfter(header, ['c from chalk'])).toEqual([...header, from('c', 'chalk')]);
  });

  it('shares a statement, and keeps sorted names sorted', () => {
    expect(headerAfter([from('a, c', 'x')], ['b from x'])).toEqual([from('a, b, c', 'x')]);
    expect(headerAfter([from('c, a', 'x')], ['b from x'])).toEqual([from('c, a, b', 'x')]);
    expect(headerAfter([from('c', 'x')], ['b from x', 'n from y', 'm from y'], peers(3, from('a, B, c', 'x')))).toEqual(
      [from('b, c', 'x'), from('m, n', 'y')],
    );
  });

  it.each([
    ['a statement', peers(3, "import type { T } from 'x';"), ["import type { Row } from 'x';", from('a', 'x')]],
    ['inline', peers(3, from('a, type T', 'x')), [from('a, type Row', 'x')]],
  ])('marks a type as the project does: %s', (_, project, expected) => {
    expect(headerAfter([from('a', 'x')], ['Row from x'], project)).toEqual(expected);
  });

  it('leaves a type unmarked only in a project that marks none', () => {
    expect(headerAfter([from('a', 'x')], ['Row from y'])[1]).toBe("import type { Row } from 'y';");
    expect(headerAfter([from('a', 'x')], ['Row from y'], peers(12, from('a', 'x')))[1]).toBe(from('Row', 'y'));
  });
});

it.each([
  [from('Db', 'x'), '', "import type { Db } from 'x';"],
  [from('Db, a', 'x'), 'a();', `import type { Db } from 'x';\n${from('a', 'x')}`],
])('marks a name that is left as a type, where the project marks them: %s', (header, rest, expected) => {
  const text = lines(header, 'let db: Db = new Db();', rest);
  const after = (others: Record<string, string>, options = {}) => {
    const { draft, source, result } = open(text, others, options);
    draft.replaceRange(source, text.indexOf(' = new'), text.indexOf('();') + 2, '');
    return result().split('\nlet')[0];
  };
  const project = peers(3, "import type { T } from 'x';");
  expect(after(project)).toBe(expected);
  expect(after({})).toBe(header);
  expect(after(project, { verbatimModuleSyntax: true })).toBe(header);
});

it.each([
  ["import type { A } from 'x';", from('Db', 'x'), ["import type { A, Db } from 'x';"]],
  ["import type { A } from 'x';", "import Db from 'x';", ["import type Db from 'x';", "import type { A } from 'x';"]],
  ["import type A from 'x';", from('Db', 'x'), ["import type A from 'x';", "import type { Db } from 'x';"]],
])('puts a name that is left as a type with the other types of its module: %s %s', (types, values, expected) => {
  const text = lines(types, values, 'let db: Db | A = new Db();');
  const { draft, source, result } = open(text, peers(3, "import type { T } from 'x';"));
  draft.replaceRange(source, text.indexOf(' = new'), text.indexOf('();') + 2, '');
  expect(result()).toBe(lines(...expected, 'let db: Db | A;'));
});

it.each([
  ['@/', { paths: { '@/*': ['./src/*'] } }],
  ['src/', { baseUrl: '.' }],
])('reaches into another folder by the alias %s, where the project does', (prefix, options) => {
  const modules = { 'src/lib/b.ts': '', 'src/lib/c.ts': '', 'src/db/index.ts': '', 'src/app/near.ts': '' };
  const aliasIn = (start: string, to: string) => {
    const project = peers(2, lines(from('b', `${start}lib/b`), from('c', `${start}lib/c`), from('n', './near')));
    const { code, source } = open(
      '',
      { ...modules, ...project, 'src/app/odd.ts': from('b', `${prefix}lib/b`) },
      options,
    );
    return aliasByHabit(code, at(to), source.fileName);
  };
  expect(aliasIn(prefix, 'src/db/index.ts')).toBe(`${prefix}db`);
  expect(aliasIn(prefix, 'src/db/new.ts')).toBe(`${prefix}db/new`);
  expect(aliasIn(prefix, 'src/app/near.ts')).toBeUndefined();
  expect(aliasIn('../', 'src/db/index.ts')).toBeUndefined();
});

it('reaches a neighbouring folder by a relative path and a far one by an alias, where the file does', () => {
  const modules = Object.fromEntries(['lib/b', 'lib/c', 'src/d', 'src/e'].map((name) => [`${name}.ts`, '']));
  const text = lines(from('b', '@/lib/b'), from('c', '@/lib/c'), from('d', '../d'), from('e', '../e'));
  const { code, source } = open(text, modules, { paths: { '@/*': ['./*'] } });
  expect(aliasByHabit(code, at('context/new.ts'), source.fileName)).toBe('@/context/new');
  expect(aliasByHabit(code, at('src/new.ts'), source.fileName)).toBeUndefined();
});

it.each([
  ['', false],
  [',', true],
])('ends a list as the objects end, where no call is broken over lines: "%s"', (comma, trailingCommas) => {
  const { draft, source } = open(lines('export const a = {', `  b: 1${comma}`, '};'));
  expect(draft.style(source).trailingCommas).toBe(trailingCommas);
});

it('names a folder as the file, or else its peers, name that very folder', () => {
  const modules = Object.fromEntries(
    ['lib/b', 'lib/c', 'lib/d', 'api/e', 'api/f'].map((name) => [`src/${name}.ts`, '']),
  );
  const relative = ['b', 'c', 'd'].map((name) => from(name, `../lib/${name}`));
  const project = peers(2, lines(...relative, from('e', '@/api/e'), from('f', '@/api/f')));
  const aliasIn = (text: string, to: string) => {
    const { code, source } = open(text, { ...modules, ...project }, { paths: { '@/*': ['./src/*'] } });
    return aliasByHabit(code, at(to), source.fileName);
  };
  expect(aliasIn('', 'src/api/new.ts')).toBe('@/api/new');
  expect(aliasIn('', 'src/lib/new.ts')).toBeUndefined();
  expect(aliasIn(lines(...relative, from('e', '@/api/e')), 'src/api/new.ts')).toBe('@/api/new');
});

describe('members', () => {
  it('take from other files the habits that their own does not show', () => {
    const project = peers(10, lines('export class P {', '  constructor() {}', '  public run(): void {}', '}'));
    const { draft, source } = open('export class A {}', project);
    expect(draft.style(source)).toMatchObject({ publicKeyword: 'public ', constructorKeyword: '', returnTypes: true });
  });

  it('give a factory a return type only where nearly all functions have one', () => {
    const typeIn = (peer: string) => {
      const { draft, source } = open('function handle(id: string): number {}', peers(10, peer));
      return returnTypeByHabit(draft, source.statements[0] as never);
    };
    expect(typeIn('function f(): void {}')).toBe('(id: string) => number');
    expect(typeIn('function f() {}')).toBeUndefined();
  });

  it('end as those of other interfaces do', () => {
    const { draft, source, result } = open(lines('go();'), peers(1, lines('interface P {', '  a: 1,', '}')));
    draft.insert(source, 0, 'interface A { a: 1; b: 2 }\n');
    expect(result()).toBe(lines('interface A {', '  a: 1,', '  b: 2,', '}', 'go();'));
  });

  it('get a blank line where all fields have one', () => {
    const { draft, source, result } = open(lines('class A {', '  a = 1;', '', '  b = 2;', '}'));
    const cls = source.statements[0] as never as Parameters<typeof insertInto>[1];
    insertInto(draft, cls, undefined, 'c = 3;');
    expect(result()).toBe(lines('class A {', '  c = 3;', '', '  a = 1;', '', '  b = 2;', '}'));
  });
});
