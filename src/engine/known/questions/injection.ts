import { SUBJECTS } from '../subjects';
import { isSetByBundler } from './loading';

/** A tool that may replace an environment variable by its value, and drop the exports that nothing names. */
export interface Bundler {
  readonly packages: readonly string[];
  /** It fills the environment before any of the project's code runs, and gives the browser an object for it too. */
  readonly loadsEnvironment?: boolean;
  /** How its config's name starts, and the names there that make it fill in further variables. */
  readonly config?: { readonly stem: string; readonly inliningNames: readonly string[] };
}

/** How a subject's functions and objects are best passed in, and what to call them then. */
export interface InjectionFacts {
  /** Global functions that schedule or cancel work. They are injected together, so that a fake cancels what it scheduled. */
  readonly timers?: readonly string[];
  /** Functions that do their job only when they are called by their own name. */
  readonly calledByOwnName?: readonly string[];
  /** Objects whose functions have nothing to do with each other, so that each is injected alone. */
  readonly independentFunctionOwners?: readonly string[];
  /** Matches the text of a callee that is worth asking the compiler about, because it may never return. */
  readonly neverReturningCallee?: RegExp;
  /** Matches the text of the object that has the environment's variables. */
  readonly environmentObject?: RegExp;
  readonly bundlers?: readonly Bundler[];
  /** Matches a variable that is only ever set for a bundler to fill in. */
  readonly publicVariable?: RegExp;
  /** Packages that add to the environment while the application starts. */
  readonly environmentLoaders?: readonly string[];
  /** Functions that are given the whole environment, and leave it as it is. */
  readonly environmentReaders?: readonly string[];
  /** By function that gives the present: its sibling that gives the same from milliseconds, or '' if it takes those itself. */
  readonly clockFunctions?: ReadonlyMap<string, string>;
  /** Global functions whose overloads differ only in whose types they are, so that a plain wrapper has the whole type. */
  readonly wrappedWhole?: readonly string[];
  /** Names of the global object that do make a name for a parameter. */
  readonly globalObjectNames?: readonly string[];
  /** Names of the global object that make no name for a parameter. */
  readonly globalObjectAliases?: readonly string[];
  /** By global function: what to call the object through which it is injected. */
  readonly ownerNames?: ReadonlyMap<string, string>;
  /** By the usual name of an object or function: what else people call it, best first. */
  readonly otherNames?: ReadonlyMap<string, readonly string[]>;
  /** The verbs that start the names of functions, each with those that can stand for it. One with none is clear alone. */
  readonly verbs?: ReadonlyMap<string, readonly string[]>;
  /** Packages whose exported functions never read `this`, so that they can be called as a member of anything. */
  readonly detachablePackages?: readonly string[];
  /** Modules that the host supplies as the program runs, so that no bundler has anything of them to drop. */
  readonly hostModules?: readonly string[];
  /** By class: what to call a function that constructs it, best first. */
  readonly factoryNames?: ReadonlyMap<string, readonly string[]>;
}

const FACTS: readonly InjectionFacts[] = SUBJECTS.flatMap(({ injection }) => injection ?? []);

export function isTimerFunction(name: string): boolean {
  return FACTS.some(({ timers }) => timers?.includes(name));
}

export function needsItsOwnName(name: string): boolean {
  return FACTS.some(({ calledByOwnName }) => calledByOwnName?.includes(name));
}

export function hasIndependentFunctions(owner: string): boolean {
  return FACTS.some(({ independentFunctionOwners }) => independentFunctionOwners?.includes(owner));
}

export function mayNeverReturn(callee: string): boolean {
  return FACTS.some(({ neverReturningCallee }) => neverReturningCallee?.test(callee));
}

export function isEnvironmentObject(text: string): boolean {
  return FACTS.some(({ environmentObject }) => environmentObject?.test(text));
}

export function isGlobalObjectAlias(name: string): boolean {
  return FACTS.some(({ globalObjectAliases }) => globalObjectAliases?.includes(name));
}

export function isGlobalObjectName(name: string): boolean {
  return isGlobalObjectAlias(name) || FACTS.some(({ globalObjectNames }) => globalObjectNames?.includes(name));
}

export function bundlersOf(dependsOn: (name: string) => boolean): Bundler[] {
  return FACTS.flatMap(({ bundlers = [] }) => bundlers.filter(({ packages }) => packages.some(dependsOn)));
}

/** Whether a bundler fills the variable in. Some variables also exist where there is none. */
export function isInlinedVariable(name: string, mayBeBundled: boolean): boolean {
  return (mayBeBundled && isSetByBundler(name)) || FACTS.some(({ publicVariable }) => publicVariable?.test(name));
}

export function onlyReadsEnvironment(name: string): boolean {
  return FACTS.some(({ environmentReaders }) => environmentReaders?.includes(name));
}

export function environmentLoaders(): string[] {
  return FACTS.flatMap((facts) => facts.environmentLoaders ?? []);
}

export function clockFunctionFor(name: string): string | undefined {
  return FACTS.find(({ clockFunctions }) => clockFunctions?.has(name))?.clockFunctions?.get(name);
}

export function isWrappedWhole(globalFunction: string): boolean {
  return FACTS.some(({ wrappedWhole }) => wrappedWhole?.includes(globalFunction));
}

export function ownerNameOf(globalFunction: string): string | undefined {
  return FACTS.map(({ ownerNames }) => ownerNames?.get(globalFunction)).find(Boolean);
}

export function otherNamesOf(name: string): readonly string[] {
  return FACTS.flatMap(({ otherNames }) => otherNames?.get(name) ?? []);
}

/** Undefined if the word is not known as a verb. */
export function synonymsOfVerb(word: string): readonly string[] | undefined {
  return FACTS.map(({ verbs }) => verbs?.get(word)).find(Boolean);
}

export function hasDetachableFunctions(specifier: string): boolean {
  return FACTS.some(({ detachablePackages }) => detachablePackages?.includes(specifier.replace(/^node:/, '')));
}

export function factoryNamesOf(className: string): readonly string[] | undefined {
  return FACTS.map(({ factoryNames }) => factoryNames?.get(className)).find(Boolean);
}

export function isHostModule(specifier: string): boolean {
  return SUBJECTS.some(({ injection }) => injection?.hostModules?.includes(specifier));
}
