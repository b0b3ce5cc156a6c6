import ts from 'typescript';
import type { Code } from '../../code/code';
import { sameExpression } from '../../dependency/matching';
import { accessOn, invocationOf, keyOf } from '../../../syntax/expressions';
import { topStatementOf } from '../../../syntax/functions';
import { receiverOf, type Lookup } from './lookup';
import type { BindingRegistry } from '../../../known/questions/containers';
import { calledWith, mentionsOf, notShared, replaced, unseen } from './registrations';
import { creationRisk } from './creation';

/** For a container in which a chain of calls binds each service. */
export function bindingRisk(
  code: Code,
  lookup: Lookup,
  token: ts.Expression,
  registry: BindingRegistry,
): string | undefined {
  const changesBinding = (method: string): boolean =>
    method === registry.bind || startsWithAny(method, registry.changePrefixes);
  const [binding, second] = mentionsOf(code, token).flatMap((node) => calledWith(node, changesBinding) ?? []);
  if (second) return replaced(token, second);
  if (!binding || !isBoundInTime(code, lookup, binding, registry)) return unseen(lookup, token);
  const chain = chainAfter(binding);
  if ([...chain.keys()].some((key) => startsWithAny(key, registry.conditionPrefixes))) return replaced(token, binding);
  if (chain.has(registry.toValue)) return undefined;
  if (!chain.has(registry.asSingleton)) return notShared(token, lookup);
  return creationRisk(code, lookup, code.hierarchy.classNamed(chain.get(registry.toClass) ?? token), token);
}

/** Nothing can resolve the consumer before the dependency is bound, if only bindings stand between the two. */
function isBoundInTime(
  code: Code,
  lookup: Lookup,
  binding: ts.CallExpression,
  { bind, toClass }: BindingRegistry,
): boolean {
  const statement = topStatementOf(binding);
  const start = `${receiverOf(binding).getText()}.${bind}`;
  const isBinding = (each: ts.Node): boolean =>
    ts.isExpressionStatement(each) && each.getText().replace(/\s/g, '').startsWith(start);
  if (!isBinding(statement) || !sameExpression(code, receiverOf(binding), receiverOf(lookup.call))) return false;
  const isAmongBindings = (call: ts.Node): boolean => {
    const other = topStatementOf(call);
    const between = call
      .getSourceFile()
      .statements.filter((each) => each.pos >= other.pos && each.end <= statement.end);
    return other.parent === statement.parent && isBinding(other) && between.every(isBinding);
  };
  const consumers = code.hierarchy
    .mentions(lookup.cls)
    .flatMap((node) => calledWith(node, (method) => method === bind || method === toClass) ?? []);
  return consumers.length > 0 && consumers.every(isAmongBindings);
}

/** The methods that are called on the binding, each with its first argument. */
function chainAfter(binding: ts.CallExpression): Map<string, ts.Expression | undefined> {
  const chain = new Map<string, ts.Expression | undefined>();
  for (let access = accessOn(binding); access; access = accessOn(invocationOf(access) ?? access)) {
    chain.set(keyOf(access) ?? '', invocationOf(access)?.arguments?.[0]);
  }
  return chain;
}

function startsWithAny(name: string, prefixes: readonly string[]): boolean {
  return prefixes.some((prefix) => name.startsWith(prefix));
}
