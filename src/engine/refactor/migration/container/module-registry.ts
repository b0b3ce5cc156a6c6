import ts from 'typescript';
import type { Code } from '../../code/code';
import type { ClassNode } from '../../../syntax/classes';
import { labelOf } from '../../../syntax/functions';
import { nameOf, quote, where } from '../../../syntax/nodes';
import { managerOf } from './managed';
import type { Lookup } from './lookup';
import type { ModuleRegistry } from '../../../known/questions/containers';
import { callWith, isListedUnder, listsOf, placesOf, placesOfClass, placesOfToken } from './mentions';
import { built, firstUnknown, notShared, replaced, unseen } from './registrations';
import type { Need, Provision, Registrations } from './registrations';

/** The object in which a module lists what it has. */
type Module = ts.ObjectLiteralExpression;

/** A module's provider of one token. */
interface Provider {
  readonly module: Module;
  /** The object that says how to make it, where the module does not just list a class. */
  readonly custom: ts.ObjectLiteralExpression | undefined;
}

/** For a container whose modules list their services. */
export function moduleRegistrations(code: Code, lookup: Lookup, registry: ModuleRegistry): Registrations {
  return {
    leavesToContainer: (place) => isUnderstood(code, place, registry),
    provisionFor: (need) => provisionFor(code, lookup, need, registry),
  };
}

function isUnderstood(code: Code, place: ts.Node, registry: ModuleRegistry): boolean {
  const [custom] = listsOf([place], [registry.tokenKey, registry.classKey]);
  if (custom)
    return placesOf(code, [custom]).every((each) => isListedUnder(each, [registry.providersKey, registry.exportsKey]));
  return isListedUnder(place, [...registry.constructedKeys, registry.exportsKey, registry.factoryArgumentsKey]);
}

function provisionFor(code: Code, lookup: Lookup, need: Need, registry: ModuleRegistry): Provision {
  const places = placesOfToken(code, need.token);
  const providers = providersAt(code, places, registry);
  const [shared, second] = providers.filter(({ module }) => !standsAlone(code, module, registry));
  const change = second?.module ?? firstUnknown(code, lookup, places, (place) => isUnderstood(code, place, registry));
  if (change) return replaced(need, change);
  const importers = shared ? importersOf(code, shared.module, places, registry) : [];
  const providerIn = (module: Module): Provider | undefined =>
    providers.find((each) => each.module === module) ?? (importers.includes(module) ? shared : undefined);
  const modules = modulesBuilding(code, need.of, registry);
  const lacking = modules.find((module) => !providerIn(module));
  if (lacking) {
    return { risk: `${unseen(lookup, need).risk} The module in ${where(lacking)} neither has nor imports one.` };
  }
  const provisions = modules
    .flatMap((module) => providerIn(module) ?? [])
    .map((each) => madeBy(code, lookup, need, each, registry));
  const worst = provisions.find(({ risk }) => risk) ?? provisions.find(({ builds }) => builds) ?? provisions[0];
  return worst ?? unseen(lookup, need);
}

function providersAt(code: Code, places: readonly ts.Node[], { providersKey, tokenKey }: ModuleRegistry): Provider[] {
  return [
    ...listsOf(places, [providersKey]).map((module) => ({ module, custom: undefined })),
    ...listsOf(places, [tokenKey]).flatMap((custom) =>
      listsOf(placesOf(code, [custom]), [providersKey]).map((module) => ({ module, custom })),
    ),
  ];
}

/** A test's module that imports nothing is an application of its own, so its providers compete with no others. */
function standsAlone(code: Code, module: Module, { testingModule, importsKey }: ModuleRegistry): boolean {
  const mayImport = module.properties.some((each) => (nameOf(each) ?? importsKey) === importsKey);
  return !mayImport && !!callWith(code, module, [testingModule]);
}

function modulesBuilding(code: Code, cls: ClassNode, registry: ModuleRegistry): Module[] {
  const places = placesOfClass(code, cls);
  const customProviders = placesOf(code, listsOf(places, [registry.classKey]));
  return listsOf([...places, ...customProviders], registry.constructedKeys);
}

/** The modules that import `home`, if it exports the service. */
function importersOf(code: Code, home: Module, places: readonly ts.Node[], registry: ModuleRegistry): Module[] {
  const cls = ts.findAncestor(home, ts.isDecorator)?.parent;
  if (!cls || !ts.isClassLike(cls) || !listsOf(places, [registry.exportsKey]).includes(home)) return [];
  return listsOf(placesOfClass(code, cls), [registry.importsKey]);
}

function madeBy(code: Code, lookup: Lookup, need: Need, { custom }: Provider, registry: ModuleRegistry): Provision {
  if (custom?.properties.some((each) => nameOf(each) === registry.valueKey)) return {};
  if (custom) {
    return {
      risk: `${where(custom)} makes ${quote(need.token)} with code that would now run before ${labelOf(lookup.cls)} is built.`,
    };
  }
  const cls = code.hierarchy.classNamed(need.token);
  const options = (cls && managerOf(code, cls)?.decorator.getText()) ?? '';
  return options.split(/\W+/).includes(registry.scopeOption) ? notShared(need) : built(code, lookup, need);
}
