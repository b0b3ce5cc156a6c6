import ts from 'typescript';
import type { Invocation } from '../../syntax/expressions';
import { isClosure, parametersOf } from '../../syntax/functions';
import { isJavaScript } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Wanted } from '../code/origins';
import { refuse } from '../refusal';
import type { Draft } from '../text/draft';
import { typeText } from '../text/types';
import { INSTEAD, type Handler } from './handler';

/** The return type that a factory needs, so that its handler's parameters keep the types that their place gave them. */
export function returnTypeOf(draft: Draft, handler: Handler): string | undefined {
  const { fn, statement } = handler;
  if (handler.kind === 'value') return handler.annotation?.getText();
  if (handler.kind === 'declaration' || isJavaScript(fn) || parametersOf(fn).every(({ type }) => type))
    return undefined;
  const expected = draft.code.checker.getContextualType(fn as ts.Expression)?.getNonNullableType();
  if (!expected || expected.flags & ts.TypeFlags.Any) return undefined;
  const exported = draft.exact ? undefined : namesakeInImports(draft.code, expected, statement.getSourceFile());
  if (!exported) {
    return (
      typeText(draft, expected, statement, Infinity) ??
      refuse('The type of this handler cannot be named here.', INSTEAD)
    );
  }
  return draft.imports.name(exported, statement, 'type') + takeTypeArguments(draft, handler.registration);
}

/** A registration that has only this handler infers them from it again. */
function takeTypeArguments(draft: Draft, { typeArguments, expression, arguments: given }: Invocation): string {
  if (!typeArguments || !given) return '';
  if (given.filter(isClosure).length === 1) draft.replaceRange(expression, expression.end, given.pos, '(');
  return `<${typeArguments.map((type) => type.getText()).join(', ')}>`;
}

/** A library often exports a type of the same name as the one in its inner packages, with defaults for all parameters. */
function namesakeInImports({ checker }: Code, type: ts.Type, importer: ts.SourceFile): Wanted | undefined {
  const name = (type.aliasSymbol ?? type.getSymbol())?.name ?? '';
  for (const { moduleSpecifier } of importer.statements.filter(ts.isImportDeclaration)) {
    const module = checker.getSymbolAtLocation(moduleSpecifier);
    const symbol = module && checker.tryGetMemberInModuleExports(name, module);
    if (!symbol || !ts.isStringLiteral(moduleSpecifier)) continue;
    const specifier = moduleSpecifier.text;
    return { name, symbol, origin: { name, exported: name, module: undefined, specifier, importer, required: false } };
  }
  return undefined;
}
