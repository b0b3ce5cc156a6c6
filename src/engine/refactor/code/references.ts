import ts from 'typescript';
import {
  accessOn,
  dottedName,
  invocationOf,
  isInType,
  isMemberAccess,
  isReference,
  keyOf,
  unwrap,
} from '../../syntax/expressions';
import { functionOf, type FunctionNode } from '../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf } from '../../syntax/nodes';
import type { Code } from './code';
import { bindingsOf } from './modules';

interface Export {
  readonly source: ts.SourceFile;
  readonly name: string;
}

export interface Mentions {
  /** Expressions and type names that stand for the declaration, under whatever name it was imported. */
  readonly nodes: readonly ts.Node[];
  /** Places where a whole module that exports it is used as a value. */
  readonly inNamespace: readonly { readonly node: ts.Node; readonly key: string }[];
  readonly exported: boolean;
  /** Each module that exports it, barrels too, with the name that it has there. */
  readonly exports: readonly Export[];
}

/** Finds declarations from names, and names from declarations. */
export class References {
  constructor(private readonly code: Code) {}

  /** The symbol in scope: for an imported name, the import. */
  localSymbolOf(node: ts.Node): ts.Symbol | undefined {
    return this.code.once(localSymbolOf, node);
  }

  /** The symbol behind all imports. Undefined where an import does not resolve. */
  symbolOf(node: ts.Node): ts.Symbol | undefined {
    return this.behindImports(this.localSymbolOf(ts.isExpression(node) ? unwrap(node) : node));
  }

  behindImports(local: ts.Symbol | undefined): ts.Symbol | undefined {
    const { checker } = this.code;
    const symbol = local && local.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local;
    return !symbol || checker.isUnknownSymbol(symbol) ? undefined : checker.getExportSymbolOfSymbol(symbol);
  }

  declarationsOf(node: ts.Node): readonly ts.Declaration[] {
    return this.symbolOf(node)?.declarations ?? [];
  }

  declarationOf(node: ts.Node): ts.Declaration | undefined {
    const symbol = this.symbolOf(node);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  /** The workspace function that an expression is or names: the implementation, where it has overloads. */
  functionNamed(expression: ts.Expression): FunctionNode | undefined {
    const node = unwrap(expression);
    const candidates = ts.isFunctionLike(node) ? [node] : this.declarationsOf(node);
    return candidates.flatMap(
      (found) => (this.code.owns(found) && !ts.isParameter(found) && functionOf(found)) || [],
    )[0];
  }

  /** The places that use a whole `import * as` namespace, and not just one member of it. */
  valuesOfNamespace(binding: ts.NamespaceImport): readonly ts.Node[] {
    return this.code.once(valueUsesOfNamespace, binding);
  }

  /** All mentions of a variable, parameter, function or class, or of an `export default` expression. */
  to(declaration: ts.Node): Mentions {
    return this.code.once(mentionsOf, declaration);
  }
}

function localSymbolOf(code: Code, node: ts.Node): ts.Symbol | undefined {
  const { checker } = code;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return checker.resolveName(parent.name.text, parent, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  }
  if (ts.isBindingElement(node)) {
    const key = node.propertyName ?? node.name;
    return ts.isIdentifier(key) ? checker.getTypeAtLocation(node.parent).getProperty(key.text) : undefined;
  }
  return (
    ownStaticAt(code, node) ??
    checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node)
  );
}

/** `Db.member`, where the class declares the member itself. The checker would work out the member's type first. */
function ownStaticAt({ references }: Code, node: ts.Node): ts.Symbol | undefined {
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  if (!ts.isIdentifier(node.name) || isJavaScript(node) || isInType(node)) return undefined;
  const owner = references.symbolOf(node.expression);
  const member = owner && owner.flags & ts.SymbolFlags.Class ? owner.exports?.get(node.name.escapedText) : undefined;
  return member?.valueDeclaration && ts.isClassElement(member.valueDeclaration) ? member : undefined;
}

function mentionsOf(code: Code, declaration: ts.Node): Mentions {
  const search = new MentionSearch(code, declaration);
  if (ts.isExportAssignment(declaration)) search.followAssignment(declaration);
  else search.followBinding(declaration);
  const { nodes, inNamespace, exported, exports } = search;
  return { nodes: [...nodes], inNamespace, exported, exports };
}

class MentionSearch {
  readonly nodes = new Set<ts.Node>();
  readonly inNamespace: { node: ts.Node; key: string }[] = [];
  readonly exports: Export[] = [];
  exported = false;
  private readonly followed = new Set<string>();

  constructor(
    private readonly code: Code,
    private readonly target: ts.Node,
  ) {}

  followBinding(declaration: ts.Node): void {
    const source = declaration.getSourceFile();
    const statement = statementOf(declaration);
    this.followName(declaration, statement);
    if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return;
    const exportName = hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? 'default' : (nameOf(declaration) ?? '');
    if (statement.parent === source) this.followExport(source, exportName);
    else this.followMember(exportName);
  }

  followAssignment(assignment: ts.ExportAssignment): void {
    const source = assignment.getSourceFile();
    this.followExport(source, 'default');
    if (!assignment.isExportEquals) return;
    for (const { node } of this.code.modules.requestsFor(source)) {
      if (ts.isImportEqualsDeclaration(node)) this.followBinding(node);
      else if (ts.isCallExpression(node)) this.nodes.add(node);
    }
  }

  private followName(declaration: ts.Node, statement: ts.Node): void {
    const source = declaration.getSourceFile();
    const isTopLevel = statement.parent === source;
    const isGlobal = isTopLevel && !ts.isExternalModule(source) && !this.isCommonJs(source);
    const name = nameOf(declaration);
    const namesakes = name ? this.code.named(name, isGlobal ? undefined : source) : [];
    const isAlone = isTopLevel && !isGlobal && !namesakes.some((node) => isRival(node, declaration));
    for (const node of namesakes.filter(isReference)) {
      if (ts.isExportSpecifier(node.parent)) {
        if (isTopLevel) this.followExport(source, node.parent.name.text);
      } else if ((isAlone && isPlainRead(node)) || this.isBoundBy(node, declaration, statement, isGlobal)) {
        this.addMention(node);
      }
    }
  }

  private addMention(node: ts.Identifier): void {
    if (ts.isExportAssignment(node.parent)) this.followAssignment(node.parent);
    else if (!ts.isJsxClosingElement(node.parent)) this.nodes.add(node);
  }

  private isBoundBy(node: ts.Identifier, declaration: ts.Node, statement: ts.Node, isGlobal: boolean): boolean {
    const scope = ts.isVariableStatement(statement) ? node.getSourceFile() : statement.parent;
    if (!isGlobal && !contains(scope, node)) return false;
    const symbol = this.code.references.localSymbolOf(node);
    return !!symbol?.declarations?.some((found) => found === declaration || found === this.target);
  }

  private followExport(source: ts.SourceFile, name: string): void {
    this.exported = true;
    if (!this.isNew(`${source.fileName}#${name}`)) return;
    this.exports.push({ source, name });
    for (const { node } of this.code.modules.requestsFor(source)) {
      const importer = node.getSourceFile();
      if (ts.isImportDeclaration(node)) {
        for (const binding of bindingsOf(node)) {
          if (ts.isNamespaceImport(binding)) this.followNamespace(binding, name);
          else if (importedName(binding) === name) this.followBinding(binding);
        }
      } else if (!ts.isExportDeclaration(node)) {
        this.followMember(name);
        if (ts.isCallExpression(node)) this.inNamespace.push({ node, key: name });
      } else if (!node.exportClause) {
        if (name !== 'default') this.followExport(importer, name);
      } else if (ts.isNamespaceExport(node.exportClause)) {
        this.exports.push({ source: importer, name });
        this.followMember(name);
      } else {
        const matching = node.exportClause.elements.filter((element) => importedName(element) === name);
        for (const element of matching) this.followExport(importer, element.name.text);
      }
    }
  }

  private followNamespace(binding: ts.NamespaceImport, key: string): void {
    this.followMember(key);
    for (const node of this.code.references.valuesOfNamespace(binding)) this.inNamespace.push({ node, key });
  }

  private followMember(name: string): void {
    this.exported = true;
    if (!this.isNew(`.${name}`)) return;
    for (const { parent } of this.code.named(name)) {
      const qualified = isMemberAccess(parent) ? keyOf(parent) === name && dottedName(parent.expression) : false;
      if (!qualified && !(ts.isQualifiedName(parent) && parent.right.text === name)) continue;
      if (this.code.references.declarationsOf(parent).some((found) => found === this.target)) this.nodes.add(parent);
    }
  }

  private isCommonJs(source: ts.SourceFile): boolean {
    return this.code.modules.requestsIn(source).length > 0 || this.code.named('exports', source).length > 0;
  }

  private isNew(key: string): boolean {
    return !this.followed.has(key) && !!this.followed.add(key);
  }
}

/** Whether the name is that of another declaration, which could hide this one or merge with it. */
function isRival(name: ts.Node, declaration: ts.Node): boolean {
  const parent = name.parent as ts.NamedDeclaration;
  return parent.name === name && parent !== declaration && !ts.isPropertyAccessExpression(parent);
}

/** A place where a name can only mean a value in scope, unlike a type, a tag or a label. */
function isPlainRead(node: ts.Node): boolean {
  return !!(accessOn(node) ?? invocationOf(node)) && !isInType(node);
}

function valueUsesOfNamespace(code: Code, binding: ts.NamespaceImport): ts.Node[] {
  return code.named(binding.name.text, binding.getSourceFile()).filter((node) => {
    if (!isReference(node) || isInType(node)) return false;
    if (ts.isExportSpecifier(node.parent) || ts.isExportAssignment(node.parent)) return false;
    const access = accessOn(node);
    if (access && keyOf(access) !== undefined) return false;
    return !!code.references.localSymbolOf(node)?.declarations?.includes(binding);
  });
}

export function importedName(binding: ts.ImportClause | ts.ImportSpecifier | ts.ExportSpecifier): string {
  return ts.isImportClause(binding) ? 'default' : (binding.propertyName ?? binding.name).text;
}

/** The statement that carries a declaration's `export` keyword. */
export function statementOf(declaration: ts.Node): ts.Node {
  if (ts.isBindingElement(declaration)) return statementOf(declaration.parent.parent);
  if (ts.isVariableDeclaration(declaration)) return declaration.parent.parent;
  if (ts.isClassExpression(declaration) || ts.isFunctionExpression(declaration)) return declaration;
  return ts.findAncestor(declaration, ts.isImportDeclaration) ?? declaration;
}
