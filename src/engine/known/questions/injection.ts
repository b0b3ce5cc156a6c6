import { SUBJECTS } from '../subjects';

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
  /** Matches the text of an object whose members are separate settings, each injected as a value. */
  readonly environmentObject?: RegExp;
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
