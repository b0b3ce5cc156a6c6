import ts from 'typescript';
import type { Steps } from '../model/progress';
import type { Snapshot } from '../project/snapshot';

export interface ModuleRequest {
  readonly specifier: string;
  readonly node: ts.ImportDeclaration | ts.ExportDeclaration | ts.ImportEqualsDeclaration | ts.CallExpression;
}

export interface FileIndex {
  /** Every identifier and short string literal, by its text. */
  readonly names: ReadonlyMap<string, readonly ts.Node[]>;
  readonly requests: readonly ModuleRequest[];
}

const LONGEST_NAME = 80;

/** Indexes that depend on one file's text alone, and so outlive a snapshot. */
export class SyntaxCache {
  private readonly indexes = new WeakMap<ts.SourceFile, FileIndex>();

  *prepare(snapshot: Snapshot): Steps<void> {
    const total = snapshot.files.length;
    for (const [done, source] of snapshot.files.entries()) {
      if (this.indexes.has(source)) continue;
      this.indexOf(source);
      yield { phase: 'indexing', done, total };
    }
  }

  indexOf(source: ts.SourceFile): FileIndex {
    let index = this.indexes.get(source);
    if (!index) this.indexes.set(source, (index = buildIndex(source)));
    return index;
  }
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
