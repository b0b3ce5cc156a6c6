import path from 'node:path';
import ts from 'typescript';
import type { Code } from '../../code/code';
import { refuse } from '../../refusal';
import { isJavaScript } from '../../../syntax/nodes';

export type RunnerName = 'vitest' | 'jest' | 'mocha' | 'node:test';

export interface Runner {
  readonly name: RunnerName;
  /** Where `describe` and the rest come from. Undefined where they are globals. */
  readonly module: string | undefined;
  /** Type packages that the file has to ask for itself, because the project's options leave them out. */
  readonly references: readonly string[];
}

const MODULES: Readonly<Record<RunnerName, string>> = {
  vitest: 'vitest',
  jest: '@jest/globals',
  mocha: 'mocha',
  'node:test': 'node:test',
};
const NAMES = Object.keys(MODULES) as readonly RunnerName[];

export function runnerNameFor(code: Code, source: ts.SourceFile, example: ts.SourceFile | undefined): RunnerName {
  const imported = NAMES.find((name) => imports(code, example, MODULES[name]));
  if (imported) return imported;
  for (const folder of foldersAbove(source.fileName)) {
    const json = code.snapshot.manifestFor(path.posix.join(folder, 'index.js'))?.json ?? {};
    const script = String((json.scripts as Record<string, unknown> | undefined)?.test ?? '');
    const packages = { ...(json.dependencies as object), ...(json.devDependencies as object) };
    const found =
      NAMES.find((name) => (name === 'node:test' ? / --test\b/.test(script) : script.includes(name))) ??
      NAMES.find((name) => name in packages || name in json);
    if (found) return found;
  }
  if (/\bjest\.\w/.test(example?.text ?? '')) return 'jest';
  if (/\bvi\.\w/.test(example?.text ?? '')) return 'vitest';
  if (!example) return 'node:test';
  return refuse(
    `${path.posix.basename(example.fileName)} uses neither Vitest, Jest, Mocha nor node:test, as far as package.json shows.`,
    'Name the runner there.',
  );
}

/** How the file at `file` gets the runner's functions. Refuses where it could not compile for want of their types. */
export function runnerFor(
  code: Code,
  name: RunnerName,
  source: ts.SourceFile,
  file: string,
  example: ts.SourceFile | undefined,
): Runner {
  const { snapshot } = code;
  const module = MODULES[name];
  const prefersGlobals = (name === 'jest' || name === 'mocha') && !imports(code, example, module);
  if (isJavaScript(source) && !snapshot.optionsFor(file).checkJs) {
    return { name, module: prefersGlobals ? undefined : module, references: [] };
  }
  const installed = (dependency: string): boolean =>
    foldersAbove(file).some((folder) =>
      snapshot.exists(path.posix.join(folder, 'node_modules', dependency, 'package.json')),
    );
  const types = name === 'node:test' ? 'node' : name;
  const loaded = snapshot
    .programFor(file)
    .getSourceFiles()
    .some(({ fileName }) => fileName.includes(`/@types/${types}/`));
  const references = loaded ? [] : [types];
  const hasTypes = installed(`@types/${types}`);
  if (prefersGlobals && hasTypes) return { name, module: undefined, references };
  if (name === 'vitest' || name === 'jest' ? installed(module) : hasTypes) {
    return { name, module, references: name === 'node:test' ? references : [] };
  }
  return refuse(
    `The test could not compile, because ${name === 'vitest' ? name : `@types/${types}`} is not installed. Install it first.`,
  );
}

function imports(code: Code, source: ts.SourceFile | undefined, module: string): boolean {
  return !!source && code.modules.requestsIn(source).some(({ specifier }) => specifier === module);
}

function foldersAbove(file: string): string[] {
  const folder = path.posix.dirname(file);
  return folder === file || folder === '.' ? [] : [folder, ...foldersAbove(folder)];
}
