import ts from 'typescript';
import { accessOn, dottedName, isAssignment, isReference, unwrap } from '../../syntax/expressions';
import { namingNodeOf } from '../../syntax/functions';
import type { Code } from '../code/code';
import { unseenUserOf } from '../code/outside/unseen-users';
import { isNeverAssigned } from '../code/writes';
import { exportRisk } from '../hazards/exports';

/**
 * How a module can offer one more name. `hidden` is a member of `module.exports` that is not enumerable. A `global` script
 * exports by declaring. `elsewhere` is for a module whose exports must stay as they are.
 */
export type ExportStyle = 'export' | 'hidden' | 'global' | 'elsewhere';

export function exportStyleOf(code: Code, consumer: ts.Node): ExportStyle {
  const source = consumer.getSourceFile();
  if (!ts.isExternalModule(source)) return styleOfScript(code, source);
  const assignsExports = source.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals);
  const declaration = namingNodeOf(consumer);
  const hasUnseenUser = !!declaration && !isAssignment(declaration) && !!unseenUserOf(code, declaration);
  return assignsExports || hasUnseenUser || exportRisk(code, source) ? 'elsewhere' : 'export';
}

function styleOfScript(code: Code, source: ts.SourceFile): ExportStyle {
  if (!code.named('exports', source).length) return code.modules.requestsIn(source).length ? 'hidden' : 'global';
  const [only, second] = code
    .named('module', source)
    .filter(isReference)
    .flatMap((node) => accessOn(node)?.parent ?? [])
    .filter(isAssignment)
    .filter(({ left }) => dottedName(left) === 'module.exports');
  if (!only) return 'hidden';
  // What the module has not made itself may be frozen, or shared with another.
  const value = second || only.parent.parent !== source ? undefined : valueOf(code, only.right);
  return value && isCreatedInPlace(value) ? 'hidden' : 'elsewhere';
}

function isCreatedInPlace(value: ts.Node): boolean {
  return (
    ts.isFunctionLike(value) ||
    ts.isClassLike(value) ||
    ts.isNewExpression(value) ||
    ts.isObjectLiteralExpression(value)
  );
}

function valueOf(code: Code, expression: ts.Expression): ts.Node | undefined {
  const node = unwrap(expression);
  const declaration = ts.isIdentifier(node) ? code.references.localSymbolOf(node)?.declarations?.[0] : node;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return declaration;
  return declaration.initializer && isNeverAssigned(code, declaration) ? unwrap(declaration.initializer) : undefined;
}
