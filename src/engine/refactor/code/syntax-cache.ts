import ts from 'typescript';
import type { Steps } from '../../model/progress';
import type { Snapshot } from '../../project/snapshot';
import { bindingsOf, type ImportBinding } from './modules';
import { FilesByKey } from './files-by-key';
import { isInType, isReference } from '../../syntax/expressions';
import { thisesIn } from '../../syntax/functions';
import { isJavaScript } from '../../syntax/nodes';

export interface ModuleRequest {
  readonly specifier: string;
  readonly node: ts.ImportDeclaration | ts.ExportDeclaration | ts.ImportEqualsDeclaration | ts.CallExpression;
}

export interface FileIndex {
  /** Every identifier and short string literal, by its text. */
  readonly names: ReadonlyMap<string, readonly ts.Node[]>;
  readonly requests: readonly ModuleRequest[];
}

/** A file's imports, by the path of the workspace file that they name. */
export interface FileLinks {
  readonly requests: ReadonlyMap<string, readonly ModuleRequest[]>;
  /** The files that it loads at run time, which leaves out imports of types. */
  readonly loads: readonly string[];
}

interface Imports {
  readonly links: WeakMap<ts.SourceFile, FileLinks>;
  /** By the path of the imported file. */
  readonly importers: FilesByKey;
}

const LONGEST_NAME = 80;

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
    if (!index) this.indexes.set(source, (index = buildIndex(source)));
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
  const requests = new Map<string, ModuleRequest[]>();
  for (const request of index.requests) {
    const target = snapshot.resolve(request.specifier, source.fileName)?.fileName;
    if (target && !requests.get(target)?.push(request)) requests.set(target, [request]);
  }
  return { requests, loads: [...requests].flatMap(([target, own]) => (own.some(runs) ? target : [])) };
}

function buildIndex(source: ts.SourceFile): FileIndex {
  const names = new Map<string, ts.Node[]>();
  const requests: ModuleRequest[] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isMemberName(node) && !ts.isStringLiteralLike(node)) return ts.forEachChild(node, visit);
    const { text } = node;
    const request = ts.isStringLiteralLike(node) && requestOf(node);
    if (request) requests.push({ specifier: text, node: request });
    else if (names.has(text)) names.get(text)?.push(node);
    else if (text.length <= LONGEST_NAME || ts.isMemberName(node)) names.set(text, [node]);
  };
  visit(source);
  return { names, requests };
}

function requestOf({ parent }: ts.StringLiteralLike): ModuleRequest['node'] | undefined {
  if (ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) return parent;
  if (ts.isExternalModuleReference(parent)) return parent.parent;
  if (!ts.isCallExpression(parent)) return undefined;
  const callee = parent.expression;
  const loads = callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === 'require');
  return loads ? parent : undefined;
}
