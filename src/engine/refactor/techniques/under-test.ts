/*
 * class Report {                                export class Report {
 *   save() { Db.getInstance().add('x'); }   ->    constructor(private readonly db: Db = Db.getInstance()) {}
 * }                                               save() { this.db.add('x'); }
 *                                               }
 *
 *                                               it('save does what it did', async () => {
 *                                                 const seen = await observe(() => setUp().save());
 *                                                 expect(seen).toMatchSnapshot();
 *                                               });
 */
import { renderingFacts } from '../../known/questions/test-writing';
import { nameOf } from '../../syntax/nodes';
import { isInstalled, oldestMajorOf } from '../migration/packages';
import { loaderOfTest, namesakeOf } from '../migration/scaffold/placement';
import { accessTo } from '../migration/scaffold/runners';
import { exportCaveat, exportedOrigin } from '../migration/under-test/exporting';
import { injectReach } from '../migration/under-test/injecting';
import { addToTest, createTest, freePathFor, usualPathFor } from '../migration/under-test/placement';
import { settingFor, type TestSetting } from '../migration/under-test/setting';
import { consumerFor, consumerNamed, readSubject, type Subject } from '../migration/under-test/subject';
import { writeTest } from '../migration/under-test/writing/test-text';
import type { Code } from '../code/code';
import type { Target, TechniqueDefinition } from '../plan';
import { refuse } from '../refusal';
import type { Draft } from '../text/draft';

function title(target: Target): string {
  return `Put ${consumerFor(target)?.name?.getText()} under test`;
}

export const underTest: TechniqueDefinition = {
  technique: 'under-test',
  firstStep: false,
  title,
  plan(target) {
    const { code } = target;
    const consumer = consumerFor(target);
    if (!consumer) return [];
    const source = consumer.getSourceFile();
    const name = nameOf(consumer) ?? '';
    const subject = readSubject(code, consumer);
    const setting = settingFor(code, source);
    const file = freePathFor(code, source, setting, name);
    accessTo(code, setting.runner, source, file, setting.example?.test);
    guardRendering(code, subject, setting, file);
    const loader = loaderOfTest(code, file, setting.example);
    return [
      {
        title: title(target),
        caveats: [
          exportCaveat(code, subject.declaration) ?? [],
          loader ? `${loader} may load the test as part of the application.` : [],
        ].flat(),
        leadUp: (bench) => injectReach(bench, source.fileName, name),
        edit: (draft) => addTest(draft, source.fileName, name),
      },
    ];
  },
};

function guardRendering(code: Code, { kind, name }: Subject, setting: TestSetting, file: string): void {
  if (kind !== 'component' && kind !== 'hook') return;
  const { library, rendersHooksSince } = renderingFacts();
  if (!isInstalled(code, library, file))
    refuse(`A test renders ${name} with ${library}, which is not installed.`, 'Install it first.');
  if (kind === 'hook' && (oldestMajorOf(code, library, file) ?? Infinity) < rendersHooksSince) {
    refuse(`${library} renders hooks from version ${rendersHooksSince} on.`, 'Test a component that uses the hook.');
  }
  if (!setting.hasDom && !setting.domComment) {
    refuse(
      `${setting.runner.name} has no DOM here to render ${name} in.`,
      'Use Jest or Vitest with a DOM environment.',
    );
  }
}

/** The injections are in place by now, so the consumer is read again. */
function addTest(draft: Draft, sourceFile: string, name: string): void {
  const { code } = draft;
  const consumer =
    consumerNamed(code, sourceFile, name) ?? refuse(`${name} is no longer a class or function once it is injected.`);
  const source = consumer.getSourceFile();
  const subject = readSubject(code, consumer);
  const setting = settingFor(code, source);
  const request = { subject, setting, originOf: exportedOrigin.bind(undefined, draft) };
  const free = freePathFor(code, source, setting, name);
  const file = subject.kind === 'component' && source.fileName.endsWith('x') ? `${free}x` : free;
  const test = writeTest(draft, { ...request, file });
  const existing = code.snapshot.file(namesakeOf(code, usualPathFor(code, source, setting)) ?? '');
  const isAlike =
    existing &&
    existing.fileName
      .split('.')
      .at(-1)
      ?.startsWith(file.split('.').at(-1) ?? '');
  if (!isAlike || draft.exact || !addToTest(draft, existing, test))
    createTest(draft, file, test, draft.style(source).eol);
  draft.notes.push(...test.todos);
}
