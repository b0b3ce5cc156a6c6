/** The types whose values are data, though they have methods. A test passes a real one, and no fake. */
export const DATA_TYPES: readonly string[] = [
  'Promise',
  'Date',
  'RegExp',
  'Function',
  'Map',
  'ReadonlyMap',
  'WeakMap',
  'Set',
  'ReadonlySet',
  'WeakSet',
];

/** The simplest value of a type, as source text. */
export const SAMPLES: ReadonlyMap<string, string> = new Map([
  ['Date', 'new Date(0)'],
  ['Map', 'new Map()'],
  ['Set', 'new Set()'],
]);

/** The literal `1n` does not compile for older targets. */
export const BIG_INTEGER_SAMPLE = 'BigInt(1)';

/** For a type that wraps a value which can be awaited, the function that wraps one. */
export const AWAITABLE_MAKERS: ReadonlyMap<string, string> = new Map([['Promise', 'Promise.resolve']]);

/** The methods of a function whose first argument becomes its `this`. */
export const RECEIVER_SETTERS: readonly string[] = ['bind', 'call', 'apply'];

/** The functions whose result cannot be changed. */
export const FREEZERS: readonly string[] = ['Object.freeze'];

/** The functions that give the same key for the same argument, wherever they are called. */
export const KEY_MAKERS: readonly string[] = ['Symbol.for'];
