import { expect, test } from 'vitest';
import { CyclicMemo } from '../../../src/engine/detect/solve/cyclic-memo';
import { Trail } from '../../../src/engine/detect/solve/trail';
import { analyze, DB } from './marks';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const USE = `import { Db } from './db';`;

test.each([
  [
    'functions',
    `${lines(1500, (n) => `export function f${n}() { return f${n + 1}(); }`)}\nexport function f1500() { return Date.now(); }`,
    ['ambient'],
  ],
  [
    'constants',
    `${USE}\nconst c0 = Db;\n${lines(3000, (n) => `const c${n + 1} = c${n};`)}\nexport const get = () => c3000.getInstance().add('a');`,
    ['singleton'],
  ],
  [
    'base classes',
    `class C0 { at() { return Date.now(); } }\n${lines(1500, (n) => `class C${n + 1} extends C${n} {}`)}\nexport const at = () => new C1500().at();`,
    ['ambient', 'hardwired-new'],
  ],
])('a chain of %s that is longer than the call stack is followed to its end', (_, text, kinds) => {
  const { analysis } = analyze(`${text}\n${DB.replace(/^ {4}/gm, '')}`);
  expect(analysis.findings().map(({ kind }) => kind)).toEqual(kinds);
  expect(analysis.notices()).toEqual([]);
});

test.each([0, 5_000, 15_000, 25_000])(
  'a long cycle gets its fallback, and its tail does not, from number %i on',
  (first) => {
    // 0 to 9,999 lead into the cycle of 10,000 to 19,999, which also leads to the chain that ends at 30,000.
    const trail = new Trail();
    const sum = (key: number): number => {
      trail.note(`file ${key % 3}`);
      if (key === 30_000) return 0;
      return 1 + memo.get(key + 1) + (key === 19_999 ? memo.get(10_000) : 0);
    };
    const memo: CyclicMemo<number, number> = new CyclicMemo(trail, sum, () => -1);
    memo.get(first);
    expect([0, 9_999, 10_000, 19_999, 20_000].map((key) => memo.get(key))).toEqual([9_999, 0, -1, -1, 10_000]);
    expect(trail.trace(() => memo.get(19_999)).sources.toSorted()).toEqual(['file 0', 'file 1', 'file 2']);
  },
);

test('a computation that failed is not taken for a cycle the next time', () => {
  const memo: CyclicMemo<number, string> = new CyclicMemo(
    new Trail(),
    (key) => (key < 200 ? memo.get(key + 1) : JSON.parse('broken')),
    () => 'cycle',
  );
  for (const key of [0, 0, 100]) expect(() => memo.get(key)).toThrow(SyntaxError);
});
