/*
 * class Report {                                export class Report {
 *   save() { Db.getInstance().add('x'); }   ->    constructor(private readonly db: Db = Db.getInstance()) {}
 * }                                               save() { this.db.add('x'); }
 *                                               }
 *
 *                                               it('save keeps its result and calls', async () => {
 *                                                 const seen = await observe(() => setUp().save());
 *                                                 expect(seen).toMatchSnapshot();
 *                                               });
 */
import path from 'node:path';
import type ts from 'typescript';
import { renderingFacts } from '../../known/questions/test-writing';
import { isComponent } from '../../project/files/file-types';
import { askerAt, type Asker } from '../migration/components/asker';
import { componentTestTitle, planComponentTest } from '../migration/components/under-test/plan';
import { isInstalled, oldestMajorOf } from '../migration/packages';
import { loaderOfTest, namesakeOf } from '../migration/scaffold/placement';
import { accessTo } from '../migration/scaffold/runners';
import { consumerFor, consumerName, sameConsumerIn, type Consumer } from '../migration/under-test/consumers';
import { exportCaveat, exportedOrigin } from '../migration/under-test/exporting';
import { injectReach } from '../migration/under-test/injecting';
import { addToTest, createTest, freePathFor, usualPathFor } from '../migration/under-test/placement';
import { settingFor, type TestSetting } from '../migration/under-test/setting';
import { readSubject, type Subject } from '../migration/under-test/subject';
import { writeTest } from '../migration/under-test/writing/test-text';
import type { Code } from '../code/code';
import type { Target, TechniqueDefinition } from '../plan';
import { refuse } from '../refusal';
import type { Draft } from '../text/draft';

function title(target: Target): string {
  const component = componentAt(target);
  if (component) return componentTestTitle(component);
  const consumer = consumerFor(target);
  return `Put ${consumer ? consumerName(target.code, consumer) : 'this'} under test`;
}

function componentAt({ code, node }: Target): Asker | undefined {
  return code.isTest(node) ? undefined : askerAt(code, node);
}

export const underTest: TechniqueDefinition = {
  technique: 'under-test',
  firstStep: false,
  entersComponents: true,
  title,
  plan(target) {
    const { code } = target;
    const component = componentAt(target);
    if (component) return [planComponentTest(component)];
    const consumer = consumerFor(target);
    if (!consumer) return [];
    const source = consumer.getSourceFile();
    guardScript(source);
    const subject = readSubject(code, consumer);
    const setting = settingFor(code, source);
    const file = freePathFor(code, source, setting, subject.name);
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
        notes: setting.runner.toolkit
          ? ['The first run of the test records its snapshots. Read them, and commit them.']
          : [],
        leadUp: (bench) => injectReach(bench, consumer, setting.mocking !== 'none'),
        edit: (draft) => addTest(draft, consumer),
      },
    ];
  },
};

function guardScript({ fileName }: ts.SourceFile): void {
  if (!isComponent(fileName)) return;
  refuse(
    `A test that imports this from ${path.posix.basename(fileName)} would load the whole component.`,
    'Move the code into a module of its own, and put that under test.',
  );
}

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
function addTest(draft: Draft, earlier: Consumer): void {
  const { code } = draft;
  const consumer =
    sameConsumerIn(code, earlier) ??
    refuse(
      'Once it is injected, it is no longer a function that a test can call.',
      'Inject its dependencies one by one.',
    );
  const source = consumer.getSourceFile();
  const subject = readSubject(code, consumer);
  const setting = settingFor(code, source);
  const request = { subject, setting, originOf: exportedOrigin.bind(undefined, draft) };
  const free = freePathFor(code, source, setting, subject.name);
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
