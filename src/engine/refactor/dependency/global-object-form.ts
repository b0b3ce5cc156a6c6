import ts from 'typescript';
import type { Code } from '../code/code';
import { dottedName, invocationOf, isReference } from '../../syntax/expressions';
import { quoted } from '../text/style';
import type { Form } from './form';
import { collectIn, isInDefault, type Scope } from './matching';
import { replaceUse } from './narrowing';
import { isTimerFunction, ownerNameOf } from '../../known/questions/injection';

export function isOnGlobalThis({ checker, references }: Code, name: ts.Identifier): boolean {
  const globalObject = checker.resolveName('globalThis', undefined, ts.SymbolFlags.Value, false);
  const member = globalObject && checker.getTypeOfSymbol(globalObject).getProperty(name.text);
  return !!member && member === references.symbolOf(name) && !!(member.flags & ts.SymbolFlags.Function);
}

/** Timers and overloaded platform functions are called on `globalThis`, where fake timers can still replace them. */
export function globalObjectForm(code: Code, scope: Scope, callee: ts.Identifier): Form {
  const isTimer = isTimerFunction(callee.text);
  const belongs = (name: ts.Identifier): boolean => (isTimer ? isTimerFunction(name.text) : name.text === callee.text);
  const uses = collectIn(scope, isReference).filter(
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
    names: isTimer ? ['timers', 'scheduler'] : [ownerNameOf(callee.text) ?? 'platform', 'globals'],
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
