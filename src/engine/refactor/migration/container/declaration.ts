import ts from 'typescript';
import { lastLeadingField } from '../../seams/instance-member';
import { addParameter, parameterText } from '../../seams/signature';
import { refuse } from '../../refusal';
import { constructorOf, extendsClause, isStatic, type Constructor } from '../../../syntax/classes';
import { outer } from '../../../syntax/expressions';
import { isJavaScript } from '../../../syntax/nodes';
import { innerIndent, insertInto } from '../../text/blocks';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { parameterList } from '../../text/lists';
import { inScope } from '../../code/origins';
import { typeText } from '../../text/types';
import { removeDeclarations, removeFromList } from '../removal';
import type { Lookup } from './lookup';

export interface Supplied {
  readonly name: string;
  readonly token: ts.Expression;
  /** The member that kept the locator, where nothing needs it any more. */
  readonly locator: ts.ParameterDeclaration | ts.PropertyDeclaration | undefined;
}

export function declareDependency(draft: Draft, lookup: Lookup, supplied: Supplied): void {
  if (lookup.managed.container.declaredAs === 'field') declareField(draft, lookup, supplied);
  else declareParameter(draft, lookup, supplied);
}

function declareField(draft: Draft, lookup: Lookup, supplied: Supplied): void {
  const { cls } = lookup;
  const { locator } = supplied;
  const text = fieldText(draft, lookup, supplied);
  // It has to be the first instance field, because the others may already need it.
  const first = cls.members.find((member) => !isStatic(member) || !ts.isPropertyDeclaration(member));
  if (locator && locator === first) return draft.replace(locator, text);
  const constructor = locator && ts.isParameter(locator) ? constructorOf(cls) : undefined;
  const isEmptied = onlyStoresOneParameter(constructor);
  if (isEmptied && first && constructor === first) return draft.replace(first, text);
  const previous = first && cls.members[cls.members.indexOf(first) - 1];
  insertInto(draft, cls, previous, text, !first || !ts.isPropertyDeclaration(first));
  if (!locator) return;
  if (constructor && !isEmptied) removeFromList(draft, constructor.parameters, locator);
  else removeDeclarations(draft, [constructor ?? locator]);
}

function onlyStoresOneParameter(constructor: Constructor | undefined): boolean {
  return constructor?.parameters.length === 1 && /^\{\s*\}$/.test(constructor.body.getText());
}

function fieldText(draft: Draft, lookup: Lookup, { name, token }: Supplied): string {
  const { cls, call } = lookup;
  const types = call.typeArguments ? `<${call.typeArguments.map((each) => each.getText()).join(', ')}>` : '';
  const value = `${injectName(draft, lookup)}${types}(${draft.imports.spell(token, cls)})`;
  return `${isJavaScript(cls) ? '' : 'private readonly '}${RENAME_HERE}${name} = ${value}${draft.style(cls).semicolon}`;
}

/** The parameter's type, and what stands before its name. */
function parameterParts(draft: Draft, lookup: Lookup, token: ts.Expression): { type: string; modifiers: string } {
  const { code } = draft;
  const { cls, call, managed } = lookup;
  const service = code.hierarchy.classNamed(token);
  const result = code.checker.getTypeAtLocation(outer(call));
  const isOwnType = !!service && !service.typeParameters && result.getSymbol()?.valueDeclaration === service;
  const key = draft.imports.spell(token, cls);
  const type = isOwnType
    ? key
    : (call.typeArguments?.at(-1)?.getText() ?? typeText(draft, result, cls, Infinity) ?? 'any');
  const byType = isOwnType && code.optionsAt(cls).emitDecoratorMetadata && managed.container.injectsByType;
  return { type, modifiers: `${byType ? '' : `@${injectName(draft, lookup)}(${key}) `}private readonly ` };
}

function declareParameter(draft: Draft, lookup: Lookup, { name, token, locator }: Supplied): void {
  const { cls } = lookup;
  const style = draft.style(cls);
  const { type, modifiers } = parameterParts(draft, lookup, token);
  const slot = { type, initializer: undefined, standalone: '' };
  const parameter = parameterText(cls, name, slot, modifiers);
  const constructor = constructorOf(cls);
  if (locator && ts.isParameter(locator)) return draft.replace(locator, parameter);
  if (locator) removeDeclarations(draft, [locator]);
  if (constructor) return addParameter(draft, constructor, name, slot, modifiers);
  const head = parameterList(
    draft,
    cls,
    `${style.constructorKeyword}constructor`,
    [parameter],
    innerIndent(draft, cls),
  );
  const body = extendsClause(cls) ? `{\n${style.indent}super()${style.semicolon}\n}` : '{}';
  insertInto(draft, cls, lastLeadingField(cls), `${head} ${body}`, true);
}

/** The container's `inject`, imported as its class decorator is. */
function injectName(draft: Draft, { cls, managed: { container, origin } }: Lookup): string {
  const { inject, module } = container;
  if (origin.exported === '*') return `${origin.name}.${inject}`;
  const { checker, references } = draft.code;
  const statement = ts.findAncestor(inScope(draft.code, origin.name, cls)?.declarations?.[0], ts.isImportDeclaration);
  const library = statement && checker.getSymbolAtLocation(statement.moduleSpecifier);
  const symbol = references.behindImports(library && checker.tryGetMemberInModuleExports(inject, library));
  if (!symbol) refuse(`The compiler finds no ${inject} in ${module}.`, 'Install it first.');
  return draft.imports.name(
    { name: inject, symbol, origin: { ...origin, name: inject, exported: inject } },
    cls,
    'value',
  );
}
