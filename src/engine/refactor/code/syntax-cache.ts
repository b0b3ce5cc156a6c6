import ts from 'typescript';
import type { Steps } from '../../model/progress';
import type { Snapshot } from '../../project/snapshot';
import { isInType, isReference } from '../../syntax/expressions';
import { thisesIn } from '../../syntax/functions';
import { isJavaScript } from '../../syntax/nodes';
import { indexFile, type FileIndex, type ModuleRequest } from './file-index';
import { FilesByKey } from './files-by-key';
import { bindingsOf, type ImportBinding } from './modules';
import { namesLibrary } from './outside/packages';

/** A module that a test names in a string, with the path of the workspace file that the name leads to. */
export interface NamedModule {
  readonly literal: ts.StringLiteralLike;
  readonly target: string | undefined;
}

/** An import that leads to no file of the workspace. */
export interface UnresolvedRequest extends ModuleRequest {
  /** Whether its package is built in, or listed in a package.json. */
  readonly isLibrary: boolean;
  /** Whether it loads the module as the file loads, unlike an import of types. */
  readonly runs: boolean;
}

/** A file's imports, by the path of the workspace file that they name. */
export interface FileLinks {
  readonly requests: ReadonlyMap<string, readonly ModuleRequest[]>;
  /** The files that it loads at run time, which leaves out imports of types. */
  readonly loads: readonly string[];
  readonly unresolved: readonly UnresolvedRequest[];
  readonly namedInStrings: readonly NamedModule[];
  /** The imports in whose place a test runner's config loads a file of its own. */
  readonly replaced: readonly ModuleRequest[];
}

interface Imports {
  readonly links: WeakMap<ts.SourceFile, FileLinks>;
  /** By the path of the imported file. */
  readonly importers: FilesByKey;
}

const ASSET = /\.(?![cm]?[jt]sx?$)(json|s?css|less|svg|png|jpe?g|gif|webp|html|mdx?|vue|svelte|astro)$|\?/;

/** Indexes that depend on one file's text, and at most on the workspace's structure, and so outlive a snapshot. */
export class SyntaxCache {
  private readonly indexes = new WeakMap<ts.SourceFile, FileIndex>();
  private readonly thises = new WeakMap<ts.Node, readonly ts.ThisExpression[]>();
  private readonly byName = new FilesByKey();
  private readonly imports = new WeakMap<object, Imports>();

  *prepare(snapshot: Snapshot): Steps<void> {
    const { importers } = this.importsIn(snapshot);
    const missing = new Set([...this.byName.keepOnly(snapshot.files), ...importers.keepOnly(snapshot.files)]);
    for (const [done, source] of [...missing].entries()) {
      this.byName.include(source, (each) => this.indexOf(each).names.keys());
      importers.include(source, (each) => this.linksOf(each, snapshot).requests.keys());
      yield { phase: 'indexing', done, total: missing.size };
    }
  }

  indexOf(source: ts.SourceFile): FileIndex {
    let index = this.indexes.get(source);
    if (!index) this.indexes.set(source, (index = indexFile(source)));
    return index;
  }

  thisesIn(member: ts.Node): readonly ts.ThisExpression[] {
    let found = this.thises.get(member);
    if (!found) this.thises.set(member, (found = thisesIn(member)));
    return found;
  }

  linksOf(source: ts.SourceFile, snapshot: Snapshot): FileLinks {
    const known = this.importsIn(snapshot).links;
    let links = known.get(source);
    if (!links) known.set(source, (links = buildLinks(source, this.indexOf(source), snapshot)));
    return links;
  }

  filesNaming(name: string, { files }: Snapshot): ts.SourceFile[] {
    return this.byName.find(name, files, (each) => this.indexOf(each).names.keys());
  }

  filesImporting(file: string, snapshot: Snapshot): ts.SourceFile[] {
    const { importers } = this.importsIn(snapshot);
    return importers.find(file, snapshot.files, (each) => this.linksOf(each, snapshot).requests.keys());
  }

  private importsIn({ structure }: Snapshot): Imports {
    let imports = this.imports.get(structure);
    if (!imports) this.imports.set(structure, (imports = { links: new WeakMap(), importers: new FilesByKey() }));
    return imports;
  }
}

function buildLinks(source: ts.SourceFile, index: FileIndex, snapshot: Snapshot): FileLinks {
  const keepsAll = isJavaScript(source) || !!snapshot.optionsFor(source.fileName).verbatimModuleSyntax;
  const isValue = ({ name }: ImportBinding): boolean =>
    !!index.names.get(name?.text ?? '')?.some((node) => isReference(node) && !isInType(node));
  const runs = ({ node }: ModuleRequest): boolean => {
    if (ts.isCallExpression(node)) return ts.isIdentifier(node.expression);
    if (!ts.isImportDeclaration(node)) return !node.isTypeOnly;
    if (node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
    return keepsAll || !node.importClause || bindingsOf(node).some(isValue);
  };
  const targetOf = (specifier: string): string | undefined => snapshot.resolve(specifier, source.fileName)?.fileName;
  const requests = new Map<string, ModuleRequest[]>();
  const unresolved: UnresolvedRequest[] = [];
  for (const request of index.requests) {
    const { specifier } = request;
    const target = targetOf(specifier);
    if (target && !requests.get(target)?.push(request)) requests.set(target, [request]);
    if (target || ASSET.test(specifier)) continue;
    unresolved.push({ ...request, runs: runs(request), isLibrary: namesLibrary(snapshot, specifier, source.fileName) });
  }
  const strings = snapshot.roleOf(source.fileName) === 'test' ? index.moduleArguments : [];
  return {
    requests,
    unresolved,
    loads: [...requests].flatMap(([target, own]) => (own.some(runs) ? target : [])),
    replaced: index.requests.filter(({ specifier }) => snapshot.standInFor(specifier, source.fileName)),
    namedInStrings: strings.map((literal) => ({ literal, target: targetOf(literal.text) })),
  };
}
