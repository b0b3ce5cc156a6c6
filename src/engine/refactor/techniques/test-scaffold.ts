/*
 * class Report {                                  function setUp() {
 *   constructor(private readonly db: Db) {}         const db: Pick<Db, 'add'> = { add: vi.fn(() => 1) };
 *   save() { this.db.add('x'); }            ->      const report = new Report(db as Db);
 * }                                                 return { report, db };
 *                                                 }
 *                                                 describe('Report', () => { … it.todo('save'); });
 */
import path from 'node:path';
import { exampleFor, loaderOfTest, namesakeOf, stemOf, testPathFor } from '../migration/scaffold/placement';
import { accessTo, runnerFor } from '../migration/scaffold/runners';
import { survivalRisk } from '../migration/scaffold/survival';
import { originOf } from '../migration/scaffold/test-imports';
import { testText } from '../migration/scaffold/test-text';
import { consumerAt, readTestedUnit } from '../migration/scaffold/tested-unit';
import type { Target, TechniqueDefinition } from '../plan';
import { refuse } from '../refusal';

function title({ code, node }: Target): string {
  return `Create a test of ${consumerAt(code, node)?.name?.getText()} with fakes`;
}

export const testScaffold: TechniqueDefinition = {
  technique: 'test-scaffold',
  firstStep: false,
  title,
  plan(target) {
    const { code } = target;
    const consumer = consumerAt(code, target.node);
    if (!consumer) return [];
    const source = consumer.getSourceFile();
    const origin = originOf(code, consumer);
    const unit = readTestedUnit(code, consumer);
    const example = exampleFor(code, source);
    const runner = runnerFor(code, source, example?.test);
    const file = testPathFor(code, source, example, runner.defaultFolder, stemOf(source));
    const existing = namesakeOf(code, file);
    if (existing) {
      refuse(
        `${path.posix.basename(existing)} exists already, and is never overwritten.`,
        'Add the cases there, or rename it first.',
      );
    }
    const access = accessTo(code, runner, source, file, example?.test);
    const scaffold = { file, unit, origin, access, model: example?.test ?? source };
    const findings = code.analysis
      .findingsIn(source.fileName)
      .filter(({ start }) => consumer.pos <= start && start < consumer.end);
    const loader = loaderOfTest(code, file, example);
    const left = [...new Set(findings.map(({ global }) => global))];
    return [
      {
        title: title(target),
        caveats: [
          ...unit.caveats,
          survivalRisk(code, scaffold) ?? [],
          loader ? `${loader} may load the test as part of the application.` : [],
        ].flat(),
        notes: left.length ? [`${unit.name} still reaches ${left.join(', ')}, which the test cannot replace.`] : [],
        edit: (draft) => draft.create(file, testText(draft, scaffold)),
      },
    ];
  },
};
