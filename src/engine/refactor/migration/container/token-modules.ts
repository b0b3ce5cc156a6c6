import path from 'node:path';
import ts from 'typescript';
import type { CarrierFacts, TokenFacts } from '../../../known/questions/carriers';
import type { ClassNode } from '../../../syntax/classes';
import { invocationOf, lastName, unwrap } from '../../../syntax/expressions';
import { contains, nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { reachable } from '../../code/modules';
import type { Draft } from '../../text/draft';
import { appendArguments, appendToList } from '../../text/lists';
import { indentOf, startsLine } from '../../text/style';
import type { Carrier } from '../carriers/carrier';
import { importCarrier } from '../carriers/carrier-imports';
import { listsOf, placesOf, placesOfClass } from './mentions';
import type { TokenClass } from './token-class';
import type { Suppliers } from './token-supply';

export type ModuleFacts = NonNullable<TokenFacts['modules']>;

/** The object in which a module lists what it has. */
export type Module = ts.ObjectLiteralExpression;

/** Where a class is listed by more modules than this, a provider in each would be a wide edit. */
const MOST_MODULES = 2;

/** A global module for a project that lists its classes in many modules, and otherwise a provider. */
export function carrierOfProject(code: Code, { carrier, modules }: TokenFacts): CarrierFacts {
  return modules && code.once(repeatsProviders, modules) ? modules.globalCarrier : carrier;
}

/** The application's modules that construct the class or a subclass, the nearest first. */
export function modulesConstructing(code: Code, cls: ClassNode, facts: ModuleFacts): Module[] {
  // A guard, a pipe or a filter is constructed by the module of the class whose decorator names it.
  const users = (each: ClassNode): ClassNode[] => [
    ...code.hierarchy.subclasses(each),
    ...placesOfClass(code, each).flatMap((place) => decoratedBy(place, facts) ?? []),
  ];
  const places = [cls, ...reachable([cls], users)].flatMap((each) => placesOfClass(code, each));
  const customProviders = placesOf(code, listsOf(places, [facts.classKey]));
  const modules = listsOf([...places, ...customProviders], facts.constructedKeys).filter((each) => !code.isTest(each));
  const distance = (module: Module): number =>
    path.posix.relative(`/${cls.getSourceFile().fileName}`, `/${module.getSourceFile().fileName}`).split('/').length;
  return [...new Set(modules)].sort((a, b) => distance(a) - distance(b));
}

/** Makes the modules provide the token, without which a testing module could not override it. */
export function provideIn(
  draft: Draft,
  modules: readonly Module[],
  carrier: Carrier,
  { cls, framework }: TokenClass,
  suppliers: Suppliers | undefined,
): void {
  const { existing, names } = carrier;
  const facts = framework.modules;
  if (!facts || !names.access) return;
  const isGlobal = existing?.access
    ? ts.isClassDeclaration(existing.access)
    : carrierOfProject(draft.code, framework) === facts.globalCarrier;
  const mentions = existing?.access ? draft.code.references.to(existing.access).nodes : [];
  const importers = (): readonly Module[] =>
    suppliers?.roots ?? importerOfGlobalModule(draft.code, cls, modules, facts);
  for (const module of isGlobal ? importers() : (suppliers?.listing ?? modules)) {
    if (mentions.some((mention) => contains(module, mention))) continue;
    if (draft.isFirst(module.getSourceFile(), 'import the provider'))
      importCarrier(draft, module, carrier, [names.access]);
    addToList(draft, module, isGlobal ? facts.importsKey : facts.providersKey, names.access, isGlobal);
  }
}

/** One import serves the whole application. It goes to the class's own module, or else to the nearest one above that loads it. */
function importerOfGlobalModule(code: Code, cls: ClassNode, modules: readonly Module[], facts: ModuleFacts): Module[] {
  const source = cls.getSourceFile();
  const isAbove = (module: Module): boolean =>
    source.fileName.startsWith(`${path.posix.dirname(module.getSourceFile().fileName)}/`);
  const loading = code
    .named(facts.decorator)
    .flatMap((name) => invocationOf(name)?.arguments?.filter(ts.isObjectLiteralExpression) ?? [])
    .filter((module) => !code.isTest(module) && code.modules.loadedBy(module.getSourceFile()).has(source));
  return modules.length ? [...modules.filter(isAbove), ...loading.filter(isAbove), ...modules].slice(0, 1) : [];
}

/** Gives today's dependency to the instances that tests construct by hand. */
export function passByHand(draft: Draft, { byHand }: Suppliers, carrier: Carrier, value: string): void {
  for (const call of byHand) {
    if (draft.isFirst(call.getSourceFile(), 'import the default')) importCarrier(draft, call, carrier, [value]);
    appendArguments(draft, call, [value]);
  }
}

function addToList(draft: Draft, module: Module, key: string, name: string, isFirstKey: boolean): void {
  const property = module.properties.find((each) => nameOf(each) === key);
  const [first] = module.properties;
  if (!property && isFirstKey && first) {
    const gap = startsLine(first.getSourceFile().text, first.getStart()) ? `\n${indentOf(first)}` : ' ';
    return draft.insert(first, first.getStart(), `${key}: [${name}],${gap}`);
  }
  if (!property) return appendToList(draft, module.properties, module, module.end - 1, [`${key}: [${name}]`]);
  if (!ts.isPropertyAssignment(property)) return draft.replace(property, `${key}: [...${key}, ${name}]`);
  const list = unwrap(property.initializer);
  if (ts.isArrayLiteralExpression(list)) return appendToList(draft, list.elements, list, list.end - 1, [name]);
  draft.replace(property.initializer, `[...${property.initializer.getText()}, ${name}]`);
}

function decoratedBy(place: ts.Node, facts: ModuleFacts): ClassNode | undefined {
  const call = place.parent;
  const isArgument = ts.isCallExpression(call) && ts.isDecorator(call.parent) && !ts.isParameter(call.parent.parent);
  return isArgument && lastName(call.expression) !== facts.decorator
    ? ts.findAncestor(call, ts.isClassLike)
    : undefined;
}

function repeatsProviders(code: Code, { providersKey }: ModuleFacts): boolean {
  const counts = new Map<string, number>();
  for (const { parent } of code.named(providersKey)) {
    const list = ts.isPropertyAssignment(parent) && !code.isTest(parent) ? parent.initializer : undefined;
    const names = list && ts.isArrayLiteralExpression(list) ? list.elements.filter(ts.isIdentifier) : [];
    // Providers that are no classes are left out, so that the answer stays the same as tokens are added.
    for (const { text } of names) if (/^[A-Z]/.test(text)) counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return [...counts.values()].some((count) => count > MOST_MODULES);
}
