import ts from 'typescript';
import { isGlobalObjectName, isTimerFunction, ownerNameOf } from '../../known/questions/injection';
import { dottedName, invocationOf, isReference, lastName, outer } from '../../syntax/expressions';
import { collect } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { isReplacedSomewhere } from '../hazards/platform-changes';
import { quoted } from '../text/style';
import type { Form } from './form';
import { isInDefault } from './matching';
import { replaceUse } from './narrowing';
import type { Site } from './site';

export function isOnGlobalThis({ checker, references }: Code, name: ts.Identifier): boolean {
  const globalObject = checker.resolveName('globalThis', undefined, ts.SymbolFlags.Value, false);
  const member = globalObject && checker.getTypeOfSymbol(globalObject).getProperty(name.text);
  return !!member && member === references.symbolOf(name) && !!(member.flags & ts.SymbolFlags.Function);
}

/** The callees that share the timers' seam: the bare ones, and beside those also `window.setTimeout` and its like. */
export function timersIn(site: Site): ts.Expression[] {
  const { code, scope } = site;
  const bare = callsOf(site, isTimerFunction);
  if (!bare.length || site.alone) return bare;
  const qualified = [...new Set(scope.flatMap((consumer) => code.once(timerMembersIn, consumer)))].filter(
    (callee) =>
      invocationOf(callee) &&
      !ts.isOptionalChain(callee) &&
      isGlobalObject(code, callee.expression) &&
      !isInDefault(callee, scope),
  );
  // Node's types give an object where the browser's give a number, and one seam has one type.
  const handles = new Set([...bare, ...qualified].flatMap((callee) => handleOf(code, callee) ?? []));
  return handles.size > 1 ? bare : [...bare, ...qualified].sort((a, b) => a.pos - b.pos);
}

function callsOf({ code, scope }: Site, belongs: (name: string) => boolean): ts.Identifier[] {
  const called = new Set(scope.flatMap((consumer) => code.once(namesCalledIn, consumer)));
  return [...called].filter((name) => belongs(name.text) && isOnGlobalThis(code, name) && !isInDefault(name, scope));
}

function timerMembersIn(_: Code, consumer: ts.Node): ts.PropertyAccessExpression[] {
  return collect(consumer, ts.isPropertyAccessExpression).filter(({ name }) => isTimerFunction(name.text));
}

function namesCalledIn(_: Code, consumer: ts.Node): ts.Identifier[] {
  return collect(consumer, isReference).filter(invocationOf);
}

function isGlobalObject(code: Code, node: ts.Expression): boolean {
  if (!ts.isIdentifier(node) || !isGlobalObjectName(node.text)) return false;
  const declaration = code.references.declarationOf(node);
  return !(declaration && code.owns(declaration)) && !isReplacedSomewhere(code, node.text);
}

/** The type of what a timer function returns, if the caller keeps it. */
function handleOf({ checker }: Code, callee: ts.Expression): ts.Type | undefined {
  const call = invocationOf(callee);
  const type = call && !ts.isExpressionStatement(outer(call).parent) ? checker.getTypeAtLocation(call) : undefined;
  return type && !(type.flags & ts.TypeFlags.Void) ? type : undefined;
}

/** Timers and generic platform functions are called on `globalThis`, where fake timers can still replace them. */
export function globalObjectForm(site: Site, callee: ts.Expression): Form {
  const name = lastName(callee) ?? '';
  const isTimer = isTimerFunction(name);
  const uses = [...new Set([...(isTimer ? timersIn(site) : callsOf(site, (other) => other === name)), callee])];
  const keys = [...new Set(uses.flatMap((use) => lastName(use) ?? []))];
  const keeper = uses.filter(ts.isPropertyAccessExpression).find((use) => handleOf(site.code, use));
  const host = keeper?.expression.getText() ?? 'globalThis';
  const type: Form['type'] = (draft, at) =>
    `Pick<typeof ${host}, ${keys.map((key) => quoted(key, draft.style(at))).join(' | ')}>`;
  return {
    shape: 'owner',
    label: isTimer ? 'the timers' : `${name}()`,
    names: isTimer ? ['timers', 'scheduler'] : [ownerNameOf(name) ?? 'platform', 'globals'],
    source: [callee, ...uses].find(ts.isIdentifier) ?? callee,
    eager: false,
    uses,
    selected: callee,
    keys,
    type,
    rewrite: (draft, use, reference) => replaceUse(draft, use, `${reference}.${lastName(use)}`),
    initializer: (draft, at, standalone) =>
      standalone && !(at.flags & ts.NodeFlags.JavaScriptFile) ? `globalThis as ${type(draft, at)}` : 'globalThis',
    isSpelledBy: (value) => dottedName(value) === 'globalThis',
  };
}
