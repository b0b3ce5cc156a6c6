import { SUBJECTS } from '../subjects';
import { isListedApi, WINDOW } from './ambient';
import { anyOf, matcherOf, type Names } from './name-lists';

export interface GlobalFacts {
  /** Globals that are not ambient themselves. A capitalised one that is not listed is told by its case. */
  readonly names?: Names;
  /** Names of the global object. */
  readonly globalObjects?: Names;
  /** Interfaces whose members are declared on the global object. */
  readonly globalInterfaces?: Names;
  /** Too common as names of variables to mean the window's members, unless they are read from it. */
  readonly windowMembers?: Names;
  readonly vendorPrefixes?: Names;
  /** Prefixes that an import of a built-in module may have or lack. */
  readonly specifierPrefixes?: Names;
  /** Globals that can be imported too, and so have a default export. */
  readonly alsoModules?: Names;
  /** Exports of modules that are the same objects as globals. */
  readonly synonyms?: Readonly<Record<string, string>>;
}

function listed(fact: Exclude<keyof GlobalFacts, 'synonyms'>): Names {
  return SUBJECTS.flatMap(({ globals }) => globals?.[fact] ?? []);
}

export const isGlobalObjectName = matcherOf(listed('globalObjects'));
export const isGlobalInterface = matcherOf(listed('globalInterfaces'));

const isListedGlobal = matcherOf([...listed('names'), ...listed('globalObjects')]);
const isAlsoModule = matcherOf(listed('alsoModules'));
const WINDOW_MEMBERS: ReadonlySet<string> = new Set(listed('windowMembers'));
const HANDLER_OR_PREFIXED = new RegExp(`^(on[a-z]+|${anyOf(listed('vendorPrefixes'))}[A-Z]\\w+)$`);
const SPECIFIER_PREFIX = new RegExp(`^${anyOf(listed('specifierPrefixes'))}`);
const SYNONYMS: ReadonlyMap<string, string> = new Map(
  SUBJECTS.flatMap(({ globals }) => Object.entries(globals?.synonyms ?? {})),
);

export function isPlatformName(name: string): boolean {
  return isListedGlobal(name) || isListedApi(name);
}

export function isWindowMember(name: string): boolean {
  return WINDOW_MEMBERS.has(name) || HANDLER_OR_PREFIXED.test(name);
}

export function withoutSpecifierPrefix(specifier: string): string {
  return specifier.replace(SPECIFIER_PREFIX, '');
}

export function moduleName(specifier: string): string {
  const name = `${withoutSpecifierPrefix(specifier)}#`;
  return SYNONYMS.get(name) ?? name;
}

export function nameOfMember(owner: string, member: string): string {
  const isModule = owner.endsWith('#');
  if (member === 'default' && (isModule || isAlsoModule(owner))) return owner;
  const name = isModule ? owner + member : `${owner}.${member}`;
  return SYNONYMS.get(name) ?? name;
}

export function nameOfWindowMember(member: string): string {
  return `${WINDOW.label}.${member}`;
}
