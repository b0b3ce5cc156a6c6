import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { onTestFinished } from 'vitest';
import { normalizePath, relativePath } from '../../../src/engine/project/files/paths';
import type { Snapshot } from '../../../src/engine/project/snapshot';
import { Workspace } from '../../../src/engine/project/workspace';
import { libraries, MemoryFileSystem, ROOT } from '../../support/fixture';

export type Files = Record<string, string | Uint8Array | object>;

const isContent = (value: unknown): value is string | Uint8Array =>
  typeof value === 'string' || value instanceof Uint8Array;
const contents = (files: Files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, value]) => [name, isContent(value) ? value : JSON.stringify(value)]),
  );

/** A tsconfig.json with the smallest standard library, which keeps the checker quick. */
export const config = (options: object = {}, rest: object = {}) => ({
  compilerOptions: { lib: ['es5'], types: [], ...options },
  ...rest,
});

/** A workspace of exactly these files. Objects are written as JSON. */
export function inMemory(files: Files, { roots = [ROOT], caseSensitive = true } = {}) {
  const disk = new MemoryFileSystem(contents(files), caseSensitive);
  const workspace = new Workspace({ roots, fileSystem: disk, libraries });
  return { disk, workspace, snapshot: workspace.snapshot() };
}

/** A real folder with these files, removed after the test. */
export function temporaryFolder(files: Files) {
  const folder = normalizePath(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unglobal-'))));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(contents(files))) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export const at = (name: string) => `${ROOT}/${name}`;

export const namesOf = (snapshot: Snapshot) =>
  snapshot.files.map(({ fileName }) => relativePath(snapshot.roots[0], fileName));

/** The codes of a file's compile errors, as its own project sees them. */
export function errorsIn(snapshot: Snapshot, file: string) {
  const program = snapshot.programFor(file);
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is not in its program.`);
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    ({ code }) => code,
  );
}

/** The file that declares the first name which `file` imports, according to the checker of the whole workspace. */
export function originOfImport(snapshot: Snapshot, file: string) {
  const checker = snapshot.program.getTypeChecker();
  const bindings = snapshot.file(file)!.statements.find(ts.isImportDeclaration)!.importClause!
    .namedBindings as ts.NamedImports;
  return checker
    .getAliasedSymbol(checker.getSymbolAtLocation(bindings.elements[0].name)!)
    .declarations?.[0].getSourceFile().fileName;
}
