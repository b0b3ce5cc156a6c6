import path from 'node:path';
import ts from 'typescript';
import { declaresTests, type Runner, type Toolkit } from '../../../known/questions/runners';
import { isRequire } from '../../../syntax/expressions';
import type { Code } from '../../code/code';
import { isInstalled, manifestsAbove } from '../packages';
import { exampleFor, stemOf } from '../scaffold/placement';
import { runnerFor, runsAsNativeModule } from '../scaffold/runners';

/**
 * How a test replaces a module: with a call that the runner moves above the imports, with one that must precede a
 * dynamic import, or in the cache of `require`.
 */
export type Mocking = 'hoisted' | 'native' | 'cache' | 'none';

/** What a test of one module can count on in its project. */
export interface TestSetting {
  readonly runner: Runner;
  readonly example: ReturnType<typeof exampleFor>;
  readonly mocking: Mocking;
  readonly isCommonJs: boolean;
  /** Whether the runner's configuration gives every test a DOM. */
  readonly hasDom: boolean;
  /** The comment that gives this test one. */
  readonly domComment: string | undefined;
  /** The files and packages that the project's set-up file mocks for every test. */
  readonly mockedForAll: ReadonlySet<ts.SourceFile | string>;
  /** The files that it imports, which a test's own mocks come too late for. */
  readonly loadedForAll: ReadonlySet<ts.SourceFile>;
  loadsAsset(ending: string): boolean;
}

export function settingFor(code: Code, source: ts.SourceFile): TestSetting {
  const example = exampleFor(code, source);
  const runner = runnerFor(code, source, example?.test);
  const { toolkit } = runner;
  const isNative = runsAsNativeModule(code, runner, source.fileName);
  const isCommonJs = toolkit ? !!toolkit.loadsCommonJs && !isNative : runsAsCommonJs(code, source);
  const configuration = toolkit ? configurationText(code, toolkit, source) : '';
  const setUps = code.snapshot.files.filter((file) => isSetUpFile(code, file, configuration));
  const domPackages = Object.keys(toolkit?.domComments ?? {});
  const domPackage = domPackages.find((name) => isInstalled(code, name, source.fileName));
  return {
    runner,
    example,
    isCommonJs,
    mocking: !isCommonJs && usesRequire(code, source) ? 'none' : mockingOf(toolkit, isNative, isCommonJs),
    hasDom: /[eE]nvironment"?\s*:\s*["'`][\w-]*dom["'`]/.test(configuration),
    domComment: domPackage && toolkit?.domComments[domPackage],
    mockedForAll: new Set(setUps.flatMap((file) => modulesNamedIn(code, file))),
    loadedForAll: new Set(setUps.flatMap((file) => [...code.modules.loadedBy(file)])),
    loadsAsset: (ending) =>
      !!toolkit?.loadsAssets || (ending === 'json' && isCommonJs) || code.once(isLoadedByTests, ending),
  };
}

function mockingOf(toolkit: Toolkit | undefined, isNative: boolean, isCommonJs: boolean): Mocking {
  if (toolkit) return isNative ? 'native' : 'hoisted';
  return isCommonJs ? 'cache' : 'none';
}

/** A runner that loads ES modules leaves `require` to Node, and no mock gets in its way. */
function usesRequire({ modules }: Code, source: ts.SourceFile): boolean {
  return modules
    .requestsIn(source)
    .some(({ node }) => ts.isImportEqualsDeclaration(node) || (ts.isCallExpression(node) && isRequire(node)));
}

function runsAsCommonJs(code: Code, { fileName }: ts.SourceFile): boolean {
  if (/\.[cm][jt]s$/.test(fileName)) return /\.c[jt]s$/.test(fileName);
  if (code.snapshot.manifestFor(fileName)?.json.type === 'module') return false;
  const { module = ts.ModuleKind.CommonJS } = code.snapshot.optionsFor(fileName);
  const followsManifest = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return /\.jsx?$/.test(fileName) || module === ts.ModuleKind.CommonJS || followsManifest;
}

/** The runner's configuration files above the module, without their comments, and its settings in package.json. */
function configurationText(code: Code, { configPrefixes }: Toolkit, source: ts.SourceFile): string {
  const files = code.snapshot.files.filter(({ fileName }) => {
    const { dir, base } = path.posix.parse(fileName);
    return source.fileName.startsWith(`${dir}/`) && configPrefixes.some((prefix) => base.startsWith(prefix));
  });
  return [
    ...files.map(({ text }) => text.replace(/^\s*\/\/.*$/gm, '')),
    ...manifestsAbove(code, source.fileName).map(({ json }) => JSON.stringify(json)),
  ].join('\n');
}

function isSetUpFile(code: Code, file: ts.SourceFile, configuration: string): boolean {
  if (!code.isTest(file)) return false;
  const isNamed = configuration.includes(`/${path.posix.basename(file.fileName)}`) || /^setupTests$/.test(stemOf(file));
  return isNamed && !declaresTests(file.text);
}

function modulesNamedIn({ snapshot, syntax }: Code, file: ts.SourceFile): (ts.SourceFile | string)[] {
  return syntax
    .linksOf(file, snapshot)
    .namedInStrings.map(({ literal, target }) => (target ? snapshot.file(target) : undefined) ?? literal.text);
}

/** A test that imports a module which imports such an asset shows that the runner is set up for it. */
function isLoadedByTests(code: Code, ending: string): boolean {
  const { modules, snapshot } = code;
  return snapshot.files.some(
    (file) =>
      modules.requestsIn(file).some(({ specifier }) => specifier.endsWith(`.${ending}`)) &&
      modules.importersOf(file).some((importer) => code.isTest(importer) && declaresTests(importer.text)),
  );
}
