import { isBuiltin } from 'node:module';
import ts from 'typescript';
import {
  hasDetachableFunctions,
  hasIndependentFunctions,
  isEnvironmentObject,
  isTimerFunction,
  mayNeverReturn,
  needsItsOwnName,
} from '../../known/questions/injection';
import type { Finding } from '../../model/findings';
import {
  accessOn,
  dottedName,
  invocationOf,
  isMemberAccess,
  isWriteTarget,
  keyOf,
  outer,
  rootOf,
  unwrap,
  type MemberAccess,
} from '../../syntax/expressions';
import { thisesIn } from '../../syntax/functions';
import { quote } from '../../syntax/nodes';
import { createsOnFirstCall } from '../code/accessor';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';
import { refuse } from '../refusal';
import type { Form } from './form';
import { globalObjectForm, isOnGlobalThis } from './global-object-form';
import { isClosed, isInDefault, occurrencesOf, type Scope } from './matching';
import { canBeReplaced, isDeclared, ownerForms, valueForms } from './value-forms';
import { wrapperForm } from './wrapper';
import { isPlainCall, signaturesOf } from './wrapper-spelling';

interface Site {
  readonly code: Code;
  /** The class or function whose uses are gathered. */
  readonly scope: Scope;
  readonly finding: Finding | undefined;
}

/** The ways to pass what an expression depends on. An eager form comes first; the last form is always safe to evaluate. */
export function formsOf(site: Site, expression: ts.Expression): Form[] {
  const node = unwrap(expression);
  const optional = firstOptionalLink(node);
  if (optional) return beforeOptionalLink(site, optional);
  if (ts.isNewExpression(node)) return formsOfNew(site, node);
  if (ts.isCallExpression(node)) return formsOfCall(site, node);
  if (isMemberAccess(node)) return formsOfMember(site, node);
  requireClosed(site, node);
  if (isWriteTarget(node)) {
    refuse(
      `This assigns to the variable ${quote(node)}, which nothing passed in can stand for.`,
      'Move it into an object, and inject that.',
    );
  }
  if (!canBeReplaced(site.code, node))
    refuse(`${quote(outer(node).parent)} needs the name itself.`, 'Inject one of its other uses.');
  return valueForms(site.code, node, site.scope, quote(node));
}

function requireClosed({ code, scope }: Site, node: ts.Expression): void {
  if (!isClosed(code, node, scope)) {
    refuse(
      `${quote(node)} depends on \`this\` or a local name, so a default cannot supply it.`,
      'Inject the global it comes from.',
    );
  }
}

/** Replacing part of an optional chain would move the point up to which it short-circuits. */
function firstOptionalLink(node: ts.Expression): MemberAccess | ts.CallExpression | undefined {
  if (!ts.isOptionalChain(node)) return undefined;
  return firstOptionalLink(node.expression) ?? (ts.isNonNullExpression(node) ? undefined : node);
}

function beforeOptionalLink(site: Site, link: MemberAccess | ts.CallExpression): Form[] {
  const head = unwrap(link.expression);
  if (!ts.isCallExpression(link)) return ownerOf(site, link);
  return isMemberAccess(head) ? ownerOf(site, head) : formsOf(site, head);
}

function formsOfNew(site: Site, node: ts.NewExpression): Form[] {
  const { code, scope } = site;
  const callee = unwrap(node.expression);
  requireClosed(site, callee);
  if (dottedName(callee) && isPlainCall(code, node) && !node.typeArguments) return [wrapperForm(code, node, scope)];
  const [value, provider] = valueForms(code, callee, scope, `the class ${quote(callee)}`);
  const constructed = occurrencesOf(code, callee, scope).filter((use) => ts.isNewExpression(invocationOf(use) ?? use));
  const named = (form: Form): Form => ({ ...form, uses: constructed, names: form.names.map((name) => `${name}Class`) });
  return [{ ...named(value), shape: 'owner' }, named(provider)];
}

function formsOfCall(site: Site, call: ts.CallExpression): Form[] {
  const { code, scope, finding } = site;
  const callee = unwrap(call.expression);
  const isResultUsed = !ts.isExpressionStatement(outer(call).parent);
  if (fetchesInstance(site, call) && isResultUsed && isClosed(code, call, scope)) {
    return valueForms(code, call, scope, call.arguments.length || !finding ? quote(call) : finding.global);
  }
  if (ts.isIdentifier(callee)) return formsOfFunction(site, call, callee);
  if (!isMemberAccess(callee)) return formsOf(site, callee);
  const isModuleFunction = ts.isPropertyAccessExpression(callee) && isBundledModule(code, callee.expression);
  return isModuleFunction ? formsOfFunction(site, call, callee) : formsOfMethod(site, call, callee);
}

/** Whether the call hands out a singleton or a registered service, so that its result is the dependency. */
function fetchesInstance({ code, finding }: Site, call: ts.CallExpression): boolean {
  if (finding) return finding.kind === 'singleton' || (finding.kind === 'registry' && finding.access !== 'write');
  const accessor = call.arguments.length ? undefined : code.references.functionNamed(unwrap(call.expression));
  return !!accessor && createsOnFirstCall(code, accessor);
}

/** The method's owner, and then a wrapper of the one method or a provider of the owner. */
function formsOfMethod(site: Site, call: ts.CallExpression, callee: MemberAccess): Form[] {
  const { code, scope } = site;
  const [owner, provider] = ownerOf(site, callee);
  const canWrap =
    dottedName(callee) !== undefined && isPlainCall(code, call) && !call.typeArguments && isClosed(code, callee, scope);
  const wrapper = canWrap ? wrapperForm(code, call, scope) : undefined;
  const servesEveryUse = !!wrapper && wrapper.uses.length >= (owner?.uses.length ?? 0);
  const prefersWrapper =
    servesEveryUse || hasIndependentFunctions(quote(callee.expression)) || neverReturns(code, call);
  return [owner, wrapper && prefersWrapper ? wrapper : provider].flatMap((form) => form ?? []);
}

/** Passing a whole ES module as a value would make a bundler keep all of its exports. */
function isBundledModule({ references }: Code, owner: ts.Expression): boolean {
  const binding = ts.isIdentifier(owner) ? references.localSymbolOf(owner)?.declarations?.[0] : undefined;
  if (binding && ts.isNamespaceImport(binding)) {
    return !isBuiltin((binding.parent.parent.moduleSpecifier as ts.StringLiteral).text);
  }
  const module = dottedName(owner) === undefined ? undefined : references.declarationOf(owner);
  return !!module && ts.isSourceFile(module) && ts.isExternalModule(module) && !module.isDeclarationFile;
}

/** The compiler only believes that a call does not return if its callee is a name. */
function neverReturns({ checker }: Code, call: ts.CallExpression): boolean {
  return (
    ts.isExpressionStatement(call.parent) &&
    mayNeverReturn(quote(call.expression)) &&
    !!(checker.getTypeAtLocation(call).flags & ts.TypeFlags.Never)
  );
}

function formsOfFunction(
  site: Site,
  call: ts.CallExpression,
  callee: ts.Identifier | ts.PropertyAccessExpression,
): Form[] {
  const { code, scope } = site;
  requireClosed(site, callee);
  if (ts.isIdentifier(callee)) {
    if (needsItsOwnName(callee.text)) refuse(`${callee.text}() only works when it is called by its own name.`);
    const isPlatform = !!code.references.declarationOf(callee) && isOnGlobalThis(code, callee);
    if (isPlatform && (isTimerFunction(callee.text) || !isPlainCall(code, call)))
      return [globalObjectForm(code, scope, callee)];
  }
  const wrapper = wrapperForm(code, call, scope);
  if (!ignoresReceiver(code, callee)) return [wrapper];
  const [value] = valueForms(code, callee, scope, wrapper.label);
  const type: Form['type'] = (draft, at) => {
    // A fake need only be like the one overload that is called.
    const overload = !draft.exact && signaturesOf(code, call).length > 1 ? wrapper.type(draft, at) : undefined;
    return overload ?? `typeof ${draft.imports.spell(callee, at, 'type')}`;
  };
  const { names, uses, selected } = wrapper;
  return [{ ...value, shape: 'function', names, uses, selected, type }, wrapper];
}

/** Whether a function does the same when it is called as a member of a class or a seam object. */
function ignoresReceiver(code: Code, callee: ts.Expression): boolean {
  const fn = code.references.functionNamed(callee);
  if (fn) return !thisesIn(fn).length;
  const isResolved = ts.isIdentifier(callee) && !!code.references.symbolOf(callee);
  return isResolved && hasDetachableFunctions(wantedAs(code, callee).origin?.specifier ?? '');
}

function formsOfMember(site: Site, access: MemberAccess): Form[] {
  const { code, scope, finding } = site;
  const readOnly = (): boolean => occurrencesOf(code, access, scope).every((use) => canBeReplaced(code, use));
  if (
    !isClosed(code, access, scope) ||
    finding?.kind === 'static-state' ||
    !readOnly() ||
    !isDeclaredOrUntyped(code, access)
  ) {
    return ownerOf(site, access);
  }
  const isPlatform = finding?.kind === 'ambient' && !isEnvironmentObject(quote(access.expression));
  const owners = isPlatform ? ownerOf(site, access) : [];
  const values = valueForms(code, access, scope, finding?.kind === 'singleton' ? finding.global : quote(access));
  return (owners[0]?.uses.length ?? 0) > values[0].uses.length ? owners : values;
}

/** A member that its known owner lacks is an error, perhaps a suppressed one, and has to stay on its line. */
function isDeclaredOrUntyped(code: Code, access: MemberAccess): boolean {
  return isDeclared(code, access) || !isDeclared(code, rootOf(access));
}

/** The owner serves the selected member and every other one that is a finding in this consumer. */
function ownerOf(site: Site, access: MemberAccess): Form[] {
  const { code, scope } = site;
  const owner = unwrap(access.expression);
  if (!isClosed(code, owner, scope) && (isMemberAccess(owner) || ts.isCallExpression(owner)))
    return formsOf(site, owner);
  requireClosed(site, owner);
  const findings = code.analysis.findingsIn(access.getSourceFile().fileName);
  const starts = new Map(findings.map(({ expression }) => [expression.start, expression.end]));
  const accesses = occurrencesOf(code, owner, scope)
    .filter((use) => canBeReplaced(code, use))
    .flatMap((use) => accessOn(use) ?? []);
  const flagged = accesses.filter((each) => each === access || (starts.get(each.getStart()) ?? 0) >= each.end);
  // A bundler fills in only the variables that are spelled out, so the others keep their spelling.
  const keys = new Set((isEnvironmentObject(quote(owner)) ? [access] : flagged).map(keyOf));
  const uses = accesses
    .filter((each) => keys.has(keyOf(each)) && (each === access || !isInDefault(each, scope)))
    .map((each) => unwrap(each.expression));
  if (!uses.includes(owner)) refuse(`${quote(access)} needs the name itself.`, 'Inject one of its other uses.');
  return ownerForms(code, owner, uses);
}
