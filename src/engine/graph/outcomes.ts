import ts from 'typescript';
import type { Consumer, Global } from '../model/findings';
import type { Span } from '../model/location';
import type { Snapshot } from '../project/snapshot';
import { isPerInstance } from '../syntax/components';
import { unwrap } from '../syntax/expressions';
import { functionOf } from '../syntax/functions';
import { isStatic } from '../syntax/classes';
import { nodeAt } from '../syntax/nodes';

/** Whether to show a button for `eliminate`. It looks at syntax alone, so the action may still be refused. */
export function mayBeEliminated(snapshot: Snapshot, { kind, declaration }: Global): boolean {
  const node = declaration && declarationNamedAt(snapshot, declaration);
  if (!node || kind === 'hardwired-new') return false;
  if (kind === 'singleton' || kind === 'registry' || kind === 'shared-instance') return true;
  if (ts.isClassDeclaration(node))
    return node.members.every((each) => isStatic(each) || ts.isConstructorDeclaration(each));
  const value = ts.isVariableDeclaration(node)
    ? node.initializer
    : ts.findAncestor(node, ts.isExportAssignment)?.expression;
  return !!value && ts.isCallExpression(unwrap(value));
}

/** The same for `under-test`, which needs a name at the top level for the test to import. */
export function mayBeTested(snapshot: Snapshot, { type, name }: Consumer): boolean {
  const node = type === 'module' ? undefined : declarationNamedAt(snapshot, name);
  if (!node || isPerInstance(node) || snapshot.roleOf(name.file) !== 'source') return false;
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const isNamed = ts.isVariableDeclaration(node) || ts.isClassDeclaration(node) || !!functionOf(node);
  return isNamed && !!(node as ts.NamedDeclaration).name && ts.isSourceFile(statement.parent);
}

function declarationNamedAt(snapshot: Snapshot, { file, start }: Span): ts.Node | undefined {
  const source = snapshot.file(file);
  const node = source && nodeAt(source, start);
  return node && ts.isIdentifier(node) ? node.parent : node;
}
