import ts from 'typescript';
import type { Code } from '../../code/code';
import { sameExpression } from '../../dependency/matching';
import { accessOn, invocationOf, keyOf } from '../../../syntax/expressions';
import { topStatementOf } from '../../../syntax/functions';
import { receiverOf, type Lookup } from './lookup';
import type { BindingRegistry } from '../../../known/questions/containers';
import { callWith, placesOfClass, placesOfToken } from './mentions';
import { built, firstUnknown, notShared, replaced, unseen } from './registrations';
import type { Need, Provision, Registrations } from './registrations';

/** For a container in which a chain of calls binds each service. */
export function bindingRegistrations(code: Code, lookup: Lookup, registry: BindingRegistry): Registrations {
  return {
    leavesToContainer: (place) => !!callWith(code, place, [registry.bind, registry.toClass]),
    provisionFor: (need) => provisionFor(code, lookup, need, registry),
  };
}

function provisionFor(code: Code, lookup: Lookup, need: Need, registry: BindingRegistry): Provision {
  const places = placesOfToken(code, need.token);
  const [binding, second] = places.flatMap((place) => callWith(code, place, [registry.bind]) ?? []);
  const isBound = (place: ts.Node): boolean => !!callWith(code, place, [registry.bind, registry.toClass]);
  const change = second ?? firstUnknown(code, lookup, places, isBound);
  if (change) return replaced(need, change);
  if (!binding || !isBoundInTime(code, lookup, binding, registry)) return unseen(lookup, need);
  const chain = chainAfter(binding);
  if ([...chain.keys()].some((key) => !isPlainLink(key, registry))) return replaced(need, binding);
  if (chain.has(registry.toValue)) return {};
  if (!chain.has(registry.asSingleton) && need.of === lookup.cls) return notShared(need);
  return built(code, lookup, need, chain.get(registry.toClass));
}

function isPlainLink(method: string, { toClass, toSelf, toValue, asSingleton, asTransient }: BindingRegistry): boolean {
  return [toClass, toSelf, toValue, asSingleton, asTransient].includes(method);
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
  const consumers = placesOfClass(code, lookup.cls).flatMap((place) => callWith(code, place, [bind, toClass]) ?? []);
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
