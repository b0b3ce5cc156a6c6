import path from 'node:path';
import ts from 'typescript';
import type { Code } from '../../code/code';
import { refuse } from '../../refusal';
import { isJavaScript } from '../../../syntax/nodes';
import { isInstalled, manifestsAbove } from '../packages';
import { builtInRunner, knownRunners, runnerBehindSpies, type Runner } from '../../../known/questions/runners';

/** How one test file gets the functions of its runner. */
export interface RunnerAccess {
  readonly runner: Runner;
  /** Where `describe` and the rest come from. Undefined where they are globals. */
  readonly module: string | undefined;
  /** Type packages that the file has to ask for itself, because the project's options leave them out. */
  readonly references: readonly string[];
}

export function runnerFor(code: Code, source: ts.SourceFile, example: ts.SourceFile | undefined): Runner {
  const found =
    knownRunners().find(({ module }) => imports(code, example, module)) ??
    runnerOfPackages(code, source) ??
    (example ? runnerBehindSpies(example.text) : builtInRunner());
  if (found) return found;
  const names = knownRunners().map(({ name }) => name);
  return refuse(
    `${path.posix.basename((example ?? source).fileName)} uses neither ${names.slice(0, -1).join(', ')} nor ${names.at(-1)}, as far as package.json shows.`,
    'Name the runner there.',
  );
}

/** The runner that the nearest package.json starts, depends on or configures. */
function runnerOfPackages(code: Code, source: ts.SourceFile): Runner | undefined {
  for (const { json } of manifestsAbove(code, source.fileName)) {
    const script = String((json.scripts as Record<string, unknown> | undefined)?.test ?? '');
    const keys = { ...json, ...(json.dependencies as object), ...(json.devDependencies as object) };
    const found =
      knownRunners().find(({ command }) => command.test(script)) ??
      knownRunners().find(({ packageName }) => packageName && packageName in keys);
    if (found) return found;
  }
  return undefined;
}

/** How the file at `file` gets the runner's functions. Refuses where it could not compile for want of their types. */
export function accessTo(
  code: Code,
  runner: Runner,
  source: ts.SourceFile,
  file: string,
  example: ts.SourceFile | undefined,
): RunnerAccess {
  const { module, types, moduleTypes } = runner;
  const isNative = runsAsNativeModule(code, runner, file);
  const prefersGlobals = runner.prefersGlobals && !isNative && !imports(code, example, module);
  if (isJavaScript(source) && !code.snapshot.optionsFor(file).checkJs) {
    return { runner, module: prefersGlobals ? undefined : module, references: [] };
  }
  const typesPackage = types && !isNative ? `@types/${types}` : module;
  const hasTypes = isInstalled(code, typesPackage, file);
  const references = types && !isLoaded(code, typesPackage, file) ? [types] : [];
  if (prefersGlobals && hasTypes) return { runner, module: undefined, references };
  const canImport = moduleTypes === 'bundled' ? isInstalled(code, module, file) : hasTypes;
  if (!canImport) refuse(`The test could not compile, because ${typesPackage} is not installed.`, 'Install it first.');
  return { runner, module, references: moduleTypes === 'ambient' ? references : [] };
}

export function isLoaded({ snapshot }: Code, dependency: string, file: string): boolean {
  return snapshot
    .programFor(file)
    .getSourceFiles()
    .some(({ fileName }) => fileName.includes(`/${dependency}/`));
}

function imports(code: Code, source: ts.SourceFile | undefined, module: string): boolean {
  return !!source && code.modules.requestsIn(source).some(({ specifier }) => specifier === module);
}

/** Whether the runner may load the test as a native ES module, which gets only some of its globals. */
export function runsAsNativeModule(code: Code, { nativeModules }: Runner, file: string): boolean {
  if (!nativeModules) return false;
  const manifests = manifestsAbove(code, file);
  if (/\.m[jt]s$/.test(file) || manifests[0]?.json.type === 'module') return true;
  const configs = code.snapshot.files.filter(({ fileName }) =>
    path.posix.basename(fileName).startsWith(nativeModules.configPrefix),
  );
  const texts = [...manifests.map(({ json }) => JSON.stringify(json)), ...configs.map(({ text }) => text)];
  return texts.some((text) => nativeModules.signs.some((sign) => text.includes(sign)));
}
