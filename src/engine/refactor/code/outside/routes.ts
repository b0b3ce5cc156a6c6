import path from 'node:path';
import ts from 'typescript';
import { isRemoteCallDirective } from '../../../known/questions/frameworks';
import { pathLoadersOf, type PathLoader } from '../../../known/questions/loading';
import { where } from '../../../syntax/nodes';
import type { Code } from '../code';
import { hostCallsIn } from './extension-entry';
import { loadersOf } from './loaders';
import { dependsOn, packageFolderOf } from './packages';

/** The framework that finds a file by its path. The file need not exist. */
export function frameworkLoading(code: Code, file: string): PathLoader | undefined {
  const folder = packageFolderOf(code.snapshot, file);
  return code
    .once(loadersOfPackage, folder)
    .find((loader) => loader.loads(path.posix.relative(`/${folder}`, `/${file}`)));
}

/** Whether the file is loaded by a framework or an editor alone, and by one that passes over an export which it does not know. */
export function isRouteOpenToExports(code: Code, source: ts.SourceFile): boolean {
  if (code.once(hostCallsIn, source)) return true;
  const { fileName } = source;
  const folder = packageFolderOf(code.snapshot, fileName);
  const relative = path.posix.relative(`/${folder}`, `/${fileName}`);
  const frameworks = code.once(loadersOfPackage, folder).filter((loader) => loader.loads(relative));
  const isOpen = frameworks.length > 0 && frameworks.every((loader) => loader.ignoresOtherExports(relative));
  return isOpen && !remoteCallDirectiveOf(source) && loadersOf(code, fileName).every(({ givesModule }) => givesModule);
}

export interface ServerComponents {
  readonly clientDirective: string;
  runsOnServer(file: string): boolean;
}

/** How the framework of the file's package tells server components from the others, if it has any. */
export function serverComponentsAt(code: Code, file: string): ServerComponents | undefined {
  const folder = packageFolderOf(code.snapshot, file);
  const loader = code.once(loadersOfPackage, folder).find(({ clientDirective }) => clientDirective);
  if (!loader?.clientDirective) return undefined;
  return {
    clientDirective: loader.clientDirective,
    runsOnServer: (other) => loader.runsOnServer(path.posix.relative(`/${folder}`, `/${other}`)),
  };
}

/** Who would load a new file just because of where it is, as a message names them. */
export function loaderOfNewFile(code: Code, file: string): string | undefined {
  const loader = loadersOf(code, file).find(({ listsFolder }) => listsFolder);
  return frameworkLoading(code, file)?.name ?? (loader && where(loader.node));
}

/** The directive that makes a module's exports, or one function, callable over the network. */
export function remoteCallDirectiveOf({ statements }: ts.SourceFile | ts.Block): string | undefined {
  for (const statement of statements) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) return undefined;
    if (isRemoteCallDirective(statement.expression.text)) return statement.expression.text;
  }
  return undefined;
}

/** Whether a framework builds the browser's bundle from the file by removing some exports, with what only they use. */
export function hasServerOnlyPart(code: Code, source: ts.SourceFile): boolean {
  const names = frameworkLoading(code, source.fileName)?.serverOnlyExports ?? [];
  return names.some((name) => code.named(name, source).length > 0);
}

function loadersOfPackage({ snapshot }: Code, folder: string): PathLoader[] {
  return pathLoadersOf({
    dependsOn: (name) => dependsOn(snapshot, `${folder}/package.json`, name),
    hasFile: (name) => snapshot.exists(`${folder}/${name}`),
  });
}
