/** By the call or `new` that reads the clock: its name as a member of the shared clock. */
export const CLOCK_READINGS: ReadonlyMap<string, string> = new Map([
  ['Date.now', 'now'],
  ['new Date', 'date'],
  ['performance.now', 'elapsed'],
]);

/** By global or import: what to call the service, where its own name would say too little. */
export const SERVICE_NAMES: ReadonlyMap<string, string> = new Map([
  ['fetch', 'network'],
  ['Math', 'randomness'],
  ['console', 'logger'],
  ['_', 'lodash'],
]);

/** Libraries of unrelated functions that do not use their receiver. Each function is a dependency of its own. */
export const TOOLBOXES: readonly string[] = ['lodash', 'lodash-es', 'lodash/fp', 'underscore', 'ramda'];

/** What only a browser has, besides the page and its storage. */
export const BROWSER_NAMES: readonly string[] = [
  'navigator',
  'ResizeObserver',
  'IntersectionObserver',
  'MutationObserver',
];

/** Objects that a page has for as long as it lives. Storage is not among them, since to read it can throw. */
export const LASTING_BROWSER_NAMES: readonly string[] = ['document', 'navigator', 'location', 'history'];

/** Words in the name of a package that say where it runs or how it is built, and not what it is for. */
export const PACKAGING_WORDS: readonly string[] = [
  ...['js', 'ts', 'es', 'esm', 'dist', 'lib', 'core', 'sdk', 'client', 'node', 'browser', 'web'],
  ...['react', 'next', 'nextjs', 'vue', 'svelte'],
];
