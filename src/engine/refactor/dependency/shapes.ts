import { isBuiltin } from 'node:module';
import ts from 'typescript';
import {
  hasDetachableFunctions,
  hasIndependentFunctions,
  isEnvironmentObject,
  isTimerFunction,
  isWrappedWhole,
  mayNeverReturn,
  needsItsOwnName,
} from '../../known/questions/injection';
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
import { namesLibrary } from '../code/outside/packages';
import { refuse } from '../refusal';
import { clockForms } from './clock';
import { environmentForms, environmentIn } from './environment';
import type { Form } from './form';
import { globalObjectForm, isOnGlobalThis, timersIn } from './global-object-form';
import { asHostModule } from './host-module';
import { isClosed, isInDefault, occurrencesOf } from './matching';
import { declaredType } from './narrowing';
import { pageObjectForm } from './page-object';
import { settingsForms } from './settings';
import { hasSeamOfItsOwn, isLibraryClient, sharedAccess } from './shared-owner';
import type { Site } from './site';
import { canBeReplaced, isDeclared, ownerForms, valueForms } from './value-forms';
import { wrapperForm } from './wrapper';
import { hasDefaultTypes, isPlainCall, signaturesOf } from './wrapper-spelling';
import { counterForm, writtenVariableForms } from './write-forms';

/** The ways to pass what an expression depends on. An eager form comes first; the last form is always safe to evaluate. */
export function formsOf(site: Site, expression: ts.Expression): Form[] {
  const isShared = !site.alone && !!site.finding;
  const forms = (isShared ? sharedFormsOf(site, unwrap(expression)) : undefined) ?? ownFormsOf(site, expression);
  const pageObject = isShared ? pageObjectForm(site, expression) : undefined;
  return pageObject ? [pageObject, ...forms] : forms;
}

/** The forms that also serve the consumer's other uses of the same thing, where it has or can have such. */
function sharedFormsOf(site: Site, node: ts.Expression): Form[] | undefined {
  const env = environmentIn(node);
  if (env) return isClosed(site.code, env, site.scope) ? environmentForms(site, env) : undefined;
  if (ts.isIdentifier(node)) return writtenVariableForms(site, node) ?? settingsForms(site, node);
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (callee && timersIn(site).includes(callee)) return [globalObjectForm(site, callee)];
  const forms = clockForms(site, node) ?? settingsForms(site, node);
  const access = forms ? undefined : sharedAccess(site, node);
  return access ? asHostModule(site.code, ownerOf(site, access)) : forms;
}

function ownFormsOf(site: Site, expression: ts.Expression): Form[] {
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
  return formsOfName(site, node);
}

/** A function is never fetched and then called: its calls get a wrapper, and its other uses the provider. */
function formsOfName({ code, scope, alone }: Site, name: ts.Expression): Form[] {
  const [value, provider] = valueForms(code, name, scope, quote(name));
  const calls = value.uses.flatMap((use) => invocationOf(use) ?? []).filter(ts.isCallExpression);
  const canWrap = calls.length > 0 && declaredType(code, name).getCallSignatures().length > 0;
  const isUntyped = calls.length > 0 && !!(declaredType(code, name).flags & ts.TypeFlags.Any);
  if (alone || !(canWrap || isUntyped) || calls.some(ts.isOptionalChain)) return [value, provider];
  const call = invocationOf(name);
  if (call) return [value, wrapperForm(code, call, scope)];
  return [value, { ...provider, uses: provider.uses.filter((use) => !invocationOf(use)) }];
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
  return isMemberAccess(head) ? ownerOf(site, head) : ownFormsOf(site, head);
}

function formsOfNew(site: Site, node: ts.NewExpression): Form[] {
  const { code, scope } = site;
  const callee = unwrap(node.expression);
  requireClosed(site, callee);
  const isPlain = isPlainCall(code, node) || (!site.alone && hasDefaultTypes(code, node));
  if (dottedName(callee) && isPlain && !node.typeArguments) return [wrapperForm(code, node, scope)];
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
  if (!isMemberAccess(callee)) return ownFormsOf(site, callee);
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
  if (wrapper && hasIndependentFunctions(quote(callee.expression))) return [wrapper];
  const prefersWrapper = servesEveryUse || neverReturns(code, call);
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
    const canWrap = isPlainCall(code, call) || (!site.alone && isWrappedWhole(callee.text));
    if (isPlatform && (isTimerFunction(callee.text) || !canWrap)) return [globalObjectForm(site, callee)];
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
  const origin = ts.isIdentifier(callee) ? wantedAs(code, callee).origin : undefined;
  if (!origin?.specifier || origin.module) return false;
  // A library's named export is called both by itself and on its module, so it can count on neither as `this`.
  const isNamedExport =
    !['default', '*'].includes(origin.exported) &&
    namesLibrary(code.snapshot, origin.specifier, origin.importer.fileName);
  return isNamedExport || (!!code.references.symbolOf(callee) && hasDetachableFunctions(origin.specifier));
}

function formsOfMember(site: Site, access: MemberAccess): Form[] {
  const { code, scope, finding } = site;
  if (finding?.kind === 'static-state') return formsOfStaticState(site, access);
  const readOnly = (): boolean => occurrencesOf(code, access, scope).every((use) => canBeReplaced(code, use));
  if (!isClosed(code, access, scope) || !readOnly() || !isDeclaredOrUntyped(code, access)) return ownerOf(site, access);
  const isPlatform = finding?.kind === 'ambient' && !isEnvironmentObject(quote(access.expression));
  const owners = isPlatform ? ownerOf(site, access) : [];
  const values = valueForms(code, access, scope, finding?.kind === 'singleton' ? finding.global : quote(access));
  return (owners[0]?.uses.length ?? 0) > values[0].uses.length ? owners : values;
}

function formsOfStaticState(site: Site, access: MemberAccess): Form[] {
  const counter = !site.alone && isClosed(site.code, access, site.scope) && counterForm(site, access);
  return [...(counter ? [counter] : []), ...ownerOf(site, access)];
}

/** A member that its known owner lacks is an error, perhaps a suppressed one, and has to stay on its line. */
function isDeclaredOrUntyped(code: Code, access: MemberAccess): boolean {
  return isDeclared(code, access) || !isDeclared(code, rootOf(access));
}

function isCalledForEffect(access: MemberAccess): boolean {
  const call = invocationOf(access);
  const statement = call && (ts.isAwaitExpression(call.parent) ? call.parent.parent : call.parent);
  return !!statement && ts.isExpressionStatement(statement);
}

/**
 * The owner serves the selected member and every other one that is a finding in this consumer. A library's client also
 * serves the calls that set it up, which would otherwise go to the real one beside a fake.
 */
function ownerOf(site: Site, access: MemberAccess): Form[] {
  const { code, scope } = site;
  const owner = unwrap(access.expression);
  if (!isClosed(code, owner, scope) && (isMemberAccess(owner) || ts.isCallExpression(owner)))
    return ownFormsOf(site, owner);
  requireClosed(site, owner);
  const findings = code.analysis.findingsIn(access.getSourceFile().fileName);
  const starts = new Map(findings.map(({ expression }) => [expression.start, expression.end]));
  const mentions = occurrencesOf(code, owner, scope).filter((use) => canBeReplaced(code, use));
  const accesses = mentions
    .flatMap((use) => accessOn(use) ?? [])
    .filter((each) => each === access || site.alone || !hasSeamOfItsOwn(site, each));
  const wholeUses = mentions.filter(
    (use) => !accessOn(use) && !invocationOf(use) && starts.get(use.getStart()) === use.end,
  );
  const isFlagged = (each: MemberAccess): boolean => (starts.get(each.getStart()) ?? 0) >= each.end;
  const setsUp = !site.alone && !!site.finding && isLibraryClient(code, owner);
  const flagged = accesses.filter((each) => each === access || isFlagged(each) || (setsUp && isCalledForEffect(each)));
  // A bundler fills in only the variables that are spelled out, so the others keep their spelling.
  const keys = new Set((isEnvironmentObject(quote(owner)) ? [access] : flagged).map(keyOf));
  const uses = accesses
    .filter((each) => keys.has(keyOf(each)) && (each === access || !isInDefault(each, scope)))
    .map((each) => unwrap(each.expression));
  if (!uses.includes(owner)) refuse(`${quote(access)} needs the name itself.`, 'Inject one of its other uses.');
  return ownerForms(code, owner, [...uses, ...wholeUses]);
}
