/** The first version of TypeScript that accepts each piece of syntax that an edit may write. */
export const SYNTAX_SINCE = {
  'optional chaining': '3.7',
  'the ?? operator': '3.7',
  'import type': '3.8',
  'a #private member': '3.8',
  'a logical assignment': '4.0',
  'a labelled tuple': '4.0',
  'a template literal type': '4.1',
  'a #private method or static member': '4.3',
  'the override modifier': '4.3',
  'a static block': '4.4',
  'type before an imported name': '4.5',
  'typeof with type arguments': '4.7',
  'the satisfies operator': '4.9',
  'a const type parameter': '5.0',
} as const;

/** Types of the standard library that the compiler prints by itself, and the first version that has them. */
export const LIBRARY_TYPES_SINCE: Readonly<Record<string, string>> = {
  Awaited: '4.5',
  WeakKey: '5.2',
  NoInfer: '5.4',
  ArrayIterator: '5.6',
  MapIterator: '5.6',
  SetIterator: '5.6',
  StringIterator: '5.6',
  RegExpStringIterator: '5.6',
  IteratorObject: '5.6',
  BuiltinIteratorReturn: '5.6',
};

/** Views of binary data, which took no type argument before this version. */
export const GENERIC_BUFFERS = {
  since: '5.7',
  names: /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|DataView|ArrayBufferView|Buffer)$/,
} as const;

/** Checks that `strict` has come to include, and the first version that has them. */
export const STRICT_CHECKS_SINCE: Readonly<Record<string, string>> = {
  useUnknownInCatchVariables: '4.4',
  strictBuiltinIteratorReturn: '5.6',
};

/** Packages here describe another package once, for all of its entry points. */
export const SHARED_TYPINGS_FOLDER = '/node_modules/@types/';

/** The name that JSX is compiled to calls on, unless an option or a comment gives another. */
export const DEFAULT_JSX_FACTORY = 'React';
