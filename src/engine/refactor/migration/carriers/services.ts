import ts from 'typescript';
import { isToolbox, type CarrierFacts } from '../../../known/questions/carriers';
import { isGlobalObjectName } from '../../../known/questions/globals';
import { isEnvironmentObject } from '../../../known/questions/injection';
import {
  accessOn,
  invocationOf,
  isInType,
  isMemberAccess,
  isWriteTarget,
  lastName,
  referencesIn,
  rootOf,
} from '../../../syntax/expressions';
import { thisesIn } from '../../../syntax/functions';
import { contains, expressionWithRange, quote, some } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { spyOn } from '../../code/members';
import { wantedAs } from '../../code/origins';
import { mockOfLibrary } from '../../code/outside/mocks';
import { sameExpression } from '../../dependency/matching';
import { nounFor } from '../../dependency/naming';
import type { Dependency } from '../../dependency/select';
import { refuse } from '../../refusal';
import { pascal } from '../../text/names';
import { isGrabBag, libraryNouns, moduleNouns, nounsFor, wordFor } from './nouns';
import { platformServices } from './platform-services';
import { entryFor, isStable, valueEntry, type Entry, type Service, type Site } from './service';
import { isSteadyFromSetUp } from './set-up';

/** What is to be injected, and into what. */
export interface Need extends Site {
  readonly dependency: Dependency;
  readonly carrier: CarrierFacts;
  /** Whether a lone function is the service, and not a member of it. A hook that returned one would have no good name. */
  readonly takesFunctions: boolean;
}

/** The services that could stand for the dependency, best first. */
export function servicesFor(need: Need): Service[] {
  const { dependency } = need;
  const [form] = dependency.forms();
  const selected = rootOf(dependency.node);
  const source = form?.source ?? selected;
  const flagged = [selected, ...flaggedRoots(need)];
  const isAccessor = ts.isCallExpression(source) || dependency.finding?.kind === 'singleton';
  const candidates = isAccessor
    ? instanceServices(need, source)
    : [...platformServices(need, flagged.filter(ts.isIdentifier)), ...namedServices(need, selected, flagged)];
  const services = candidates.filter((service) => selectedUseOf(service, dependency));
  return services.length ? services : refuse(`Nothing that is shared can stand for ${quote(dependency.node)}.`);
}

export function selectedUseOf({ entries }: Service, { node }: Dependency): ts.Expression | undefined {
  return entries.flatMap(({ uses }) => uses).find((use) => contains(use, rootOf(node)));
}

/** Where the consumer's findings start. */
function flaggedRoots({ code, consumer }: Site): ts.Expression[] {
  const source = consumer.getSourceFile();
  return code.analysis
    .findingsIn(source.fileName)
    .filter(({ start, end }) => consumer.pos <= start && end <= consumer.end)
    .flatMap(({ expression }) => expressionWithRange(source, expression) ?? [])
    .map(rootOf);
}

function namedServices(need: Need, selected: ts.Expression, flagged: readonly ts.Expression[]): Service[] {
  const { code } = need;
  const subject = subjectAt(selected);
  if (isWriteTarget(subject)) return [];
  if (!isPlainExport(code, subject)) return objectServices(need, subject, flagged);
  const home = moduleOf(code, subject);
  const isSibling = (source: ts.Expression | string): boolean =>
    typeof source !== 'string' && (home ? moduleOf(code, source) === home : sameExpression(code, source, subject));
  const settings = need.takesFunctions && !invocationOf(subject) ? environmentSettingsIn(need) : [];
  const siblings = [...flagged.map(subjectAt), ...settings].filter(
    (source) => isSibling(source) && isPlainExport(code, source),
  );
  const entries = distinctEntries(need, siblings);
  const [first] = entries;
  if (first && need.takesFunctions && invocationOf(subject) && !(home && hasSeveralValues(code, home))) {
    const noun = first.supply === 'construct' ? `${nounFor(subject)}Factory` : first.key;
    return [single(first, [noun, `app${pascal(noun)}`])];
  }
  const nouns = home ? moduleNouns(home, subject) : libraryNouns(code, subject);
  const ofModule: Service = { nouns, layout: 'object', entries, includes: isSibling };
  const standsAlone = !!first && !need.takesFunctions && isLoneHelper(code, first);
  return standsAlone ? [single(first, [first.key, `app${pascal(first.key)}`]), ofModule] : [ofModule];
}

/** The constants from the environment that the consumer reads. One that decides nothing is no finding, but belongs with the others. */
function environmentSettingsIn({ code, consumer }: Site): ts.Identifier[] {
  const isEnvironment = (node: ts.Node): boolean => isMemberAccess(node) && isEnvironmentObject(node.getText());
  return referencesIn(consumer).filter((name) => {
    const declaration = isInType(name) || invocationOf(name) ? undefined : code.references.declarationOf(name);
    const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    return !!value && !ts.isFunctionLike(value) && some(value, isEnvironment);
  });
}

/** A module of unrelated helpers is no service, and has no name to give to one. */
function isLoneHelper(code: Code, { source, supply }: Entry): boolean {
  const home = moduleOf(code, source);
  return !!home && isGrabBag(home) && supply !== 'read' && !!code.references.functionNamed(source);
}

/** The name that a use starts with, which takes in `window.` before it and `.env` after it. */
function subjectAt(root: ts.Expression): ts.Expression {
  const access = accessOn(root);
  if (!access || !ts.isPropertyAccessExpression(access) || access.questionDotToken) return root;
  const isQualified = isEnvironmentObject(quote(access)) || (ts.isIdentifier(root) && isGlobalObjectName(root.text));
  return isQualified && !isWriteTarget(access) ? access : root;
}

/** A function, a class that is constructed, or a primitive: things that make no service alone. */
function isPlainExport({ checker, references }: Code, name: ts.Expression): boolean {
  const handedOn = ts.isIdentifier(name) && !accessOn(name) ? references.functionNamed(name) : undefined;
  if (invocationOf(name) || (handedOn && !thisesIn(handedOn).length)) return true;
  const type = checker.getTypeAtLocation(name);
  const parts = type.isUnion() ? type.types : [type];
  const mayBeObject = ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Intersection | ts.TypeFlags.Any;
  return !parts.some(({ flags }) => flags & mayBeObject) || (!!(type.flags & ts.TypeFlags.Any) && !accessOn(name));
}

/** The object itself where a copy stays right, or else the members in use, or else a function that gives it. */
function objectServices(need: Need, owner: ts.Expression, flagged: readonly ts.Expression[]): Service[] {
  const { code } = need;
  const isOwner = (node: ts.Expression): boolean => sameExpression(code, node, owner);
  const accesses = flagged.map(subjectAt).filter(isOwner).map(accessOn);
  const members = accesses.flatMap((each) => (each && ts.isPropertyAccessExpression(each) ? each : []));
  const servesAll = members.length === accesses.length && members.every(isReplaceableMember);
  const byMembers: Service = {
    nouns: nounsFor(code, owner),
    layout: 'object',
    entries: servesAll ? distinctEntries(need, members) : [],
    includes: (source) => typeof source !== 'string' && isMemberAccess(source) && isOwner(source.expression),
  };
  const whole = instanceServices(need, owner);
  const library = ts.isIdentifier(owner) ? wantedAs(code, owner).origin?.specifier : undefined;
  if (library && isToolbox(library)) return [...toolServices(need, byMembers, library), ...whole];
  if (isNamespace(code, owner)) return [byMembers, ...whole];
  return [...whole.slice(0, -1), byMembers, ...whole.slice(-1)];
}

/** Each function of a toolbox by itself where a lone function can be a service, and else those that are in use. */
function toolServices(need: Need, byMembers: Service, library: string): Service[] {
  const { code } = need;
  const mayReplace = ({ parent }: ts.Node): boolean =>
    isWriteTarget(parent) || ts.isPropertyAssignment(parent) || ts.isMethodDeclaration(parent);
  const staysInPlace = ({ key, source, supply }: Entry): boolean =>
    supply === 'call' &&
    isStable(need, rootOf(source)) &&
    !mockOfLibrary(code, library) &&
    !spyOn(code, key) &&
    !code.named(key).some(mayReplace);
  if (!need.takesFunctions) return [byMembers];
  return byMembers.entries.map((entry) =>
    single(staysInPlace(entry) ? { ...entry, supply: 'copy' } : entry, [entry.key, `app${pascal(entry.key)}`]),
  );
}

function isReplaceableMember(access: ts.PropertyAccessExpression): boolean {
  return !isWriteTarget(access) && !access.questionDotToken && !ts.isTaggedTemplateExpression(access.parent);
}

/** A class or a module, of which a consumer needs only some members. */
function isNamespace({ hierarchy, references }: Code, name: ts.Expression): boolean {
  const binding = references.localSymbolOf(name)?.declarations?.[0];
  return !!hierarchy.classNamed(name) || (!!binding && ts.isNamespaceImport(binding));
}

function instanceServices(need: Need, source: ts.Expression): Service[] {
  const nouns = nounsFor(need.code, source);
  const key = wordFor(need.code, source);
  const type = need.code.checker.getTypeAtLocation(source);
  const wouldBeManaged = need.carrier.lifecycleMembers?.some((member) => type.getProperty(member));
  const fetched = single(valueEntry(need, `get${pascal(key)}`, source, 'fetch'), nouns);
  const isNamedAtSetUp = need.carrier.hasHook && !need.carrier.inlinesDefault;
  const isSteady = isStable(need, source) || (isNamedAtSetUp && isSteadyFromSetUp(need.code, source));
  if (wouldBeManaged || !isSteady) return [fetched];
  return [single(valueEntry(need, key, source, 'copy'), nouns), fetched];
}

function single(entry: Entry, nouns: readonly string[]): Service {
  return { nouns, layout: 'single', entries: [entry], includes: () => false };
}

function distinctEntries(site: Site, sources: readonly ts.Expression[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const source of sources) {
    const name = lastName(source) ?? nounFor(source);
    const key = ts.isNewExpression(invocationOf(source) ?? source) ? `create${name}` : name;
    if (!entries.has(key)) entries.set(key, entryFor(site, key, source));
  }
  return [...entries.values()];
}

/** The module of the workspace that a name is imported from. */
function moduleOf(code: Code, name: ts.Expression): ts.SourceFile | undefined {
  const module = ts.isIdentifier(name) ? wantedAs(code, name).origin?.module : undefined;
  return module === name.getSourceFile() ? undefined : module;
}

function hasSeveralValues({ checker, references }: Code, module: ts.SourceFile): boolean {
  const symbol = checker.getSymbolAtLocation(module);
  const exported = symbol ? checker.getExportsOfModule(symbol) : [];
  return exported.filter((each) => (references.behindImports(each)?.flags ?? 0) & ts.SymbolFlags.Value).length > 1;
}
