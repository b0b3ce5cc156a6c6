import ts from 'typescript';
import type { Code } from '../../code/code';
import { isMemberAccess, isThis } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { nameOf, quote, where } from '../../../syntax/nodes';
import { wantedAs } from '../../code/origins';
import { managerOf } from './managed';
import { receiverOf, type Lookup } from './lookup';
import { declaresLocators, type GlobalRegistry, type RootRegistry } from '../../../known/questions/containers';
import { calledWith, listing, mentionsOf, notShared, otherContainer, replaced, unseen } from './registrations';
import { creationRisk } from './creation';
import { bindingRisk } from './binding-registry';
import { moduleRisk } from './module-registry';

/** Why the container might supply something else than the lookup finds, or at a moment that can be noticed. */
export function registrationRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const { name, registry } = lookup.managed.container;
  const receiver = receiverOf(lookup.call);
  if (!lookup.isNative) {
    return `${quote(token)} is looked up in ${quote(receiver)}, so it must be registered with ${name} too, as the same object.`;
  }
  if (registry.style === 'global') return globalRisk(code, lookup, token, registry);
  if (registry.style === 'bindings') return bindingRisk(code, lookup, token, registry);
  const isGiven = isMemberAccess(receiver) && isThis(receiver.expression);
  if (!isGiven) return otherContainer(lookup);
  return registry.style === 'modules'
    ? moduleRisk(code, lookup, token, registry)
    : rootRisk(code, lookup, token, registry);
}

function globalRisk(code: Code, lookup: Lookup, token: ts.Expression, registry: GlobalRegistry): string | undefined {
  const { container } = lookup.managed;
  const receiver = receiverOf(lookup.call);
  if (!ts.isIdentifier(receiver) || wantedAs(code, receiver).origin?.specifier !== container.module) {
    return otherContainer(lookup);
  }
  const cls = code.hierarchy.classNamed(token);
  const decorator = cls && managerOf(code, cls)?.decoratorName;
  const registers = (method: string): boolean => method.startsWith(registry.registerPrefix);
  const registration = mentionsOf(code, token).find(
    (node) => calledWith(node, registers) ?? nameOf(node.parent) === registry.tokenKey,
  );
  if (decorator !== registry.singletonDecorator) {
    if (!registration) return decorator ? notShared(token, lookup) : unseen(lookup, token);
    return `${where(registration)} must have run before ${labelOf(lookup.cls)} is resolved, and must register one shared ${quote(token)}.`;
  }
  const isOnContainer = ({ parent }: ts.Node): boolean =>
    isMemberAccess(parent) &&
    code.references.declarationsOf(parent).some((each) => declaresLocators(container, each.getSourceFile().fileName));
  const change = registration ?? registry.resets.flatMap((name) => code.named(name)).find(isOnContainer);
  return change ? replaced(token, change) : creationRisk(code, lookup, cls, token);
}

function rootRisk(code: Code, lookup: Lookup, token: ts.Expression, registry: RootRegistry): string | undefined {
  const cls = code.hierarchy.classNamed(token);
  const options = (cls && managerOf(code, cls)?.decorator.getText()) ?? '';
  const isInRoot = new RegExp(`${registry.scopeOption}: ['"]${registry.rootScope}['"]`).test(options);
  const isSubstituted = new RegExp(`\\b${registry.substitutePrefix}[A-Z]`).test(options);
  if (!isInRoot || isSubstituted) return unseen(lookup, token);
  const override = mentionsOf(code, token).find((node) =>
    registry.overrideKeys.includes(nameOf(listing(node) ?? node.parent) ?? ''),
  );
  return override ? replaced(token, override) : creationRisk(code, lookup, cls, token);
}
