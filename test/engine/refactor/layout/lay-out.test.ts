import fc from 'fast-check';
import { format } from 'prettier';
import { describe, expect, it } from 'vitest';
import { Analyzer } from '../../../../src/engine/detect/analyzer';
import { Code } from '../../../../src/engine/refactor/code/code';
import { SyntaxCache } from '../../../../src/engine/refactor/code/syntax-cache';
import { applyEdits } from '../../../../src/engine/refactor/text/edits';
import { changesBetween, compose } from '../../../../src/engine/refactor/text/layout/changes';
import { layOut } from '../../../../src/engine/refactor/text/layout/lay-out';
import { workspaceOf } from '../../../support/fixture';
import { at } from '../../project/support';
import { scene } from '../scene';

const OPTIONS = { printWidth: 60, singleQuote: true };
const PRETTIER = { '.prettierrc': JSON.stringify(OPTIONS) };
const lines = (...all: string[]) => `${all.join('\n')}\n`;

function codeOf(files: Record<string, string>) {
  return new Code(workspaceOf(files).snapshot(), new Analyzer(), new SyntaxCache());
}

/** `«old→new»` marks an edit in the text. */
function laidOut(marked: string, configs: Record<string, string> = PRETTIER, name = 'a.ts') {
  let before = '';
  const edits = marked.split(/«|»/).flatMap((part, index) => {
    const [old, text] = part.split('→');
    before += old;
    return index % 2 ? [{ file: at(name), start: before.length - old.length, end: before.length, text }] : [];
  });
  return applyEdits(before, layOut(codeOf({ ...configs, [name]: before }), { edits }).edits);
}

const CALL = 'send(«→this.dependencies.»firstArgument, «→this.dependencies.»second);';
const BROKEN_CALL = ['send(', '  this.dependencies.firstArgument,', '  this.dependencies.second,', ');'];

it('keeps a chain of conditions flat where an older formatter has left it so', () => {
  const chain = (first: string, margin: string) =>
    lines(
      `const size = ${first}isVerySmallIndeed`,
      "  ? 'very small indeed'",
      '  : isRatherLarge',
      `${margin}? 'rather large'`,
      `${margin}: 'neither of them';`,
    );
  expect(laidOut(chain('«→deps.»', '  '))).toBe(chain('deps.', '  '));
  expect(laidOut(chain('«→deps.»', '    '))).toBe(chain('deps.', '    '));
  const moved = chain('', '  ').replace(/^(?=.)/gm, '«→  »');
  expect(laidOut(`«→function f() {\n»${moved}«→}\n»`)).toContain("    : isRatherLarge\n    ? 'rather large'");
});

it('leaves the lines of a string in a flat chain as they are', () => {
  const text = (owner: string) =>
    lines(
      `const size = ${owner}isVerySmallIndeed`,
      "  ? 'very small indeed'",
      '  : isRatherLarge',
      "  ? 'rather \\",
      `      large' + ${owner}unit`,
      "  : 'neither';",
    );
  expect(laidOut(text('«→deps.»'))).toContain("rather \\\n      large'");
});

describe('a long file', () => {
  const methods = (prefix: string) =>
    Array.from({ length: 40 }, (_, n) => [
      `  /** Number ${n}. */`,
      `  ${prefix}${n}() {`,
      `    return '$&' + ${n}; // why`,
      '  }',
      '',
    ]).flat();
  const file = (...body: string[]) =>
    lines(
      'class Long {',
      ...methods('above'),
      '  run() {',
      '    one();',
      ...body,
      '    two();',
      '  }',
      '',
      ...methods('below'),
      '  last() {}',
      '}',
    );
  const indented = (line: string) => `    ${line}`;

  it('is laid out at the edit, and keeps all else', () => {
    const odd = '    const  a = "x"';
    expect(laidOut(file(odd, indented(CALL)))).toBe(file(odd, ...BROKEN_CALL.map(indented)));
  });

  it('keeps its line ends', () => {
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    expect(laidOut(crlf(file(indented(CALL))))).toBe(crlf(file(...BROKEN_CALL.map(indented))));
  });

  it('has the statements that an edit wraps indented, although it leaves their lines alone', async () => {
    const marked = file('«→    if (ready) {\n»    three();', '    four();', '«→    }\n»    five();');
    expect(laidOut(marked)).toBe(await format(marked.replace(/[«→»]/g, ''), { ...OPTIONS, filepath: 'a.ts' }));
  });
});

describe('with a formatter', () => {
  it('leaves a formatted file formatted, also where that moves lines below the edit', async () => {
    const marked = lines('«→function create() { return »items.map((item) => {', '  return <b>{item}</b>;', '});«→ }»');
    const expected = await format(marked.replace(/[«→»]/g, ''), { ...OPTIONS, filepath: 'a.tsx' });
    expect(laidOut(marked, PRETTIER, 'a.tsx')).toBe(expected);
  });

  it('keeps the lines that were not formatted, right beside the edit too', () => {
    const [above, below] = [
      ['one();', 'two();', 'const  a = "x"'],
      ['', '', '// odd', 'go( a,', '    b )', 'three();'],
    ];
    expect(laidOut(lines(...above, CALL, ...below))).toBe(lines(...above, ...BROKEN_CALL, ...below));
  });

  it('moves formatted lines in a file that has others, but not those of a template', () => {
    const marked = lines('const  a = 1;', '«→function wrap() {\n»run(`one', 'two`);', '', 'done();', '«→}»');
    expect(laidOut(marked)).toBe(
      lines('const  a = 1;', 'function wrap() {', '  run(`one', 'two`);', '', '  done();', '}'),
    );
  });

  it('keeps the indentation that an older version gave a nested condition', () => {
    const start = [
      'one();',
      'two();',
      'const size = isSmallerThanAnythingElse',
      '  ? smallestOfAllSizes',
      '  : isLarge',
    ];
    expect(laidOut(lines(...start, '  ? «→deps.»large', '  : middling;'))).toBe(
      lines(...start, '  ? deps.large', '  : middling;'),
    );
  });

  it('moves a whole body that the edit wraps, and keeps the layout of its unformatted lines', () => {
    const call = ['go({', '  a: 1,', '});'];
    const body = ['if (a) {', ...call.map((line) => `  ${line}`), '}', ...call, 'odd( 1,', '     2 );', ...call];
    expect(laidOut(lines('«→function wrap() {\n»one();', ...body, '«→}»'))).toBe(
      lines('function wrap() {', ...['one();', ...body].map((line) => `  ${line}`), '}'),
    );
  });

  it('keeps the line ends of the file, whatever the config says', () => {
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    expect(laidOut(crlf(lines('one();', CALL)))).toBe(crlf(lines('one();', ...BROKEN_CALL)));
  });

  it('follows a file that does not follow the config', () => {
    const body = ['function f() {', '    one("a")', '    two("b")'];
    expect(laidOut(lines(...body, '«→    three("c")\n»}'))).toBe(lines(...body, '    three("c")', '}'));
  });

  it('leaves the edit as it is in a file that the formatter cannot read', () => {
    expect(laidOut(lines('let = = 1;', CALL))).toBe(lines('let = = 1;', CALL.replace(/[«→»]/g, '')));
  });

  it('formats the script of a component, and none of its markup', () => {
    const markup = ['<template>', '  <b   :a="«→deps.»x" />', '</template>', '<script setup>'];
    expect(laidOut(lines(...markup, 'one();', CALL, '</script>'), PRETTIER, 'a.vue')).toBe(
      lines(...markup, 'one();', ...BROKEN_CALL, '</script>').replace(/[«→»]/g, ''),
    );
  });

  it('keeps the indentation of a script that has one', () => {
    const script = (...code: string[]) => lines('<script>', ...code.map((line) => `  ${line}`), '</script>');
    expect(laidOut(script('one();', CALL), PRETTIER, 'a.svelte')).toBe(script('one();', ...BROKEN_CALL));
  });

  it('formats a new file', () => {
    const edits = [{ file: at('b.js'), start: 0, end: 0, text: 'it("a", () => { go() })' }];
    expect(layOut(codeOf({ ...PRETTIER, 'a.ts': '' }), { edits }).edits).toEqual([
      { ...edits[0], text: lines("it('a', () => {", '  go();', '});') },
    ]);
  });

  it('gives a real action its layout, small edits and the place of its name', async () => {
    const action = scene(`
      //// .prettierrc
      { "printWidth": 40, "useTabs": true }
      //// a.ts
      import { Db } from "./db";

      export class Orders {
      \tplace(row: string): number {
      \t\treturn /*^*/Db.getInstance().add(row);
      \t}
      }
      //// main.ts
      import { Orders } from "./a";
      console.log(new Orders().place("x"));
    `);
    const { edits, rename } = action.resolve('constructor', 'safe');
    const after = action.filesAfter(edits)['a.ts'];
    expect(after).toBe(await format(after, { printWidth: 40, useTabs: true, parser: 'typescript' }));
    expect(after.slice(0, rename!.offset + 3)).toMatch(/readonly db:$/);
    expect(edits.map(({ start, end }) => end - start)).toEqual([0, 'Db.getInstance()'.length]);
  });
});

describe('without a formatter', () => {
  const FILE = ['function f() {', '\tone( "a" )', '\ttwo( "b" )', '}'];

  it("breaks up a new body in the file's own style, and leaves short changes as they were written", () => {
    const marked = lines('«→interface Deps { kind: "a"; now: () => number }\n»go( «→deps.»x )', ...FILE);
    expect(laidOut(marked, {})).toBe(
      lines('interface Deps {', '\tkind: "a"', '\tnow: () => number', '}', 'go( deps.x )', ...FILE),
    );
  });

  it.each([
    ['.eslintrc.json', '{ "rules": { "max-len": ["error", 60] } }'],
    ['.editorconfig', '[*]\nmax_line_length = 60'],
  ])('keeps to the width in %s', (name, config) => {
    expect(laidOut(lines('one( 1 );', CALL), { [name]: config })).toBe(lines('one( 1 );', ...BROKEN_CALL));
    expect(laidOut(lines('one( 1 );', CALL), {})).toBe(lines('one( 1 );', CALL.replace(/[«→»]/g, '')));
  });
});

it('composes any edit with any change of its result, and never splits a line break', () => {
  const text = fc
    .array(fc.constantFrom('a', 'bc', ' ', ',', '\n', '\r\n', '('), { maxLength: 20 })
    .map((parts) => parts.join(''));
  const property = fc.property(text, text, text, (original, edited, result) => {
    const changes = compose(original, changesBetween(original, edited), changesBetween(edited, result), result);
    expect(applyEdits(original, changes)).toBe(result);
    expect(changes.filter(({ start, end }) => original[start - 1] === '\r' || original[end - 1] === '\r')).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
