import { SUBJECTS } from '../subjects';
import { anyOf, matcherOf, type Names } from './name-lists';

/** What a built-in method does. Its receiver's type is often out of sight, so it is told by its name. */
type MethodEffect =
  | 'changes'
  | 'givesElement'
  | 'givesElements'
  | 'runsCallback'
  | 'visitsElements'
  | 'fetchesByKey'
  | 'managesKey'
  | 'copiesMembers';

export interface ValueFacts {
  /** Functions that return their first argument. */
  readonly returnArgument?: Names;
  /** Functions that return their first argument and add nothing to it. */
  readonly freezeArgument?: Names;
  /** Functions that change their first argument. */
  readonly changeArgument?: Names;
  readonly returnCollection?: Names;
  readonly returnPrimitive?: Names;
  /** Functions whose result runs the function that they were given. */
  readonly wrapFunction?: Names;
  /** The last word in the name of a function that makes another run once, whichever library it is from. */
  readonly memoizers?: Names;
  /** Functions that take a module's body and run it once. */
  readonly moduleWrappers?: Names;
  readonly collectionClasses?: Names;
  /** Classes whose objects count as primitives. */
  readonly primitiveClasses?: Names;
  /** Classes whose objects are data, and never a service. */
  readonly dataClasses?: Names;
  /** Classes whose objects change when a method that begins with `set` is called. */
  readonly changedBySetters?: Names;
  /** What a function keeps to spare work, which makes it no singleton. */
  readonly rememberedResults?: Names;
  /** Types whose last argument is the type of their elements. */
  readonly collectionTypes?: Names;
  /** Types that mean the same object as their first argument. */
  readonly wrapperTypes?: Names;
  /** Types that admit any service. */
  readonly openTypes?: Names;
  /** Fields of `this` in which an object finds what its caller gave it. */
  readonly inputFields?: Names;
  /** The key of the constructor, in an object literal that describes a class. */
  readonly constructorKeys?: Names;
  /** The key of the base class there. */
  readonly baseKeys?: Names;
  readonly methods?: Readonly<Partial<Record<MethodEffect, Names>>>;
}

function listed(fact: Exclude<keyof ValueFacts, 'methods'>): Names {
  return SUBJECTS.flatMap(({ values }) => values?.[fact] ?? []);
}

export const returnsArgument = matcherOf(listed('returnArgument'));
export const freezesArgument = matcherOf(listed('freezeArgument'));
export const changesArgument = matcherOf(listed('changeArgument'));
export const returnsCollection = matcherOf(listed('returnCollection'));
export const returnsPrimitive = matcherOf(listed('returnPrimitive'));
export const wrapsFunction = matcherOf(listed('wrapFunction'));
export const wrapsModule = matcherOf(listed('moduleWrappers'));
export const isCollectionClass = matcherOf(listed('collectionClasses'));
export const isPrimitiveClass = matcherOf(listed('primitiveClasses'));
export const isDataClass = matcherOf(listed('dataClasses'));
export const isChangedBySetters = matcherOf(listed('changedBySetters'));
export const isRememberedResult = matcherOf(listed('rememberedResults'));
export const isCollectionType = matcherOf(listed('collectionTypes'));
export const isWrapperType = matcherOf(listed('wrapperTypes'));
export const isOpenType = matcherOf(listed('openTypes'));
export const isInputField = matcherOf(listed('inputFields'));
export const isConstructorKey = matcherOf(listed('constructorKeys'));
export const isBaseKey = matcherOf(listed('baseKeys'));

const MEMOIZER = new RegExp(`(^|[#./-])${anyOf(listed('memoizers'))}#?$`);

export function isMemoizer(name: string): boolean {
  return MEMOIZER.test(name);
}

function methodsThat(effect: MethodEffect): (method: string | undefined) => boolean {
  const methods = new Set(SUBJECTS.flatMap(({ values }) => values?.methods?.[effect] ?? []));
  return (method) => method !== undefined && methods.has(method);
}

export const changesCollection = methodsThat('changes');
export const givesElement = methodsThat('givesElement');
export const givesElements = methodsThat('givesElements');
/** It has run its callback by the time it returns. */
export const runsCallbackAtOnce = methodsThat('runsCallback');
export const visitsElements = methodsThat('visitsElements');
export const fetchesByKey = methodsThat('fetchesByKey');
/** It stores, tests for or removes an entry. */
export const managesKey = methodsThat('managesKey');
export const copiesMembers = methodsThat('copiesMembers');
