import { SUBJECTS } from '../subjects';

/** How a function calls a function that it is given. */
export interface CallbackFacts {
  /** How many arguments it passes. */
  readonly passed: number;
  /** The most arguments that the call may have before one is a `this` for the callback, or is passed on to it. */
  readonly plainArguments: number;
  /** It keeps the function's identity, so that a wrapper would not do as well. */
  readonly keepsIdentity?: boolean;
  /** Only its first argument is the callback. */
  readonly firstOnly?: boolean;
}

/** A function is named by its last name, `stringify`, or with its owner, `JSON.stringify`. `console.*` is every member. */
type Names = readonly string[];

/** What functions whose code cannot be read do with their arguments. */
export interface CallEffects {
  /** Serialises, prints or compares an object with all that is in it. */
  readonly listsDeeply?: Names;
  /** Lists or seals an object's own properties. */
  readonly listsOwnProperties?: Names;
  /** Writes the properties of its later arguments to its first. */
  readonly copiesIntoFirst?: Names;
  /** Makes a proxy or a copy, on which the object's methods then run. */
  readonly proxiesOrClones?: Names;
  /** Makes a proxy of its first argument with the traps in its second. */
  readonly traps?: Names;
  /** Reads a prototype's methods in order to put them on another object. */
  readonly borrowsMethods?: Names;
  /** Swaps the member of its first argument that its second names. */
  readonly replacesMember?: Names;
  /** Neither calls, keeps nor changes what it is given. */
  readonly onlyInspects?: Names;
  /** Starts a chain of matchers, which decide what happens to the argument. */
  readonly startsAssertion?: Names;
  /** Keeps or marks an object, and runs none of its methods. */
  readonly runsNoMethod?: Names;
  /** Reads and writes an object's properties, so that it runs setters at most. */
  readonly reflects?: Names;
  /** Returns its first argument, or a promise of it. */
  readonly returnsArgument?: Names;
  /** Returns a collection of the elements of the collection that it is given. */
  readonly collectsElements?: Names;
  /** Returns a collection of its arguments. */
  readonly collectsArguments?: Names;
  /** Returns a collection of what its callback returns. */
  readonly collectsResults?: Names;
  /** Returns what its callback returns, or a promise of it. */
  readonly returnsResult?: Names;
  /** Runs a function's source text in another realm. */
  readonly takesSourceText?: Names;
  /** Only hands a framework's own service on to wherever its type is declared. */
  readonly keepsService?: Names;
  /** Replaces the module that its first argument names. */
  readonly mocksModule?: Names;
  /** One of those whose factory may return a promise. */
  readonly awaitsMockFactory?: Names;
  /** Those of them whose mock gives `undefined` for an export that its factory leaves out, and does not throw. */
  readonly mocksLeniently?: Names;
  /** They take a module's name, and only hand out the module or its mock. */
  readonly fetchesModule?: Names;
  /** A collection's method that stores its arguments. */
  readonly insertsElement?: Names;
  /** One of those that returns the collection, so that calls can be chained. */
  readonly returnsCollection?: Names;
  /** A collection's method that returns one element. */
  readonly takesElement?: Names;
  /** A collection's method that returns another collection of its elements. */
  readonly keepsElements?: Names;
  /** A method that passes each element, or a promise's value, to its callback. */
  readonly visitsElements?: Names;
  /** It passes its callback two elements, or one after another argument. */
  readonly visitsPairs?: Names;
  /** A collection's member that neither returns an element nor passes one on. */
  readonly givesNoElement?: Names;
  /** A method whose name alone shows that its receiver is a collection. */
  readonly onlyOnCollections?: Names;
  /** A promise's method. */
  readonly unwrapsPromise?: Names;
  /** A function's method whose first argument is the `this` to run it on. */
  readonly setsReceiver?: Names;
  /** A member that every function has. */
  readonly functionMember?: Names;
  /** A method that the runtime calls by its name, with arguments of its own. */
  readonly calledByRuntime?: Names;
  /** Nothing can notice that it was called, if its arguments are fresh. */
  readonly effectFreeCall?: Names;
  /** Nothing can notice that it was constructed. */
  readonly effectFreeClass?: Names;
  /** A generic type that holds values of its argument, and does not map over their members. */
  readonly containerType?: Names;
}

export interface CallFacts extends CallEffects {
  readonly callbacks?: Readonly<Record<string, CallbackFacts>>;
}

export type CallEffect = keyof CallEffects;

const FACTS = SUBJECTS.flatMap(({ calls }) => calls ?? []);

/** Each known function as `effect name`. The value flow asks this at nearly every step. */
const EFFECTS: ReadonlySet<string> = new Set(
  FACTS.flatMap((facts) => Object.entries(facts)).flatMap(([effect, names]) =>
    Array.isArray(names) ? names.map((name) => `${effect} ${name}`) : [],
  ),
);

/** `name` is as much of the callee's dotted name as the code spells. */
export function callDoes(effect: CallEffect, name: string | undefined): boolean {
  if (name === undefined) return false;
  if (!name.includes('.')) return EFFECTS.has(`${effect} ${name}`);
  const [last, owner] = name.split('.').reverse();
  const spellings = [last, `${owner}.${last}`, `${owner}.*`];
  return spellings.some((spelling) => EFFECTS.has(`${effect} ${spelling}`));
}

export function callbackFactsOf(name: string): CallbackFacts | undefined {
  return FACTS.find(({ callbacks }) => callbacks && Object.hasOwn(callbacks, name))?.callbacks?.[name];
}

export function isCalledByRuntime(methodName: string): boolean {
  return callDoes('calledByRuntime', methodName);
}

export function isContainerType(name: string): boolean {
  return callDoes('containerType', name);
}

/** Whether a declaration file describes the language itself. */
export function declaresLanguage(file: string): boolean {
  return /\/lib\.es[\w.]+\.d\.ts$/.test(file);
}

/** Whether a declaration file describes the language, the browser or Node. */
export function declaresPlatform(file: string): boolean {
  return /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//.test(file);
}
