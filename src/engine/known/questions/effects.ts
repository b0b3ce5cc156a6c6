import { isBuiltin } from 'node:module';
import type { AmbientGroup } from '../../model/findings';
import { SUBJECTS } from '../subjects';
import { apiNamed, clockNamed } from './ambient';
import { isPlatformName, withoutSpecifierPrefix } from './globals';
import { anyOf, matcherOf, type Names } from './name-lists';
import { libraryOf } from './services';

/** What a test has to do about a global or a library. It can fix all but `outside`, which it has to replace. */
export type Effect = 'none' | 'clock' | 'randomness' | 'timers' | 'dom' | 'environment' | 'outside';

/** What a generated test may run as it is. A package or module that no subject lists here is replaced. */
export interface EffectFacts {
  /** Packages that do no I/O, and whose work is done once the pending promises have run. */
  readonly computing?: Names;
  /** The same, where they read the clock and the time zone. */
  readonly timeKeeping?: Names;
  /** The exports of those packages, and the platform's globals, that reach further after all. */
  readonly reachingOut?: Names;
  /** Ambient globals that do a test no harm. */
  readonly harmless?: Names;
  /** Globals that the test itself stands on. */
  readonly irreplaceable?: Names;
  /** Functions and classes that throw on a text which they cannot parse. */
  readonly parsers?: Names;
  /** Members whose answer depends on the machine's time zone. */
  readonly localTimeMembers?: Names;
  /** Environment variables that libraries read as they run, and that a test has to leave as they are. */
  readonly runnerVariables?: Names;
  /** Members that spell the machine's paths. */
  readonly stackMembers?: Names;
}

const EFFECT_OF_GROUP: Readonly<Partial<Record<AmbientGroup, Effect>>> = {
  clock: 'clock',
  timers: 'timers',
  dom: 'dom',
  storage: 'dom',
};
/** The ambient APIs that a test can fix in place, unlike the others of their groups. */
const FIXABLE: ReadonlyMap<string, Effect> = new Map([
  ['Math.random', 'randomness'],
  ['process.env', 'environment'],
  ['navigator', 'dom'],
  ['window', 'dom'],
]);

function listed(fact: keyof EffectFacts): Names {
  return SUBJECTS.flatMap(({ effects }) => effects?.[fact] ?? []);
}

function packagesMatcher(fact: keyof EffectFacts): (library: string) => boolean {
  const pattern = new RegExp(`^${anyOf(listed(fact)).replaceAll('\\w+', '[\\w-]+')}$`);
  return (library) => pattern.test(library);
}

const computes = packagesMatcher('computing');
const keepsTime = packagesMatcher('timeKeeping');
const reachesOut = matcherOf(listed('reachingOut'));
const isHarmless = matcherOf(listed('harmless'));
export const isIrreplaceable = matcherOf(listed('irreplaceable'));
export const isParser = matcherOf(listed('parsers'));
export const readsLocalTime = matcherOf(listed('localTimeMembers'));
export const isSetByRunner = matcherOf(listed('runnerVariables'));
export const readsStack = matcherOf(listed('stackMembers'));

/** Whether importing the package is known to do nothing. */
export function loadsQuietly(specifier: string): boolean {
  const library = libraryOf(`${specifier}#`);
  return isBuiltin(specifier) || computes(library) || keepsTime(library);
}

/** `exported` is empty for the module itself and for its default export. */
export function effectOfExport(specifier: string, exported: string): Effect {
  const module = withoutSpecifierPrefix(specifier);
  const library = libraryOf(`${module}#`);
  const names = [exported, module.slice(library.length + 1) || exported];
  if (names.some((name) => reachesOut(`${library}#${name}`))) return 'outside';
  if (keepsTime(library)) return 'clock';
  return computes(library) ? 'none' : 'outside';
}

/**
 * The effect of a chain of names that starts at a global, and how many of its names spell the thing that has it.
 * `isDeclared` says whether the platform's typings declare the global.
 */
export function effectOfGlobal(chain: readonly string[], isDeclared: boolean): { effect: Effect; length: number } {
  const starts = chain.map((_, index) => chain.slice(0, index + 1).join('.'));
  if (starts.some(isHarmless)) return { effect: 'none', length: 1 };
  const [root = ''] = chain;
  const effects = starts.map(effectOfApi);
  const outside = effects.findIndex((effect, index) => effect === 'outside' && !isNamespace(starts[index] ?? ''));
  const fixable = effects.findIndex((effect) => effect && effect !== 'outside');
  const reachesPastFixable = outside >= 0 && (fixable < 0 || effects[fixable] === 'dom');
  if (reachesPastFixable) return { effect: 'outside', length: outside + 1 };
  const effect = effects[fixable] ?? effects[0] ?? (isDeclared || isPlatformName(root) ? 'none' : 'outside');
  return { effect, length: Math.max(fixable + 1, 1) };
}

function effectOfApi(name: string): Effect | undefined {
  if (reachesOut(name)) return 'outside';
  const api = apiNamed(name) ?? clockNamed(name);
  if (!api) return undefined;
  return FIXABLE.get(name) ?? FIXABLE.get(api.label) ?? EFFECT_OF_GROUP[api.group] ?? 'outside';
}

function isNamespace(name: string): boolean {
  return apiNamed(name)?.form === 'namespace';
}
