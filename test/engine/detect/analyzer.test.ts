import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Analysis } from '../../../src/engine/detect/analysis';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { collectFacts } from '../../../src/engine/facts/collect';
import { FactStore } from '../../../src/engine/facts/fact-store';
import { workspaceOf } from '../../support/fixture';
import { SERVICE_VERSIONS, VERSIONS } from './versions';

function resultsOf(analysis: Analysis, names: string[]) {
  const results = names
    .map((name) => `/project/${name}`)
    .map((file) => {
      const findings = analysis.findingsIn(file);
      return [
        file,
        {
          findings,
          advice: analysis.adviceIn(file),
          links: analysis.linksIn(file),
          globals: findings.map((it) => analysis.global(it.globalId)),
        },
      ];
    });
  return Object.fromEntries(results);
}

test.each([
  ['state', VERSIONS],
  ['services', SERVICE_VERSIONS],
])('after any edits and questions about %s, the results are those of a fresh analysis', (_, versions) => {
  const names = Object.keys(versions);
  const edit = fc.record({ name: fc.constantFrom(...names), version: fc.nat(11), asked: fc.shuffledSubarray(names) });
  fc.assert(
    fc.property(fc.array(edit, { minLength: 5, maxLength: 25 }), (edits) => {
      const workspace = workspaceOf(Object.fromEntries(names.map((name) => [name, versions[name][0]])));
      const analyzer = new Analyzer();
      for (const { name, version, asked } of edits) {
        workspace.setBuffer(`/project/${name}`, versions[name][version % versions[name].length]);
        const snapshot = workspace.snapshot();
        const kept = resultsOf(analyzer.analyze(snapshot), asked);
        expect(kept).toEqual(resultsOf(new Analyzer().analyze(snapshot), asked.toReversed()));
      }
    }),
    { seed: 3, numRuns: 120 },
  );
});

test('an edit reads only its own file again, and leaves the earlier analysis as it was', () => {
  const workspace = workspaceOf({ 'a.ts': 'export const a = () => Date.now();', 'b.ts': 'export const b = 1;' });
  const read: string[] = [];
  const analyzer = new Analyzer(
    new FactStore({ collect: (source) => (read.push(source.fileName), collectFacts(source)) }),
  );
  const before = analyzer.analyze(workspace.snapshot());
  workspace.setBuffer('/project/a.ts', 'export const a = 1;');
  expect(analyzer.analyze(workspace.snapshot()).findings()).toEqual([]);
  expect(before.findings()).toHaveLength(1);
  expect(read).toEqual(['/project/a.ts', '/project/b.ts', '/project/a.ts']);
});

test('a file that makes the analysis throw is reported, and the others keep their findings', () => {
  const code = 'export const at = () => Date.now();';
  const collect = (source) => {
    if (source.fileName.endsWith('unread.ts')) throw new Error('cannot read');
    const facts = collectFacts(source);
    return source.fileName.endsWith('unlinked.ts') ? { ...facts, uses: [null as never] } : facts;
  };
  const analysis = new Analyzer(new FactStore({ collect })).analyze(
    workspaceOf({ 'unread.ts': code, 'unlinked.ts': code, 'good.ts': code }).snapshot(),
  );
  expect(analysis.findings().map(({ file }) => file)).toEqual(['/project/good.ts']);
  expect(analysis.notices().map(({ file }) => file)).toEqual(['/project/unread.ts', '/project/unlinked.ts']);
  expect(analysis.notices()[0].message).toContain('cannot read');
  expect(analysis.notices().map(({ unanalysed }) => unanalysed)).toEqual([true, true]);
});

test('half-typed and circular code is analysed to the end', () => {
  const code = `import { b } from './a'; export const a = b, b = a; class A extends B { static x = A.y; static y = A.x }
    class B extends A { m() { return super.m().m(); } } var n = n.next, [p = q, { q = p }] = p; export * from './a';
    export function f({ a: [b = f()] }, ...rest) { for (const x of x) x.push(f(x)); return <T>new B().m(\`\${Date.now()}\`); }`;
  for (let end = 0; end <= code.length; end += 3) {
    const analysis = new Analyzer().analyze(workspaceOf({ 'a.ts': code.slice(0, end) }).snapshot());
    resultsOf(analysis, ['a.ts']);
    analysis.adviceIn('/project/a.ts');
    expect(analysis.notices(), code.slice(0, end)).toEqual([]);
  }
});

test('long arguments are part of the expression but are not marked', () => {
  const text = 'export const wait = () => setTimeout(() => {\n}, 1);';
  const [{ start, end, expression }] = new Analyzer().analyze(workspaceOf({ 'a.ts': text }).snapshot()).findings();
  expect(text.slice(start, end)).toBe('setTimeout');
  expect(text.slice(expression.start, expression.end)).toBe('setTimeout(() => {\n}, 1)');
});
