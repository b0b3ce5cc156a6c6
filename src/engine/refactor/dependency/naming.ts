import ts from 'typescript';
import type { Code } from '../code/code';
import { isMemberAccess, lastName, unwrap } from '../../syntax/expressions';
import { nameOf } from '../../syntax/nodes';
import { camel, pascal } from '../text/names';
import { factoryNamesOf, isGlobalObjectAlias } from '../../known/questions/injection';

/** Member names that say nothing without their owner. */
const VAGUE =
  /^_*(get|set|has|add|of|create|make|new|run|call|init|resolve|lookup|read|write|load|save|clear|reset|start|stop|on|off|emit|value|default|current|main|one|shared|singleton|(get|shared|safe|default)?_?instance|safeGet|getDefault|getCurrent|getShared)$/i;

/** What a value is, in a word: `db` for `Db.getInstance()`, `finder` for `Registry.get('finder')`. */
export function nounFor(expression: ts.Expression): string {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) {
    const [key] = node.arguments;
    const keyName = key && (ts.isStringLiteralLike(key) ? key.text : lastName(key));
    if (keyName && /\p{L}{2}/u.test(keyName)) return camel(keyName.replace(/_?(KEY|TOKEN|Key|Token)$/, '') || keyName);
    return camel(nounFor(node.expression).replace(/^(get|the|use)(?=[A-Z])/, ''));
  }
  const name = lastName(node) ?? 'dependency';
  if (isMemberAccess(node) && (VAGUE.test(name) || !lastName(node))) return nounFor(node.expression);
  return isGlobalObjectAlias(name) ? 'globals' : camel(name);
}

/** A variable's own name is often taken, or is a short alias, so what it was declared as and its class are next. */
export function valueNames(code: Code, expression: ts.Expression): string[] {
  const noun = nounFor(expression);
  const declaration = ts.isIdentifier(expression) ? code.references.declarationOf(expression) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !code.owns(declaration))
    return [noun, `injected${pascal(noun)}`];
  const declared = camel((nameOf(declaration) ?? noun).replace(/^(default|global|shared|the)(?=[A-Z])/, ''));
  const value = declaration.initializer && unwrap(declaration.initializer);
  const cls =
    value && ts.isNewExpression(value) && code.hierarchy.classNamed(value.expression)
      ? nounFor(value.expression)
      : noun;
  return [...(noun.length > 3 ? [noun, declared] : [declared, noun]), cls, `injected${pascal(declared)}`];
}

export function providerNames(expression: ts.Expression): string[] {
  const noun = pascal(nounFor(expression));
  return [`get${noun}`, `provide${noun}`];
}

export function functionNames(callee: ts.Expression): string[] {
  const name = lastName(callee) ?? 'call';
  const own = /^[a-z]/.test(name) ? name : camel(name);
  const node = unwrap(callee);
  if (!isMemberAccess(node)) return [...(own.length > 2 ? [own] : []), `${own}Fn`];
  const qualified = nounFor(node.expression) + pascal(name);
  return VAGUE.test(name) ? [qualified, `${qualified}Fn`] : [own, qualified, `${own}Fn`];
}

export function factoryNames(callee: ts.Expression): readonly string[] {
  const name = pascal(lastName(callee) ?? 'instance');
  const original = lastName(callee)?.replace(/^[^A-Za-z]+/, '') ?? name;
  const noun = /^[A-Z][\w$]*$/.test(original) ? original : name;
  return factoryNamesOf(noun) ?? [`create${noun}`, `new${noun}`];
}
