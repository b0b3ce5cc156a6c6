import fc from 'fast-check';
import { BODIES, CONSUMERS } from './consumers';
import { DEPENDENCIES } from './dependencies';
import { LAYOUTS, STYLES } from './modules';
import { USAGES, type Usage } from './usages';
import { ACCESSORS } from './world/accessors';
import { COMMONJS } from './world/commonjs';
import { DEFAULTS } from './world/defaults';
import { CARRIERS, HAND_OVERS, SITES } from './world/hand-overs';
import type { Ingredient } from './world/ingredient';
import { HOSTS, LOADERS } from './world/loaders';
import { MOCKS } from './world/mocks';

const GLOBALS = { ...DEPENDENCIES, ...ACCESSORS };
export const INGREDIENTS: Record<string, Ingredient> = { ...HAND_OVERS, ...LOADERS, ...MOCKS, ...DEFAULTS };

const keyOf = <T extends object>(table: T) => fc.constantFrom(...(Object.keys(table) as (keyof T)[]));
/** Mostly the first value. Programs with every hazard at once would get only refusals. */
const mostly = <const T>(usual: T, ...others: T[]) =>
  fc.oneof(
    { withCrossShrink: true },
    { weight: 2, arbitrary: fc.constant(usual) },
    { weight: 1, arbitrary: fc.constantFrom(...others) },
  );

export const closedRecipes = keyOf(CONSUMERS).chain((consumer) => {
  const fitting = Object.entries<Usage>(USAGES).filter(([, { fits }]) => fits?.(CONSUMERS[consumer]) ?? true);
  return fc.record({
    consumer: fc.constant(consumer),
    dependency: keyOf(DEPENDENCIES) as fc.Arbitrary<keyof typeof GLOBALS>,
    body: keyOf(BODIES),
    usages: fc.uniqueArray(fc.constantFrom(...fitting.map(([name]) => name)), { maxLength: 2 }),
    /** Whether the consumer is built and used by main itself, or through a function or a class in between. */
    client: mostly('none', 'function', 'class'),
    layout: mostly<(typeof LAYOUTS)[number]>(...LAYOUTS),
    clash: mostly('none', 'members', 'topLevel'),
    lateSetup: fc.boolean(),
    loadEffects: mostly(false, true),
    useAtLoad: mostly(false, true),
    dbFirst: fc.boolean(),
    defineFields: fc.boolean(),
    language: mostly('ts', 'ts', 'js'),
    style: mostly<(typeof STYLES)[number]>(...STYLES),
    /** Which of the findings gets the cursor. */
    finding: fc.nat(3),
    /** Where else to ask for actions. */
    also: fc.constantFrom('nowhere', 'member', 'nextFinding', 'global', 'everywhere'),
  });
});

const worlds = fc.record({
  /** A runtime outside the workspace, which is then the only caller of the outermost module. */
  host: mostly<'none' | keyof typeof HOSTS>('none', 'none', 'calls', 'listsExports', 'serialises'),
  /** Whether main calls the consumer itself, or leaves that to the ingredients. */
  calledByMain: mostly(true, false),
  /** Whether main ends by using the global itself. A singleton can be retired only where it does not. */
  usedByMain: fc.boolean(),
  carrier: keyOf(CARRIERS),
  site: fc.constantFrom(...SITES),
  commonJs: mostly<'none' | (typeof COMMONJS)[number]>('none', ...COMMONJS),
  inFolder: mostly(false, true),
  strict: mostly(true, false),
  runner: fc.constantFrom('jest', 'vi'),
});

type ValueOf<T> = T extends fc.Arbitrary<infer Value> ? Value : never;
export type Recipe = ValueOf<typeof closedRecipes> & Partial<ValueOf<typeof worlds>> & { world?: string[] };

export const settingOf = (recipe: Recipe) => ({
  consumer: CONSUMERS[recipe.consumer],
  dependency: GLOBALS[recipe.dependency],
});

const FUNCTIONS = (Object.keys(CONSUMERS) as Recipe['consumer'][]).filter((name) => CONSUMERS[name].owner === 'none');

/** A closed recipe, often made plainer so that its own hazards do not hide the world's, with a world around it. */
export const openRecipes: fc.Arbitrary<Recipe> = fc
  .tuple(
    closedRecipes,
    worlds,
    fc.oneof(
      fc.constant(undefined),
      fc.constant('method' as const),
      fc.constantFrom(...FUNCTIONS),
      fc.constant(undefined),
    ),
    fc.oneof(
      fc.constant(undefined),
      keyOf(ACCESSORS),
      fc.constantFrom('lazy', 'clock', 'staticService', 'sharedInstance'),
    ),
    fc.boolean(),
  )
  .chain(([closed, world, consumer = closed.consumer, dependency = closed.dependency, keepsUsages]) => {
    const usages = keepsUsages && consumer === closed.consumer ? closed.usages : [];
    const recipe = { ...closed, ...world, consumer, dependency, usages };
    const fitting = Object.keys(INGREDIENTS).filter((name) => INGREDIENTS[name].fits?.(settingOf(recipe)) ?? true);
    return fc
      .uniqueArray(fc.constantFrom(...fitting), { minLength: world.host === 'none' ? 1 : 0, maxLength: 2 })
      .map((names) => ({ ...recipe, world: names }));
  });

/** The recipe without any hazard. */
export const PLAIN: Recipe = {
  world: [],
  usages: [],
  host: 'none',
  also: 'nowhere',
  client: 'none',
  layout: 'separate',
  clash: 'none',
  body: 'once',
  style: 'plain',
  loadEffects: false,
  useAtLoad: false,
  commonJs: 'none',
  language: 'ts',
  carrier: 'direct',
  site: 'sameFile',
  inFolder: false,
  strict: true,
  runner: 'jest',
  calledByMain: true,
  usedByMain: true,
  lateSetup: true,
  dbFirst: true,
  defineFields: true,
  finding: 0,
  consumer: 'method',
  dependency: 'lazy',
};
