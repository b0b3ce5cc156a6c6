import ts from 'typescript';
import { accessOn, dottedName, isAssignment, isReference, unwrap } from '../../syntax/expressions';
import { namingNodeOf } from '../../syntax/functions';
import type { Code } from '../code/code';
import { isRouteOpenToExports } from '../code/outside/routes';
import { unseenUserOf } from '../code/outside/unseen-users';
import { isNeverAssigned } from '../code/writes';
import { exportRisk, isPassedOnByName } from '../hazards/exports';
import { insertInto } from '../text/blocks';
import type { Draft } from '../text/draft';
import { quoted } from '../text/style';

/**
 * How a module can offer one more name. `hidden` is a member of `module.exports`. A `global` script
 * exports by declaring. `elsewhere` is for a module whose exports must stay as they are.
 */
export type ExportStyle = 'export' | 'hidden' | 'global' | 'elsewhere';

export function exportStyleOf(code: Code, consumer: ts.Node): ExportStyle {
  const source = consumer.getSourceFile();
  if (!ts.isExternalModule(source)) return styleOfScript(code, source);
  const assignsExports = source.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals);
  const declaration = namingNodeOf(consumer);
  const hasUnseenUser =
    !!declaration &&
    !isAssignment(declaration) &&
    !isRouteOpenToExports(code, source) &&
    !isPassedOnByName(code, declaration) &&
    !!unseenUserOf(code, declaration);
  return assignsExports || hasUnseenUser || exportRisk(code, source) ? 'elsewhere' : 'export';
}

/** Adds a name to a CommonJS module's exports. */
export function exportFromScript(draft: Draft, source: ts.SourceFile, name: string, isEnumerable: boolean): void {
  const style = draft.style(source);
  const { pad, semicolon } = style;
  const object =
    /^exports\./m.test(source.text) && !/^module\.exports\b/m.test(source.text) ? 'exports' : 'module.exports';
  const text = !isEnumerable
    ? `Object.defineProperty(module.exports, ${quoted(name, style)}, {${pad}value: ${name}${pad}})`
    : `${object}.${name} = ${name}`;
  insertInto(draft, source, source.statements.at(-1), text + semicolon);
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
