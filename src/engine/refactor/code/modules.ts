import ts from 'typescript';
import type { ModuleRequest } from '../syntax-cache';
import { isInType, isReference } from '../syntax/expressions';
import { isJavaScript } from '../syntax/nodes';
import type { Code } from './code';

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
    return this.code.once(requestsByTarget, undefined).get(source) ?? [];
  }

  /** The files that have been asked to load by the time this one runs. Holds the file itself only in a cycle. */
  loadedBy(source: ts.SourceFile): ReadonlySet<ts.SourceFile> {
    return this.code.once(loadedBy, source);
  }

  /** Whether one of the two may run while the other is still loading. */
  inOneCycle(a: ts.SourceFile, b: ts.SourceFile): boolean {
    return this.loadedBy(a).has(b) && this.loadedBy(b).has(a);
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

function requestsByTarget(code: Code): Map<ts.SourceFile, ModuleRequest[]> {
  const byTarget = new Map<ts.SourceFile, ModuleRequest[]>();
  for (const source of code.snapshot.files) {
    for (const request of code.modules.requestsIn(source)) {
      const target = code.modules.targetOf(request);
      if (target && !byTarget.get(target)?.push(request)) byTarget.set(target, [request]);
    }
  }
  return byTarget;
}

function loadedBy(code: Code, source: ts.SourceFile): Set<ts.SourceFile> {
  return reachable([source], (file) => code.once(directLoads, file));
}

function loaders(code: Code, source: ts.SourceFile): Set<ts.SourceFile> {
  return reachable([source], (file) =>
    code.modules.importersOf(file).filter((importer) => code.once(directLoads, importer).includes(file)),
  );
}

function directLoads(code: Code, source: ts.SourceFile): ts.SourceFile[] {
  const keepsAll = isJavaScript(source) || !!code.optionsAt(source).verbatimModuleSyntax;
  const isValue = (binding: ImportBinding): boolean =>
    code.named(binding.name?.text ?? '', source).some((node) => isReference(node) && !isInType(node));
  const loads = ({ node }: ModuleRequest): boolean => {
    if (ts.isCallExpression(node)) return ts.isIdentifier(node.expression);
    if (!ts.isImportDeclaration(node)) return !node.isTypeOnly;
    if (node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
    return keepsAll || !node.importClause || bindingsOf(node).some(isValue);
  };
  return code.modules.requestsIn(source).flatMap((request) => (loads(request) && code.modules.targetOf(request)) || []);
}
