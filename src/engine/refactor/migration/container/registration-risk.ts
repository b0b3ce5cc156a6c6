import ts from 'typescript';
import type { Code } from '../../code/code';
import { isMemberAccess, isThis } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { quote, where } from '../../../syntax/nodes';
import { wantedAs } from '../../code/origins';
import { bindingRegistrations } from './binding-registry';
import { creationRisk } from './creation';
import { globalRegistrations } from './global-registry';
import { locatorRisk } from './locator';
import { receiverOf, type Lookup } from './lookup';
import { placesOfClass } from './mentions';
import { moduleRegistrations } from './module-registry';
import { firstUnknown, otherContainer, type Registrations } from './registrations';
import { rootRegistrations } from './root-registry';
import { unseenCodeRisk } from './unseen-code';

/** Why the container might supply something else than the lookup finds, or at a moment that can be noticed. */
export function registrationRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  if (!lookup.isNative) {
    return `${quote(token)} is looked up in ${quote(receiverOf(lookup.call))}, so it must be registered with ${lookup.managed.container.name} too, as the same object.`;
  }
  if (!asksOwnContainer(code, lookup)) return otherContainer(lookup);
  const registrations = registrationsFor(code, lookup);
  return (
    consumerRisk(code, lookup, token, registrations) ??
    locatorRisk(code, lookup, token) ??
    unseenCodeRisk(code, lookup, token) ??
    creationRisk(code, lookup, token, registrations)
  );
}

function registrationsFor(code: Code, lookup: Lookup): Registrations {
  const { registry } = lookup.managed.container;
  switch (registry.style) {
    case 'global':
      return globalRegistrations(code, lookup, registry);
    case 'bindings':
      return bindingRegistrations(code, lookup, registry);
    case 'modules':
      return moduleRegistrations(code, lookup, registry);
    case 'root':
      return rootRegistrations(code, lookup, registry);
  }
}

function asksOwnContainer(code: Code, { call, managed: { container } }: Lookup): boolean {
  const receiver = receiverOf(call);
  // Each binding names its container, which is compared there.
  if (container.registry.style === 'bindings') return true;
  if (container.registry.style !== 'global') return isMemberAccess(receiver) && isThis(receiver.expression);
  return ts.isIdentifier(receiver) && wantedAs(code, receiver).origin?.specifier === container.module;
}

/** Whatever gets hold of the consumer's class may build it, and would not know of the new dependency. */
function consumerRisk(
  code: Code,
  lookup: Lookup,
  token: ts.Expression,
  registrations: Registrations,
): string | undefined {
  const { cls } = lookup;
  const places = [cls, ...code.hierarchy.descendants(cls)].flatMap((each) => placesOfClass(code, each));
  const unknown = firstUnknown(code, lookup, places, registrations.leavesToContainer);
  return unknown && `${where(unknown)} hands ${labelOf(cls)} to code that may build it without ${quote(token)}.`;
}
