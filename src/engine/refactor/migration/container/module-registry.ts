import ts from 'typescript';
import type { Code } from '../../code/code';
import { labelOf } from '../../../syntax/functions';
import { nameOf, quote, where } from '../../../syntax/nodes';
import { managerOf } from './managed';
import type { Lookup } from './lookup';
import type { ModuleRegistry } from '../../../known/questions/containers';
import { listing, listedUnder, mentionsOf, notShared, replaced, unseen } from './registrations';
import { creationRisk } from './creation';

/** For a container whose modules list their services. */
export function moduleRisk(
  code: Code,
  lookup: Lookup,
  token: ts.Expression,
  registry: ModuleRegistry,
): string | undefined {
  const mentions = mentionsOf(code, token);
  const [registration, second] = listsOf(mentions, [registry.providersKey, registry.tokenKey]);
  if (second) return replaced(token, second);
  if (!registration) return unseen(lookup, token);
  const keys = registration.properties.map(nameOf);
  const isCustom = keys.includes(registry.tokenKey);
  const home = isCustom ? listing(registration)?.parent : registration;
  const served = home ? [home, ...importersOf(code, home, mentions, registry)] : [];
  const modules = listsOf(code.hierarchy.mentions(lookup.cls), registry.constructedKeys);
  if (!modules.length || !modules.every((module) => served.includes(module))) return unseen(lookup, token);
  if (!isCustom) return classRisk(code, lookup, token, registry);
  if (keys.includes(registry.valueKey)) return undefined;
  return `${where(registration)} makes ${quote(token)} with code that would now run before ${labelOf(lookup.cls)} is built.`;
}

/** The modules that import `home`, if it exports the service. */
function importersOf(
  code: Code,
  home: ts.ObjectLiteralExpression,
  mentions: readonly ts.Node[],
  registry: ModuleRegistry,
): ts.ObjectLiteralExpression[] {
  const cls = ts.findAncestor(home, ts.isDecorator)?.parent;
  if (!cls || !ts.isClassLike(cls) || !listsOf(mentions, [registry.exportsKey]).includes(home)) return [];
  return listsOf(code.hierarchy.mentions(cls), [registry.importsKey]);
}

function classRisk(
  code: Code,
  lookup: Lookup,
  token: ts.Expression,
  { scopeOption }: ModuleRegistry,
): string | undefined {
  const cls = code.hierarchy.classNamed(token);
  const options = (cls && managerOf(code, cls)?.decorator.getText()) ?? '';
  return options.split(/\W+/).includes(scopeOption) ? notShared(token, lookup) : creationRisk(code, lookup, cls, token);
}

function listsOf(nodes: readonly ts.Node[], keys: readonly string[]): ts.ObjectLiteralExpression[] {
  return nodes.flatMap((node) => listedUnder(node, keys) ?? []);
}
