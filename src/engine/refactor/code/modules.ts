import ts from 'typescript';
import type { Code } from './code';
import type { ModuleRequest } from './file-index';
import type { FileLinks } from './syntax-cache';

export type ImportBinding = ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier;

/** Which file imports which. */
export class Modules {
  constructor(private readonly code: Code) {}

  targetOf({ specifier, node }: ModuleRequest): ts.SourceFile | undefined {
    return this.code.snapshot.resolve(specifier, node.getSourceFile().fileName);
  }

  requestsIn(source: ts.SourceFile): readonly ModuleRequest[] {
    return this.code.syntax.indexOf(source).requests;
  }

  requestsFor(source: ts.SourceFile): readonly ModuleRequest[] {
    return this.code.once(requestsFor, source);
  }

  /** The files that have been asked to load by the time this one runs. Holds the file itself only in a cycle. */
  loadedBy(source: ts.SourceFile): ReadonlySet<ts.SourceFile> {
    return this.code.once(loadedBy, source);
  }

  /** Whether one of the two may run while the other is still loading. */
  inOneCycle(a: ts.SourceFile, b: ts.SourceFile): boolean {
    return this.loadedBy(b).has(a) && this.loaders(b).has(a);
  }

  /** The files that load this one at run time, directly or not. */
  loaders(source: ts.SourceFile): ReadonlySet<ts.SourceFile> {
    return this.code.once(loaders, source);
  }

  importersOf(source: ts.SourceFile): ts.SourceFile[] {
    return this.requestsFor(source).map(({ node }) => node.getSourceFile());
  }
}

export function bindingsOf({ importClause }: ts.ImportDeclaration): ImportBinding[] {
  const named = importClause?.namedBindings;
  const others = !named ? [] : ts.isNamespaceImport(named) ? [named] : named.elements;
  return importClause?.name ? [importClause, ...others] : [...others];
}

/** Everything that `next` leads to from the starts, which are left out unless the search comes back to them. */
export function reachable<T>(starts: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const found = new Set([...starts].flatMap((start) => [...next(start)]));
  for (const item of found) for (const further of next(item)) found.add(further);
  return found;
}

function allLinks({ snapshot, syntax }: Code): Map<string, FileLinks> {
  return new Map(snapshot.files.map((source) => [source.fileName, syntax.linksOf(source, snapshot)]));
}

function requestsFor({ snapshot, syntax }: Code, { fileName }: ts.SourceFile): ModuleRequest[] {
  return syntax
    .filesImporting(fileName, snapshot)
    .flatMap((importer) => syntax.linksOf(importer, snapshot).requests.get(fileName) ?? []);
}

function loadedBy(code: Code, source: ts.SourceFile): Set<ts.SourceFile> {
  const links = code.once(allLinks, undefined);
  return sourcesOf(
    code,
    reachable([source.fileName], (file) => links.get(file)?.loads ?? []),
  );
}

function loaders(code: Code, source: ts.SourceFile): Set<ts.SourceFile> {
  const direct = code.once(directLoaders, undefined);
  return sourcesOf(
    code,
    reachable([source.fileName], (file) => direct.get(file) ?? []),
  );
}

function directLoaders(code: Code): Map<string, string[]> {
  const byTarget = new Map<string, string[]>();
  for (const [file, { loads }] of code.once(allLinks, undefined)) {
    for (const target of loads) if (!byTarget.get(target)?.push(file)) byTarget.set(target, [file]);
  }
  return byTarget;
}

function sourcesOf({ snapshot }: Code, files: ReadonlySet<string>): Set<ts.SourceFile> {
  return new Set(snapshot.files.filter(({ fileName }) => files.has(fileName)));
}
