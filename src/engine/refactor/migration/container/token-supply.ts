import ts from 'typescript';
import { injectNames } from '../../../known/questions/containers';
import { constructorOf, type ClassNode } from '../../../syntax/classes';
import { invocationOf, isInvocation, lastName, type Invocation } from '../../../syntax/expressions';
import type { Code } from '../../code/code';
import { unseenUserOf } from '../../code/outside/unseen-users';
import { callWith, isListedUnder, listsOf, placesOf, placesOfClass } from './mentions';
import type { TokenClass } from './token-class';
import type { Module, ModuleFacts } from './token-modules';

/** All that has to supply a token, so that the class needs no default for it. */
export interface Suppliers {
  /** The modules, of the application and of tests, that construct the class. */
  readonly listing: readonly Module[];
  /** Every container that constructs the class has one of these modules. */
  readonly roots: readonly Module[];
  /** Where tests construct it by hand. */
  readonly byHand: readonly Invocation[];
}

/** With more files to change than this, a default is the smaller edit. */
const MOST_SUPPLIERS = 6;

/** Undefined unless an application is seen to start, and every place that constructs the class is known. */
export function suppliersOf(code: Code, tokenClass: TokenClass): Suppliers | undefined {
  const { cls, framework, byHand } = tokenClass;
  const facts = framework.modules;
  if (!facts || !canRequireParameter(code, tokenClass)) return undefined;
  const places = placesOfClass(code, cls);
  const isListed = (place: ts.Node): boolean => isListedUnder(place, facts.constructedKeys);
  const isUnderstood = (place: ts.Node): boolean =>
    isListed(place) || !!invocationOf(place) || onlyNames(code, place, facts);
  if (!places.every(isUnderstood)) return undefined;
  const listing = [...new Set(listsOf(places, facts.constructedKeys))];
  const roots = rootsAbove(code, listing, facts);
  if (!roots?.some((root) => isStarted(code, root, facts))) return undefined;
  const files = new Set([...roots, ...byHand].map((node) => node.getSourceFile()));
  return files.size <= MOST_SUPPLIERS ? { listing, roots, byHand } : undefined;
}

function canRequireParameter(code: Code, { cls, style, byHand }: TokenClass): boolean {
  const parameters = constructorOf(cls)?.parameters ?? [];
  const hasOptional = parameters.some(({ questionToken, initializer }) => questionToken ?? initializer);
  const canBeGivenIt = (call: Invocation): boolean =>
    code.isTest(call) && (call.arguments?.length ?? 0) === parameters.length;
  // A test that loads the class anew would get another token than the one that it imports.
  const isLoadedLate = code.modules.requestsFor(cls.getSourceFile()).some(({ node }) => ts.isCallExpression(node));
  if (style !== 'parameter' || hasOptional || isLoadedLate || !byHand.every(canBeGivenIt)) return false;
  return !code.hierarchy.subclasses(cls).length && !unseenUserOf(code, cls);
}

/** Whether the place uses the class as a key, and so constructs nothing. */
function onlyNames(code: Code, place: ts.Node, facts: ModuleFacts): boolean {
  const callees = [...injectNames(), ...facts.namingCalls];
  return undeferred(code, place, facts).every(
    (each) => isListedUnder(each, facts.namingKeys) || callWith(code, each, callees),
  );
}

/** The place, or where it ends up if it is written as `defer(() => place)`. */
function undeferred(code: Code, place: ts.Node, { deferrer }: ModuleFacts): ts.Node[] {
  const call = ts.isArrowFunction(place.parent) ? callWith(code, place.parent, [deferrer]) : undefined;
  return call ? placesOf(code, [call]) : [place];
}

/** Goes up the imports, as far as the modules that something else than a module may use. */
function rootsAbove(code: Code, modules: readonly Module[], facts: ModuleFacts): Module[] | undefined {
  const reached = new Set(modules);
  const roots: Module[] = [];
  for (const module of reached) {
    const owner = classOf(module, facts);
    const isReadable = !module.properties.some(ts.isSpreadAssignment) && (owner || isTestingModule(module, facts));
    if (!isReadable) return undefined;
    const places = (owner ? placesOfClass(code, owner) : []).flatMap((place) => undeferred(code, place, facts));
    const isImport = (place: ts.Node): boolean => isListedUnder(place, [facts.importsKey, ...facts.namingKeys]);
    if (!owner || unseenUserOf(code, owner) || !places.every(isImport)) roots.push(module);
    else for (const importer of listsOf(places, [facts.importsKey])) reached.add(importer);
  }
  return roots;
}

function isStarted(code: Code, root: Module, facts: ModuleFacts): boolean {
  const owner = classOf(root, facts);
  return !!owner && placesOfClass(code, owner).some((place) => !code.isTest(place) && isInvocation(place.parent));
}

function classOf({ parent: call }: Module, { decorator }: ModuleFacts): ClassNode | undefined {
  if (!ts.isCallExpression(call) || lastName(call.expression) !== decorator) return undefined;
  return ts.isDecorator(call.parent) && ts.isClassLike(call.parent.parent) ? call.parent.parent : undefined;
}

function isTestingModule({ parent }: Module, { testingModule }: ModuleFacts): boolean {
  return ts.isCallExpression(parent) && lastName(parent.expression) === testingModule;
}
