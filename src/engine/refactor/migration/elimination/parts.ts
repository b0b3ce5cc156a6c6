import ts from 'typescript';
import { isPublic, isStatic } from '../../../syntax/classes';
import { isInType, isMemberAccess, isWriteTarget, unwrap } from '../../../syntax/expressions';
import { enclosingFunction, functionOf, thisesIn, topStatementOf } from '../../../syntax/functions';
import { contains, nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { statementOf } from '../../code/references';
import { refuse } from '../../refusal';
import { usesOf } from '../singleton/singleton';
import { declarationsIn, isDefaultExportOfName, valueOf, type SharedObject } from './shared-object';

/** The code that keeps a global and hands it out, which leaves its module together. */
export class Parts {
  /** The accessor and its slot, what resets them, and what only they use. */
  readonly declarations = new Set<ts.Declaration>();
  /** Top-level statements that set the object up. */
  readonly statements = new Set<ts.Statement>();
  private readonly home: ts.SourceFile;

  constructor(
    private readonly code: Code,
    private readonly shared: SharedObject,
  ) {
    this.home = shared.accessor.getSourceFile();
    this.declarations.add(shared.accessor);
    const others = declarationsIn(this.home);
    const slots = others.filter((each) => this.isSlot(each));
    for (const slot of slots) this.declarations.add(slot);
    for (const use of slots.flatMap((slot) => this.usesOf(slot))) this.takeAlong(use, others);
    for (let size = 0; size < this.declarations.size + this.statements.size;) {
      size = this.declarations.size + this.statements.size;
      this.grow(others);
    }
    this.guard();
  }

  /** The whole statements and members, in source order. */
  nodes(): ts.Node[] {
    return [...[...this.declarations].map(statementOf), ...this.statements].sort((a, b) => a.pos - b.pos);
  }

  has(node: ts.Node): boolean {
    return [...this.declarations, ...this.statements].some((part) => contains(part, node));
  }

  /** Whether the module has nothing else, and so does a composition root's job already. */
  fillsModule(): boolean {
    const nodes = this.nodes();
    const isLeft = (statement: ts.Statement): boolean =>
      !nodes.includes(statement) && !isOnlyLink(statement) && !isDefaultExportOfName(statement);
    return !this.home.statements.some(isLeft);
  }

  /** The places that name a declaration, less those that only may. */
  usesOf(declaration: ts.Node): readonly ts.Node[] {
    const { code } = this;
    const isOnOtherObject = (use: ts.Node): boolean =>
      ts.isClassElement(declaration) &&
      isMemberAccess(use) &&
      unwrap(use.expression).kind !== ts.SyntaxKind.ThisKeyword &&
      code.hierarchy.classNamed(use.expression) !== declaration.parent &&
      code.references.declarationOf(use) !== declaration;
    return usesOf(code, declaration).filter((use) => !isOnOtherObject(use));
  }

  private isSlot(declaration: ts.Declaration): boolean {
    const { accessor, singleton } = this.shared;
    if (declaration === singleton?.slot) return true;
    if (!functionOf(accessor) || functionOf(declaration)) return false;
    const uses = this.usesOf(declaration);
    const value = valueOf(declaration);
    const keepsEntries = !singleton && !!value && isEmptyTable(unwrap(value));
    return uses.some((use) => contains(accessor, use) && (keepsEntries || isWriteTarget(use)));
  }

  private grow(others: readonly ts.Declaration[]): void {
    for (const use of [...this.declarations].flatMap((each) => this.usesOf(each))) {
      const member = ts.findAncestor(use, ts.isClassElement);
      const isInOwnStatic = !!member && member.parent === this.shared.owner && isStatic(member);
      const runsAtLoad = !member && !enclosingFunction(use) && !isInType(use);
      if (isInOwnStatic || runsAtLoad) this.takeAlong(use, others);
    }
    for (const other of others.filter((each) => !this.declarations.has(each) && !this.isOpen(each))) {
      const uses = this.usesOf(other);
      if (uses.length && uses.every((use) => this.has(use))) this.declarations.add(other);
    }
  }

  /** Adds the declaration or statement around a use, unless that belongs to an instance or to another module. */
  private takeAlong(use: ts.Node, others: readonly ts.Declaration[]): void {
    if (use.getSourceFile() !== this.home) return;
    const declaration = others.find((each) => contains(each, use));
    if (declaration) this.declarations.add(declaration);
    else if (!ts.findAncestor(use, ts.isClassLike) && !isOnlyLink(topStatementOf(use)))
      this.statements.add(topStatementOf(use));
  }

  private isOpen(declaration: ts.Declaration): boolean {
    if (ts.isClassElement(declaration)) return isPublic(declaration);
    return ts.isExportAssignment(declaration) || this.code.references.to(declaration).exported;
  }

  /** Outside its class, `this` can only be spelled as the one class that it always was. */
  private guardReceiver(member: ts.Declaration): void {
    const { parent: cls } = member;
    const [self] = ts.isClassLike(cls) ? thisesIn(member) : [];
    if (!self || !ts.isClassLike(cls)) return;
    if (cls !== this.shared.owner || this.code.hierarchy.subclasses(cls).length) {
      refuse(
        `${where(self)} depends on the class that it is called on, and would leave it.`,
        'Name the class there first.',
      );
    }
  }

  private guard(): void {
    for (const declaration of this.declarations) {
      this.guardReceiver(declaration);
      const twins = declarationsIn(this.home).filter(
        (each) => statementOf(each) === statementOf(declaration) || isNamesake(each, declaration),
      );
      const hasPlainName = ts.isExportAssignment(declaration) || nameOf(declaration) !== undefined;
      if (twins.length > 1 || !hasPlainName) {
        refuse(
          `The declaration in ${where(declaration)} belongs to ${this.shared.label}, and is not one name on its own.`,
          'Give it a plain declaration, without overloads or a setter, first.',
        );
      }
    }
  }
}

function isNamesake(a: ts.Node, b: ts.Node): boolean {
  return a.parent === b.parent && nameOf(a) === nameOf(b);
}

function isOnlyLink(statement: ts.Statement): boolean {
  return (
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement)
  );
}

function isEmptyTable(value: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(value)) return !value.properties.length;
  if (ts.isArrayLiteralExpression(value)) return !value.elements.length;
  return ts.isNewExpression(value) && !value.arguments?.length;
}
