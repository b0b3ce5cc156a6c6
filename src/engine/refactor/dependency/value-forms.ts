import ts from 'typescript';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';
import { isPublic } from '../../syntax/classes';
import {
  accessOn,
  dottedName,
  invocationOf,
  isMemberAccess,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  outerReferencesIn,
  rootOf,
  unwrap,
} from '../../syntax/expressions';
import { isClosure, soleExpression } from '../../syntax/functions';
import { isJavaScript, quote } from '../../syntax/nodes';
import type { Draft } from '../text/draft';
import { quoted } from '../text/style';
import { typeText } from '../text/types';
import type { Form } from './form';
import { occurrencesOf, sameExpression, type Scope } from './matching';
import { providerNames, valueNames } from './naming';
import { declaredType, isNarrowed, keepNarrowing, replaceUse } from './narrowing';
import { objectForm, type Entry } from './object-form';

/** Past this many characters of keys, a `Pick` is harder to read than the whole type. */
const LONGEST_PICK = 45;

const PRIMITIVE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;

/** The forms that pass what an expression gives: the value itself, and a provider of it. */
export function valueForms(code: Code, source: ts.Expression, scope: Scope, label: string): [Form, Form] {
  const isGeneric = ts.isCallExpression(source) && !source.typeArguments && source.arguments.length > 0;
  const sameType = (use: ts.Expression): boolean =>
    code.checker.getTypeAtLocation(use) === code.checker.getTypeAtLocation(source);
  const uses = occurrencesOf(code, source, scope).filter(
    (use) => use === source || (canBeReplaced(code, use) && (!isGeneric || sameType(use))),
  );
  const value = valueForm(code, source, uses, label, (draft, at) => typeOfValue(draft, source, at));
  return [value, lazyFormOf(code, value)];
}

/** The same for the object that owns the members in use, which keeps their `this`, overloads and generics. */
export function ownerForms(code: Code, source: ts.Expression, uses: readonly ts.Expression[]): [Form, Form] {
  const { keys, type } = pickedType(code, source, uses);
  const owner: Form = { ...valueForm(code, source, uses, quote(source), type), shape: 'owner', keys };
  return [owner, { ...lazyFormOf(code, owner), keys }];
}

/** A type with only the members in use, where they are few and all that is used. Otherwise the whole type, and no keys. */
export function pickedType(
  code: Code,
  source: ts.Expression,
  uses: readonly ts.Expression[],
): Pick<Form, 'keys' | 'type'> {
  const keys = pickableKeys(code, uses);
  const type = (draft: Draft, at: ts.Node): string | undefined => {
    const whole = (keys && partWith(draft, source, keys, at)) ?? typeOfValue(draft, source, at);
    if (!whole || !keys || draft.exact) return whole;
    return `Pick<${whole}, ${keys.map((key) => quoted(key, draft.style(at))).join(' | ')}>`;
  };
  return { keys, type };
}

/** The one part of an intersection that has all the members: `Window`, where the whole is `Window & typeof globalThis`. */
function partWith(draft: Draft, source: ts.Expression, keys: readonly string[], at: ts.Node): string | undefined {
  const type = declaredType(draft.code, source);
  const parts = type.isIntersection() && !type.aliasSymbol && !draft.exact ? type.types : [];
  const part = parts.find((each) => each.isClassOrInterface() && keys.every((key) => each.getProperty(key)));
  return part && typeText(draft, part, at);
}

/** Whether reading a copy or a provider's result can stand in for this occurrence. */
export function canBeReplaced(code: Code, use: ts.Expression): boolean {
  const { parent } = outer(use);
  if (isWriteTarget(use) || ts.isExportSpecifier(parent)) return false;
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent) || isInTagName(use)) return false;
  if (isMemberAccess(use) && (invocationOf(use) || ts.isTaggedTemplateExpression(parent))) return false;
  if (ts.isOptionalChain(use) && ts.isOptionalChain(use.parent)) return false;
  const asksWhetherItExists = ts.isTypeOfExpression(parent) && ts.isIdentifier(use);
  return !asksWhetherItExists || surelyExists(code, use);
}

/** `typeof window` is how code asks whether a name exists, and any other way of asking throws. */
export function surelyExists(code: Code, name: ts.Node): boolean {
  const declaration = code.references.declarationOf(name);
  return !!declaration && declaration !== name && code.owns(declaration) && !isAmbient(declaration);
}

function isAmbient(declaration: ts.Node): boolean {
  return !!ts.findAncestor(
    declaration,
    (node) =>
      ts.canHaveModifiers(node) && !!(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Ambient),
  );
}

function isInTagName(node: ts.Node): boolean {
  const access = accessOn(node);
  return (
    !!access &&
    (ts.isJsxOpeningLikeElement(access.parent) || ts.isJsxClosingElement(access.parent) || isInTagName(access))
  );
}

function valueForm(
  code: Code,
  source: ts.Expression,
  uses: readonly ts.Expression[],
  label: string,
  type: Form['type'],
): Form {
  return {
    shape: 'value',
    label,
    names: code.once(valueNames, source),
    source,
    eager: true,
    uses,
    selected: source,
    type,
    rewrite(draft, use, reference) {
      const replace = (): void => replaceUse(draft, use, reference);
      if (draft.exact) keepNarrowing(draft, use, replace);
      else replace();
    },
    initializer(draft, at, standalone) {
      const value = draft.imports.spell(source, at);
      const picked = standalone && this.keys && !isJavaScript(at) && this.type(draft, at);
      return picked ? `${value} as ${picked}` : value;
    },
    isSpelledBy: (value) => sameExpression(code, value, source),
  };
}

/** What a check has proved holds for a member and not for a call, so a getter serves where a provider would need a `!`. */
function lazyFormOf(code: Code, value: Form): Form {
  const { source, uses, label, selected } = value;
  const key = dottedName(source) && lastName(source);
  // Called as a member, a function would get another `this`.
  const suitsGetter = key && !uses.some(invocationOf) && uses.some((use) => isNarrowed(code, use));
  if (!suitsGetter) return providerOf(code, value);
  const entry: Entry = { key, source, uses, access: 'read', type: value.type };
  const names = ['current', `${value.names[0]}Source`];
  return {
    ...objectForm(code, { label: `a getter of ${label}`, names, selected, entries: [entry] }),
    shape: 'provider',
  };
}

function providerOf(code: Code, value: Form): Form {
  const { source } = value;
  return {
    ...value,
    shape: 'provider',
    label: `a provider of ${value.label}`,
    names: providerNames(code, source, declaredType(code, source)),
    eager: false,
    type(draft, at) {
      const type = value.type(draft, at);
      return type && `() => ${type}`;
    },
    rewrite(draft, use, reference) {
      keepNarrowing(draft, use, () =>
        replaceUse(draft, use, isInNewCallee(use) ? `(${reference}())` : `${reference}()`),
      );
    },
    initializer(draft, at, standalone) {
      const type = standalone && !isJavaScript(at) && value.type(draft, at);
      return `()${type && type !== 'any' ? `: ${type}` : ''} => ${draft.imports.spell(source, at)}`;
    },
    isSpelledBy(candidate) {
      const fn = unwrap(candidate);
      const result = isClosure(fn) && !fn.parameters.length && soleExpression(fn);
      return !!result && sameExpression(code, result, source);
    },
  };
}

function isInNewCallee(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isNewExpression(parent)) return parent.expression === node;
  return (
    (isMemberAccess(parent) || ts.isNonNullExpression(parent)) && parent.expression === node && isInNewCallee(parent)
  );
}

function pickableKeys(code: Code, uses: readonly ts.Expression[]): string[] | undefined {
  const keys = new Set<string>();
  for (const use of uses) {
    const access = isMemberAccess(use.parent) ? accessOn(use) : undefined;
    const key = access && keyOf(access);
    const property =
      key === undefined ? undefined : code.checker.getTypeAtLocation(use).getNonNullableType().getProperty(key);
    if (key === undefined || !property || !(property.declarations ?? []).every(isPublic) || access?.questionDotToken)
      return undefined;
    keys.add(key);
  }
  return keys.size === 1 || [...keys].join(`' | '`).length <= LONGEST_PICK ? [...keys] : undefined;
}

export function typeOfValue(draft: Draft, source: ts.Expression, at: ts.Node): string | undefined {
  const { code } = draft;
  const type = declaredType(code, source);
  // A JSDoc tag can leave the type open, which says as much as `typeof` of something untyped.
  if (isJavaScript(at) && type.flags & ts.TypeFlags.Any) return undefined;
  const named = draft.exact || isLibraryImport(code, source) ? undefined : typeText(draft, type, at);
  if (named && !/\bany\b|\{|& typeof/.test(named)) return named;
  return typeQueryFor(draft, source, at) ?? named ?? typeText(draft, type, at, Infinity);
}

/** A library's own export is best known by the name that the file imports, as in `typeof axios`. */
function isLibraryImport(code: Code, source: ts.Expression): boolean {
  const root = rootOf(source);
  const origin = ts.isIdentifier(root) && dottedName(source) ? wantedAs(code, root).origin : undefined;
  return !!origin && !origin.module && !(declaredType(code, source).flags & PRIMITIVE);
}

/** The type of a name through `typeof`, or of a call through `ReturnType`, where that is exact. */
function typeQueryFor(draft: Draft, source: ts.Expression, at: ts.Node): string | undefined {
  const { code } = draft;
  const callee = ts.isCallExpression(source) ? source.expression : undefined;
  const subject = callee ?? source;
  const signatures = callee ? code.checker.getTypeAtLocation(callee).getCallSignatures() : [];
  const dependsOnArguments = signatures.length > 1 || !!signatures[0]?.typeParameters;
  const isNameable = dottedName(subject) === subject.getText() && isDeclared(code, subject);
  if (!isNameable || dependsOnArguments) return undefined;
  const query = `typeof ${draft.imports.spell(subject, at, 'type')}`;
  return callee ? `ReturnType<${query}>` : query;
}

/** Naming something that the compiler cannot find, in a type, would repeat the error that it already has. */
export function isDeclared(code: Code, expression: ts.Expression): boolean {
  const { references, checker } = code;
  const known = (name: ts.Identifier): boolean =>
    name.text === 'globalThis' || !!references.localSymbolOf(name)?.declarations?.length;
  if (!outerReferencesIn(expression).every(known)) return false;
  const node = unwrap(expression);
  if (!isMemberAccess(node) || references.symbolOf(node)) return true;
  const receiver = checker.getTypeAtLocation(node.expression);
  return (
    (!!(receiver.flags & ts.TypeFlags.Any) || !!receiver.getStringIndexType() || keyOf(node) === undefined) &&
    isDeclared(code, node.expression)
  );
}
