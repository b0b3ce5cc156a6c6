import ts from 'typescript';
import type { ClassNode } from '../../../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isSuper,
  isThis,
  isWriteTarget,
  keyOf,
  lastName,
} from '../../../../syntax/expressions';
import { enclosingFunction, functionOf } from '../../../../syntax/functions';
import { contains, nameOf } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { isProvidedContext } from './contexts';
import { outerNameAt, topDeclarationOf } from './outer-names';

/** Every node that may be evaluated, in one file or in several. */
export type Run = ReadonlySet<ts.Node>;

/** What a test changes about the code that it calls. */
export interface Substitutes {
  /** The class whose members count one by one. */
  readonly self?: ClassNode | undefined;
  /** The defaults that the test gives a value for. They still run where the code calls the function again. */
  readonly defaults: readonly ts.Node[];
  /** The values of seams that the test overwrites for all code. */
  readonly replaced: readonly ts.Node[];
}

const NONE: Substitutes = { defaults: [], replaced: [] };

/** All of one file's code that the starts lead to. A function that is mentioned is taken to be called. */
export function runFrom(code: Code, starts: readonly ts.Node[], substitutes: Substitutes = NONE): Run {
  const { self, defaults, replaced } = substitutes;
  const nodes = new Set<ts.Node>();
  const skipped = new Set([...defaults, ...replaced]);
  const queue = [...starts];
  for (const start of queue) visit(start);
  return nodes;

  function visit(node: ts.Node): void {
    if (nodes.has(node) || skipped.has(node) || isErased(node)) return;
    nodes.add(node);
    const name = outerNameAt(code, node);
    const meansSelf = name?.kind === 'own' ? name.declaration === self : isThis(node) || isSuper(node);
    if (self && meansSelf && (name || contains(self, node))) enterMembers(self, node);
    else if (name?.kind === 'own') enter(name.declaration);
    if (!isProvidedContext(node)) ts.forEachChild(node, visit);
  }

  function enter(declaration: ts.Node): void {
    const needed = defaults.filter((each) => contains(declaration, each) && skipped.delete(each));
    queue.push(declaration, ...needed, ...code.once(additionsTo, declaration));
  }

  function enterMembers(cls: ClassNode, mention: ts.Node): void {
    const access = accessOn(mention);
    const key = access && keyOf(access);
    if (key === undefined) return isOnlyReceiver(mention) ? undefined : enter(cls);
    if (key === 'constructor') return enter(cls);
    for (const member of cls.members.filter((each) => nameOf(each) === key)) {
      if (functionOf(member) && !defaults.some(({ parent }) => parent === member)) enter(member);
      else queue.push(member);
    }
  }
}

export function isErased(node: ts.Node): boolean {
  if (ts.isExpressionWithTypeArguments(node)) return false;
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  const isImport = ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node);
  return isImport || ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** `super(…)` and `save.bind(this)` hand the object to no other code. */
function isOnlyReceiver(mention: ts.Node): boolean {
  const { parent } = mention;
  return isSuper(mention) || (ts.isCallExpression(parent) && lastName(parent.expression) === 'bind');
}

/** The other top-level code that gives a declaration more to run: an overload's body, an assignment, `routes.push(…)`. */
export function additionsTo(code: Code, declaration: ts.Node): ts.Node[] {
  const name = nameOf(declaration);
  if (!name) return [];
  const source = declaration.getSourceFile();
  const mentions = code.named(name, source).filter((node) => {
    const meaning = outerNameAt(code, node);
    return meaning?.kind === 'own' && meaning.declaration === declaration;
  });
  const mayBeFilled = ts.isVariableDeclaration(declaration) && !functionOf(declaration);
  const fillers = mayBeFilled
    ? mentions.filter(accessOn).flatMap((node) => loadingCallsOf(code, topDeclarationOf(node)))
    : [];
  const changes = mentions.filter((node) => isWriteTarget(node) || (accessOn(node) && isRunAtLoad(node)));
  const namesakes = source.statements.filter((statement) => statement !== declaration && nameOf(statement) === name);
  return [...namesakes, ...[...changes, ...fillers].map(topDeclarationOf)];
}

/** Whether the node is in a top-level statement that neither declares nor exports anything. */
function isRunAtLoad(node: ts.Node): boolean {
  const top = topDeclarationOf(node);
  const isExport = ts.isExportAssignment(top) || /^(module\.)?exports\b/.test(top.getText());
  return !nameOf(top) && !ts.isVariableDeclaration(top) && !isExport && !enclosingFunction(node);
}

function loadingCallsOf(code: Code, fn: ts.Node): ts.Node[] {
  const mentions = functionOf(fn) ? code.named(nameOf(fn) ?? '', fn.getSourceFile()) : [];
  return mentions.filter((node) => invocationOf(node) && isRunAtLoad(node));
}
