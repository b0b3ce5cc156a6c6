import ts from 'typescript';
import type { Code } from '../code/code';
import { isNeverAssigned } from '../code/writes';
import { refuse } from '../refusal';
import { accessOn, dottedName, isAssignment, isReference, unwrap } from '../../syntax/expressions';
import { where } from '../../syntax/nodes';

/**
 * How a module can export one more name. `member` is an assignment to `module.exports.name`. `hidden` is the same but not
 * enumerable, for a CommonJS export that may be enumerated, as a mixin is. A `global` script exports by declaring.
 */
export type ExportStyle = 'export' | 'member' | 'hidden' | 'global';

export function exportStyleOf(code: Code, source: ts.SourceFile): ExportStyle {
  if (source.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals)) {
    refuse('A module with `export =` cannot export a seam beside it.', 'Use a parameter instead.');
  }
  if (ts.isExternalModule(source)) return 'export';
  const modules = code
    .named('module', source)
    .filter(isReference)
    .flatMap((node) => accessOn(node) ?? []);
  const assignments = modules
    .map(({ parent }) => parent)
    .filter(isAssignment)
    .filter(({ left }) => dottedName(left) === 'module.exports');
  if (!code.named('exports', source).length) return code.modules.requestsIn(source).length ? 'member' : 'global';
  const [only, second] = assignments;
  if (!only) return 'member';
  const value = second || only.parent.parent !== source ? undefined : valueOf(code, only.right);
  if (value && isCreatedInPlace(value)) return 'hidden';
  return refuse(
    `What ${where(only)} exports may be no object of this module's own, so a seam cannot be put on it.`,
    'Use a parameter instead.',
  );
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

/** The places that hold all of a module's exports as one object. */
export function namespacesOf(code: Code, source: ts.SourceFile): ts.Node[] {
  const modules = new Set([source]);
  const found: ts.Node[] = [];
  for (const module of modules) {
    for (const { node } of code.modules.requestsFor(module)) {
      const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
      if (bindings && ts.isNamespaceImport(bindings)) found.push(...code.references.valuesOfNamespace(bindings));
      if (ts.isCallExpression(node)) found.push(node);
      if (ts.isExportDeclaration(node) && !node.exportClause) modules.add(node.getSourceFile());
    }
  }
  return found;
}
