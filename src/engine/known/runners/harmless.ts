/** What a built-in gives. `frozen` is its first argument, and `promise` a promise of that. */
export type HarmlessResult = 'string' | 'number' | 'unknown' | 'frozen' | 'promise';

/** The functions that a test can call with any plain value: they neither throw nor reach outside. `Math.*` is every member. */
export const HARMLESS_CALLS: ReadonlyMap<string, HarmlessResult> = new Map([
  ['Array.isArray', 'unknown'],
  ['Boolean', 'unknown'],
  ['console.*', 'unknown'],
  ['Date.now', 'number'],
  ['Math.*', 'number'],
  ['Number', 'number'],
  ['Object.freeze', 'frozen'],
  ['parseFloat', 'number'],
  ['parseInt', 'number'],
  ['Promise.resolve', 'promise'],
  ['String', 'string'],
  ['Symbol', 'unknown'],
  ['Symbol.for', 'unknown'],
]);

/** The classes that take any arguments. */
export const LENIENT_CLASSES: readonly string[] = ['Date', 'Error', 'TypeError', 'RangeError'];

/** The classes that are harmless without arguments, each with its methods that take any value and call none. */
export const HARMLESS_CLASSES: ReadonlyMap<string, readonly string[]> = new Map([
  ['Array', ['push', 'unshift', 'includes', 'indexOf']],
  ['Date', ['getTime']],
  ['EventEmitter', ['removeAllListeners']],
  ['EventTarget', []],
  ['Map', ['get', 'set', 'has', 'delete', 'clear']],
  ['Set', ['add', 'has', 'delete', 'clear']],
  ['WeakMap', ['get', 'has']],
  ['WeakSet', ['has']],
]);

/** The methods of a string that give a string, whatever they are passed. */
export const STRING_METHODS: readonly string[] = ['trim', 'toLowerCase', 'toUpperCase', 'slice', 'substring'];

/** The objects that exist wherever a test runs, though any member of theirs may be missing. */
export const PRESENT_OBJECTS: readonly string[] = ['globalThis', 'process', 'process.env', 'Number'];

/** The names that have a value wherever a test runs. */
export const PRESENT_NAMES: readonly string[] = ['NaN', 'Infinity'];
