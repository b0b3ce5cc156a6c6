/** `package#export` is what a module exports, `package#` the module or its default export, and any other name a global. */
export type Names = readonly string[];

/** A part of a regular expression that matches any one of the names. A `*` in a name stands for one word. */
export function anyOf(names: Names): string {
  const escaped = names.map((name) => name.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replaceAll('*', '\\w+'));
  return names.length ? `(?:${escaped.join('|')})` : '(?!)';
}

export function matcherOf(names: Names): (name: string) => boolean {
  const pattern = new RegExp(`^${anyOf(names)}$`);
  return (name) => pattern.test(name);
}
