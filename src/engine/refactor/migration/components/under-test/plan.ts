import ts from 'typescript';
import { componentTestFacts } from '../../../../known/questions/components';
import { isComponent } from '../../../../project/files/file-types';
import type { Finding } from '../../../../model/findings';
import { rootOf } from '../../../../syntax/expressions';
import { nameOfFile } from '../../../../syntax/names';
import { expressionWithRange, fileMention } from '../../../../syntax/nodes';
import { wantedAs } from '../../../code/origins';
import type { Plan, Workbench } from '../../../plan';
import { refuse } from '../../../refusal';
import type { Draft } from '../../../text/draft';
import { isInstalled, oldestMajorOf } from '../../packages';
import { loaderOfTest } from '../../scaffold/placement';
import { freePathFor } from '../../under-test/placement';
import { settingFor, type TestSetting } from '../../under-test/setting';
import { askerAt, type Asker } from '../asker';
import { surroundingsOf, type Surroundings } from './surroundings';
import { componentTest } from './test-text';

/** What a test's own DOM and its fake timers stand in for. */
const FAKED_BY_RUNNER: readonly Finding['group'][] = ['clock', 'timers', 'dom', 'storage', 'console'];

export function componentTestTitle({ source }: Asker): string {
  return `Put ${nameOfFile(source.fileName)} under test`;
}

/** Gives the component a context for each dependency, and a test that provides them. */
export function planComponentTest(asker: Asker): Plan {
  const { code, source } = asker;
  const setting = settingFor(code, source);
  const file = freePathFor(code, source, setting, nameOfFile(source.fileName));
  guardTools(asker, setting, file);
  const loader = loaderOfTest(code, file, setting.example);
  return {
    title: componentTestTitle(asker),
    caveats: loader ? [`${loader} may load the test as part of the application.`] : [],
    notes: ['The first run of the test records its snapshot. Where a stand-in does not do, give it a value.'],
    leadUp: (bench) => injectAll(bench, source.fileName),
    edit: (draft) => addTest(draft, source.fileName, setting, file),
  };
}

function guardTools({ code, source, format }: Asker, setting: TestSetting, file: string): void {
  const { library, plugins, emptyChildSince = 0 } = format.mounting;
  const { runner } = componentTestFacts().test;
  const write = 'Inject its dependencies through a context, and provide fakes in a test of your own.';
  if (setting.runner.name !== runner)
    refuse(`Unglobal writes the test of a ${format.name} component only for ${runner}.`, write);
  if (!isInstalled(code, library, file))
    refuse(`The test renders with ${library}, which is not installed.`, 'Install it first.');
  if (!setting.hasDom && !setting.domComment) refuse(`${runner} has no DOM here to render in.`, 'Install jsdom first.');
  const isTested = (each: ts.SourceFile): boolean =>
    each.fileName.endsWith(`.${format.extension}`) &&
    code.modules.importersOf(each).some((importer) => code.isTest(importer));
  if (!plugins.some((plugin) => isInstalled(code, plugin, file)) && !code.snapshot.files.some(isTested)) {
    refuse(`${runner} cannot load a ${format.name} component here.`, `Set up ${plugins[0]} first.`);
  }
  const hasChildren = [...code.modules.loadedBy(source)].some(({ fileName }) => isComponent(fileName));
  if (hasChildren && (oldestMajorOf(code, format.module, file) ?? Infinity) < emptyChildSince) {
    refuse(`Before ${format.name} ${emptyChildSince}, the test cannot leave out the component's children.`, write);
  }
}

function injectAll(bench: Workbench, file: string): void {
  const tried = new Set<string>();
  for (;;) {
    const { analysis, snapshot } = bench.code;
    const finding = analysis.findingsIn(file).find(({ globalId }) => !tried.has(globalId));
    const source = snapshot.file(file);
    const node = finding && source && expressionWithRange(source, finding.expression);
    if (!node) return;
    tried.add(finding.globalId);
    bench.applySafe(node, ['context']);
  }
}

/** The injections are in place by now, so the component is read again. */
function addTest(draft: Draft, componentFile: string, setting: TestSetting, file: string): void {
  const source = draft.code.snapshot.file(componentFile);
  const asker =
    (source && askerAt(draft.code, source)) ?? refuse(`${fileMention(componentFile)} can no longer be read.`);
  const surroundings = withRemainingImports(asker, surroundingsOf(asker));
  draft.create(file, componentTest(asker, surroundings, setting, file, draft.style(asker.source)));
}

/** What no context could take is mocked. The test must reach nothing outside, so anything else ends the action. */
function withRemainingImports({ code, source }: Asker, surroundings: Surroundings): Surroundings {
  const replaced = new Map(surroundings.replaced.map(({ module, exports }) => [module, new Set(exports)]));
  for (const finding of code.analysis.findingsIn(source.fileName)) {
    const node = expressionWithRange(source, finding.expression);
    const root = node && rootOf(node);
    const origin = root && ts.isIdentifier(root) ? wantedAs(code, root).origin : undefined;
    const module =
      origin && origin.module !== source && origin.exported !== '*' ? (origin.module ?? origin.specifier) : undefined;
    if (origin && module) replaced.set(module, (replaced.get(module) ?? new Set<string>()).add(origin.exported));
    else if (!FAKED_BY_RUNNER.includes(finding.group)) {
      refuse(
        `The test would reach ${finding.global} in line ${finding.line}, which no context can replace.`,
        'Move that code into a module of its own.',
      );
    }
  }
  return { ...surroundings, replaced: [...replaced].map(([module, exports]) => ({ module, exports })) };
}
