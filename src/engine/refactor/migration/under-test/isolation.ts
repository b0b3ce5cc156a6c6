import ts from 'typescript';
import { isPlatformModule } from '../../../known/questions/harmless';
import { packageNameOf } from '../../../project/layout/manifests';
import { isStatic } from '../../../syntax/classes';
import { accessOn, invocationOf, isWriteTarget, unwrap } from '../../../syntax/expressions';
import { collect, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { ModuleRequest } from '../../code/file-index';
import { isInstalled } from '../packages';
import { assetEndingOf, behindImport, evaluatedEarly, unfixedAmong } from './reach/exports';
import { Loadable, ownLoadRisk, requestsAtLoad } from './reach/loadable';
import { loadingOf, throwingPlaceIn, type Loading } from './reach/loading';
import { globalsAmong, importsAmong, type ImportUse } from './reach/outer-names';
import { runFrom, type Run } from './reach/run';
import type { TestSetting } from './setting';
import type { Case, Subject } from './subject';

/** An import of the subject's file that the test replaces. */
export interface MockedModule {
  readonly request: ModuleRequest;
  /** Whether the module can be loaded, so that only some of its exports are replaced. */
  readonly isPartial: boolean;
  readonly uses: readonly ImportUse[];
  /** Those of the uses that are only stored as the module loads. */
  readonly stored: readonly ImportUse[];
}

export interface IsolatedCase extends Case {
  /** All that it runs, in every file. */
  readonly run: Run;
  /** What it still reaches, as a clause. Such a case is not run. */
  readonly obstacle: string | undefined;
}

/** What runs for real in a test of the subject, and what is replaced. */
export interface Isolation {
  readonly cases: readonly IsolatedCase[];
  readonly mocks: readonly MockedModule[];
  /** All that the cases without an obstacle run. */
  readonly run: Run;
  /** What runs as the module loads. */
  readonly loading: Run;
}

export function isolate(code: Code, subject: Subject, setting: TestSetting): Isolation {
  const source = subject.declaration.getSourceFile();
  const loading = loadingOf(code, [...source.statements, ...initialisersOf(subject.properties)]);
  const loadable = new Loadable(code, setting);
  const canMock = (specifier: string): boolean => isMockable(code, specifier, source, setting);
  const loadObstacle = obstacleToLoading(code, source, loading, { loadable, setting, canMock });
  const cases = subject.cases.map((each) => {
    const run = ownRunOf(code, subject, each);
    return { ...each, run, obstacle: loadObstacle ?? obstacleIn(code, run, loadable, canMock) };
  });
  const called = new Set(cases.flatMap(({ run, obstacle }) => (obstacle ? [] : [...run])));
  const uses = importsAmong(code, new Set([...loading.possible, ...called]));
  const isHarmful = (use: ImportUse): boolean =>
    (called.has(use.node) && !!behindImport(code, use).harm) ||
    (loading.possible.has(use.node) && !!loadRiskOf(code, use, loading));
  const mocks = modulesLoaded(code, source, called).flatMap((request) => {
    const own = uses.filter((use) => isSameModule(code, use, request));
    const isPartial = !loadable.riskOf(request);
    const faked = isPartial
      ? own.filter((use) => own.some((other) => isSameExport(use, other) && isHarmful(other)))
      : own;
    const stored = faked.filter(({ node }) => !called.has(node) && loading.onlyKeeps(node) && !isSeenByOthers(node));
    return isPartial && !faked.length ? [] : { request, isPartial, uses: faked, stored };
  });
  const faked = new Set(mocks.flatMap((mock) => mock.uses));
  const withImports = (run: Run): Run =>
    new Set([
      ...run,
      ...importsAmong(code, run).flatMap((use) => (faked.has(use) ? [] : [...behindImport(code, use).run])),
    ]);
  return {
    mocks,
    cases: cases.map((each) => {
      const run = withImports(each.run);
      return { ...each, run, obstacle: each.obstacle ?? obstacleBehindImports(code, run, faked) };
    }),
    run: withImports(called),
    loading: withImports(loading.possible),
  };
}

/** What a case runs in the subject's own file. */
export function ownRunOf(code: Code, subject: Subject, { fn, member }: Case): Run {
  const { declaration, parameters, properties, seams, building } = subject;
  const needsInstance = !member || !isStatic(member);
  const parts = [...parameters, ...fn.parameters].flatMap((each) => [each, ...bindingElementsOf(code, each)]);
  return runFrom(
    code,
    [...(needsInstance ? building : []), subject.kind === 'class' || subject.kind === 'factory' ? fn : declaration],
    {
      self: subject.kind === 'class' && ts.isClassDeclaration(declaration) ? declaration : undefined,
      defaults: initialisersOf([...parts, ...properties]).filter((value) => !isLiteralDefault(value)),
      replaced: seams.map((seam) => (ts.isPropertyDeclaration(seam) ? (seam.initializer ?? seam) : seam)),
    },
  );
}

/** A default that is no dependency, so that the test may leave it. */
export function isLiteralDefault(value: ts.Expression): boolean {
  return !collect(unwrap(value), ts.isIdentifier).some(({ text }) => text !== 'undefined');
}

export function reaching(node: ts.Node): string {
  return `${quote(node)} in ${where(node)}`;
}

/** A base class, or what a decorator or other function of a library is given, has to look right. */
function isSeenByOthers(mention: ts.Node): boolean {
  const user = ts.findAncestor(
    mention,
    (each) => ts.isCallExpression(each) || ts.isHeritageClause(each) || ts.isFunctionLike(each),
  );
  return !!user && !ts.isFunctionLike(user);
}

/** The members that are taken from a parameter, in the list or by `const { deps = … } = props`. */
function bindingElementsOf(code: Code, parameter: ts.ParameterDeclaration): ts.BindingElement[] {
  const mentions = ts.isIdentifier(parameter.name) ? code.references.to(parameter).nodes : [];
  const holders = mentions.some(isWriteTarget)
    ? []
    : mentions.map(({ parent }) => parent).filter(ts.isVariableDeclaration);
  return [parameter, ...holders].flatMap(({ name }) => (ts.isObjectBindingPattern(name) ? [...name.elements] : []));
}

function initialisersOf(
  declarations: readonly { readonly initializer?: ts.Expression | undefined }[],
): ts.Expression[] {
  return declarations.flatMap(({ initializer }) => initializer ?? []);
}

interface Means {
  readonly loadable: Loadable;
  readonly setting: TestSetting;
  canMock(specifier: string): boolean;
}

function obstacleToLoading(code: Code, source: ts.SourceFile, loading: Loading, means: Means): string | undefined {
  const { loadable, setting, canMock } = means;
  const risk = [
    ownLoadRisk(code, loading, setting),
    ...requestsAtLoad(code, source).map((request) =>
      canMock(request.specifier) ? undefined : loadable.riskOf(request),
    ),
    ...importsAmong(code, loading.possible).map((use) =>
      canMock(use.specifier) ? undefined : loadRiskOf(code, use, loading),
    ),
  ].find(Boolean);
  return risk && `loading its module runs ${reaching(risk)}`;
}

function loadRiskOf(code: Code, use: ImportUse, loading: Loading): ts.Node | undefined {
  if (loading.onlyKeeps(use.node)) return undefined;
  const { harm, run } = behindImport(code, use);
  return harm ?? throwingPlaceIn(code, run);
}

function obstacleIn(code: Code, run: Run, loadable: Loadable, canMock: Means['canMock']): string | undefined {
  const harms = [
    ...globalsAmong(code, run).map(({ node, isReplaceable }) => (isReplaceable ? undefined : node)),
    ...importsAmong(code, run).map((use) => (canMock(use.specifier) ? undefined : behindImport(code, use).harm)),
    ...requestsAmong(code, run).map((request) => (canMock(request.specifier) ? undefined : loadable.riskOf(request))),
  ];
  const harm = harms.find(Boolean);
  if (harm) return `it still reaches ${reaching(harm)}`;
  return earlyReadObstacle(unfixedAmong(code, evaluatedEarly(code, run)));
}

/** A variable may also get the time or chance from a function of another module, as its own module loads. */
function obstacleBehindImports(code: Code, run: Run, faked: ReadonlySet<ImportUse>): string | undefined {
  const called = importsAmong(code, evaluatedEarly(code, run)).filter(
    (use) => !faked.has(use) && invocationOf(accessOn(use.node) ?? use.node),
  );
  return earlyReadObstacle(called.find((use) => unfixedAmong(code, behindImport(code, use).run))?.node);
}

function earlyReadObstacle(read: ts.Node | undefined): string | undefined {
  return read && `it depends on ${reaching(read)}, which is read before a test can fix it`;
}

function isMockable(code: Code, specifier: string, source: ts.SourceFile, setting: TestSetting): boolean {
  const { mocking, loadedForAll } = setting;
  if (mocking === 'none' || loadedForAll.has(source)) return false;
  // Node's cache has no place for a name with its prefix.
  if (isPlatformModule(specifier)) return mocking !== 'cache' || !specifier.includes(':');
  if (assetEndingOf(specifier) || code.snapshot.resolve(specifier, source.fileName)) return true;
  return !specifier.startsWith('.') && isInstalled(code, packageNameOf(specifier), source.fileName);
}

/** The calls of `require` inside functions. */
function requestsAmong(code: Code, run: Run): ModuleRequest[] {
  const [first] = run;
  return first ? code.modules.requestsIn(first.getSourceFile()).filter(({ node }) => run.has(node)) : [];
}

function modulesLoaded(code: Code, source: ts.SourceFile, called: Run): ModuleRequest[] {
  const requests = [...requestsAtLoad(code, source), ...requestsAmong(code, called)];
  const keys = requests.map((request) => code.modules.targetOf(request) ?? request.specifier);
  return requests.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
}

function isSameModule(code: Code, use: ImportUse, request: ModuleRequest): boolean {
  return use.module ? use.module === code.modules.targetOf(request) : use.specifier === request.specifier;
}

/** The members of a package's default export are replaced one by one. */
function isSameExport(a: ImportUse, b: ImportUse): boolean {
  const isByMember = !a.module && a.exported === 'default' && ts.isPropertyAccessExpression(a.node.parent);
  return isByMember ? a.node.parent.getText() === b.node.parent.getText() : a.exported === b.exported;
}
