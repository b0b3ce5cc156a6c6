import { isBuiltin } from 'node:module';
import ts from 'typescript';
import type { Finding } from '../../model/findings';
import type { Code } from '../code/code';
import { createsOnFirstCall } from '../code/accessor';
import { refuse } from '../refusal';
import {
  accessOn,
  dottedName,
  invocationOf,
  isMemberAccess,
  isReference,
  isWriteTarget,
  keyOf,
  outer,
  rootOf,
  unwrap,
  type MemberAccess,
} from '../../syntax/expressions';
import { thisesIn } from '../../syntax/functions';
import { collect, quote } from '../../syntax/nodes';
import { quoted } from '../text/style';
import type { Form } from './form';
import { canBeReplaced, isDeclared, ownerForms, valueForms } from './value-forms';
import { isClosed, isInDefault, occurrencesOf } from './matching';
import { functionNames } from './naming';
import { replaceUse } from './narrowing';
import { isPlainCall, wrapperForm } from './wrapper';

interface Site {
  readonly code: Code;
  /** The class or function whose uses are gathered. */
  readonly scope: ts.Node;
  readonly finding: Finding | undefined;
}

const TIMERS = /^(set|clear)(Timeout|Interval|Immediate)$|^(request|cancel)(AnimationFrame|IdleCallback)$/;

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
  const [held, provider] = valueForms(code, callee, scope, `the class ${quote(callee)}`);
  const constructed = occurrencesOf(code, callee, scope).filter((use) => ts.isNewExpression(invocationOf(use) ?? use));
  const named = (form: Form): Form => ({ ...form, uses: constructed, names: form.names.map((name) => `${name}Class`) });
  return [{ ...named(held), shape: 'owner' }, named(provider)];
}

function formsOfCall(site: Site, call: ts.CallExpression): Form[] {
  const { code, scope, finding } = site;
  const callee = unwrap(call.expression);
  const accessor = finding || call.arguments.length ? undefined : code.references.functionNamed(callee);
  const fetches =
    finding?.kind === 'singleton' ||
    (finding?.kind === 'registry' && finding.access !== 'write') ||
    (!!accessor && createsOnFirstCall(code, accessor));
  if (fetches && !ts.isExpressionStatement(outer(call).parent) && isClosed(code, call, scope)) {
    return valueForms(code, call, scope, call.arguments.length || !finding ? quote(call) : finding.global);
  }
  if (!isMemberAccess(callee))
    return ts.isIdentifier(callee) ? formsOfFunction(site, call, callee) : formsOf(site, callee);
  if (ts.isPropertyAccessExpression(callee) && isBundledModule(code, callee.expression))
    return formsOfFunction(site, call, callee);
  const [owner, provider] = ownerOf(site, callee);
  const plain = dottedName(callee) !== undefined && isPlainCall(code, call) && !call.typeArguments;
  const wrapper = plain && isClosed(code, callee, scope) ? wrapperForm(code, call, scope) : undefined;
  const alone =
    wrapper &&
    (wrapper.uses.length >= (owner?.uses.length ?? 0) || /^(Date|Math|performance)$/.test(quote(callee.expression)));
  return [owner, alone || neverReturns(code, call) ? (wrapper ?? provider) : provider].flatMap((form) => form ?? []);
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
    /\b(exit|abort|fail|throw\w*)$/.test(quote(call.expression)) &&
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
    if (/^(eval|require)$/.test(callee.text)) refuse(`${callee.text}() only works when it is called by its own name.`);
    const isPlatform = !!code.references.declarationOf(callee) && isOnGlobalThis(code, callee);
    if (isPlatform && (TIMERS.test(callee.text) || !isPlainCall(code, call))) return [hostForm(site, callee)];
  }
  const wrapper = wrapperForm(code, call, scope);
  const fn = code.references.functionNamed(callee);
  if (!fn || thisesIn(fn).length) return [wrapper];
  const [held] = valueForms(code, callee, scope, wrapper.label);
  const type: Form['type'] = (draft, at) => `typeof ${draft.imports.spell(callee, at, 'type')}`;
  return [
    { ...held, shape: 'function', names: functionNames(callee), uses: wrapper.uses, selected: wrapper.selected, type },
    wrapper,
  ];
}

function isOnGlobalThis({ checker, references }: Code, name: ts.Identifier): boolean {
  const host = checker.resolveName('globalThis', undefined, ts.SymbolFlags.Value, false);
  const member = host && checker.getTypeOfSymbol(host).getProperty(name.text);
  return !!member && member === references.symbolOf(name) && !!(member.flags & ts.SymbolFlags.Function);
}

/** Timers and overloaded platform functions are called on `globalThis`, where fake timers can still replace them. */
function hostForm({ code, scope }: Site, callee: ts.Identifier): Form {
  const isTimer = TIMERS.test(callee.text);
  const belongs = (name: ts.Identifier): boolean => (isTimer ? TIMERS.test(name.text) : name.text === callee.text);
  const uses = collect(scope, isReference).filter(
    (name) =>
      name === callee ||
      (belongs(name) && invocationOf(name) && isOnGlobalThis(code, name) && !isInDefault(name, scope)),
  );
  const keys = [...new Set(uses.map((name) => name.text))];
  const type: Form['type'] = (draft, at) =>
    `Pick<typeof globalThis, ${keys.map((key) => quoted(key, draft.style(at))).join(' | ')}>`;
  return {
    shape: 'owner',
    label: isTimer ? 'the timers' : `${callee.text}()`,
    names: isTimer ? ['timers', 'scheduler'] : [callee.text === 'fetch' ? 'network' : 'platform', 'globals'],
    source: callee,
    eager: false,
    uses,
    selected: callee,
    keys,
    type,
    rewrite: (draft, use, reference) => replaceUse(draft, use, `${reference}.${use.getText()}`),
    initializer: (draft, at, standalone) =>
      standalone && !(at.flags & ts.NodeFlags.JavaScriptFile) ? `globalThis as ${type(draft, at)}` : 'globalThis',
    isSpelledBy: (value) => dottedName(value) === 'globalThis',
  };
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
  const isPlatform = finding?.kind === 'ambient' && !/\benv$/.test(quote(access.expression));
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
  const findings = code.analysis.findingsIn(scope.getSourceFile().fileName);
  const starts = new Map(findings.map(({ expression }) => [expression.start, expression.end]));
  const accesses = occurrencesOf(code, owner, scope)
    .filter((use) => canBeReplaced(code, use))
    .flatMap((use) => accessOn(use) ?? []);
  const flagged = accesses.filter((each) => each === access || (starts.get(each.getStart()) ?? 0) >= each.end);
  const keys = new Set(flagged.map(keyOf));
  const uses = accesses
    .filter((each) => keys.has(keyOf(each)) && (each === access || !isInDefault(each, scope)))
    .map((each) => unwrap(each.expression));
  if (!uses.includes(owner)) refuse(`${quote(access)} needs the name itself.`, 'Inject one of its other uses.');
  return ownerForms(code, owner, uses);
}
