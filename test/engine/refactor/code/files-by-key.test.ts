import fc from 'fast-check';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { FilesByKey } from '../../../../src/engine/refactor/code/files-by-key';

const KEYS = ['x', 'y', 'z'];
const keysOf = (source: ts.SourceFile) => [...source.text];

it('answers like a search of the files, whichever lists and half-done preparations came before', () => {
  const versions = ['a', 'b', 'c', 'd'].map((name) =>
    ['', 'x', 'xy', 'yz'].map((text) => ts.createSourceFile(`${name}.ts`, text, ts.ScriptTarget.Latest)),
  );
  const list = fc
    .tuple(...versions.map((each) => fc.constantFrom(undefined, ...each)))
    .map((files) => files.filter((file) => file !== undefined));
  const step = fc.record({ pick: fc.nat(), prepared: fc.option(fc.nat(3), { freq: 2 }) });
  fc.assert(
    fc.property(fc.array(list, { minLength: 1, maxLength: 4 }), fc.array(step), (lists, steps) => {
      const table = new FilesByKey();
      for (const { pick, prepared } of steps) {
        const files = lists[pick % lists.length];
        if (prepared !== null) {
          for (const source of table.keepOnly(files).slice(0, prepared)) table.include(source, keysOf);
          continue;
        }
        for (const key of KEYS) {
          const found = table.find(key, files, keysOf).map((source) => files.indexOf(source));
          expect(found).toEqual(files.flatMap(({ text }, index) => (text.includes(key) ? index : [])));
        }
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
