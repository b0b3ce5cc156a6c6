import ts from 'typescript';
import type { Manifests } from './manifests';
import { isAtLeast, missingStrictChecks, type CompilerVersion } from '../../known/questions/compiler';
import { readCompilerVersion, withCompilerVersion } from './compiler-version';

/** For files that no config covers: accept as much code as possible. */
export function inferredOptions(): ts.CompilerOptions {
  return {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: ts.JsxEmit.Preserve,
    allowJs: true,
    allowImportingTsExtensions: true,
    strict: false,
    types: ['*'],
  };
}

/** The options as the project's own compiler reads them. Version 6 changed several defaults. */
export function withProjectDefaults(
  options: ts.CompilerOptions,
  folder: string,
  manifests: Manifests,
): ts.CompilerOptions {
  const version = readCompilerVersion(folder, manifests);
  const isOld = version === undefined ? needsOldCompiler(options) : !isAtLeast(version, '6.0');
  return withCompilerVersion(isOld ? withEarlierDefaults(options, version) : options, version);
}

function withEarlierDefaults(options: ts.CompilerOptions, version: CompilerVersion): ts.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const forNode =
    options.module !== undefined && options.module >= ModuleKind.Node16 && options.module <= ModuleKind.NodeNext;
  const nodeTarget = options.module === ModuleKind.NodeNext ? ScriptTarget.ESNext : ScriptTarget.ES2022;
  const target = options.target || (forNode ? nodeTarget : ScriptTarget.ES5);
  const module = options.module ?? (target === ScriptTarget.ES5 ? ModuleKind.CommonJS : ModuleKind.ES2015);
  return {
    strict: false,
    types: ['*'],
    noUncheckedSideEffectImports: false,
    ...Object.fromEntries(missingStrictChecks(version).map((option) => [option, false])),
    // `allowSyntheticDefaultImports` stays on: a bundler follows such an import, so it may lead to a caller.
    ...(forNode || module === ModuleKind.Preserve
      ? {}
      : { moduleResolution: ModuleResolutionKind.Node10, esModuleInterop: false }),
    ...withoutUnset(options),
    target,
    module,
  };
}

/** The options for a program that holds more than the config lists, and that never emits. */
export function forChecking(options: ts.CompilerOptions): ts.CompilerOptions {
  return {
    ...options,
    allowJs: true,
    allowNonTsExtensions: true,
    maxNodeModuleJsDepth: 0,
    jsx: options.jsx === ts.JsxEmit.ReactJSXDev ? ts.JsxEmit.ReactJSX : options.jsx,
    declaration: options.declaration || options.composite,
    noEmit: true,
    ignoreDeprecations: '6.0',
    ...{ composite: undefined, incremental: undefined, tsBuildInfoFile: undefined, emitDeclarationOnly: undefined },
    ...{ rootDir: undefined, outFile: undefined, importHelpers: undefined, plugins: undefined },
    ...{ noCheck: undefined, noResolve: undefined, traceResolution: undefined },
  };
}

/** Options under which the code of all the projects has a meaning. The first project settles conflicts. */
export function mergedOptions(projects: readonly ts.CompilerOptions[], folder: string): ts.CompilerOptions {
  const union = (lists: readonly (readonly string[] | undefined)[]): string[] => [
    ...new Set(lists.flatMap((list) => list ?? [])),
  ];
  return {
    ...projects[0],
    lib: union(projects.map((options) => options.lib ?? [ts.getDefaultLibFileName(options)])),
    types: union(projects.map((options) => options.types)),
    typeRoots: union(
      projects.map((options) => ts.getEffectiveTypeRoots(options, { getCurrentDirectory: () => folder })),
    ),
    jsx: projects.find((options) => options.jsx)?.jsx,
    experimentalDecorators: projects.some((options) => options.experimentalDecorators),
  };
}

function withoutUnset(options: ts.CompilerOptions): ts.CompilerOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as ts.CompilerOptions;
}

/** Version 6 rejects these options unless it is told to ignore their deprecation. */
function needsOldCompiler(options: ts.CompilerOptions): boolean {
  if (options.ignoreDeprecations === '6.0') return false;
  return (
    (options.target !== undefined && options.target <= ts.ScriptTarget.ES5) ||
    options.moduleResolution === ts.ModuleResolutionKind.Node10 ||
    options.moduleResolution === ts.ModuleResolutionKind.Classic ||
    [options.baseUrl, options.downlevelIteration, options.outFile].some((value) => value !== undefined)
  );
}
