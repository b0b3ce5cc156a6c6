/**
 * Does a `safe` action keep behaviour? Small programs are put together from a dependency, a consumer, a place for
 * the access, things other code does with the consumer, a module layout, name clashes and a style. Every action at a
 * finding must compile, and after a safe one the program must print exactly what it did. Some programs go on to a second
 * position: the injected member, the next finding, the global's declaration, or "inject everywhere".
 *
 * An open recipe adds what is in world/: loaders, frameworks, packages, mocks and a host. Code that is hidden from the
 * engine does only what the workspace shows a trace of, such as an export without a caller or a value handed to a package.
 *
 * Programs run as CommonJS in `node:vm`. Reading an import too early therefore gives `undefined` where an ES module
 * would throw, and shows only once the value is used.
 *
 * PROPERTY_RUNS and PROPERTY_SEED override the defaults. explore.ts lists all faults of a run instead of shrinking one.
 */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { examine, Tally } from './examine';
import { closedRecipes, openRecipes } from './recipes';

const recipes = fc.oneof(closedRecipes, openRecipes, openRecipes);

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

it(
  'keeps generated programs compiling, and their output the same after each safe action',
  { timeout: 120_000 + numRuns * 5000 },
  () => {
    const tally = new Tally();
    const property = fc.property(recipes, (recipe) => {
      const [fault] = examine(recipe, tally);
      if (fault) throw fault;
    });
    fc.assert(property, { numRuns, seed, unbiased: true, includeErrorInReport: true });

    console.log(String(tally));
    expect(tally.programs).toBeGreaterThan(0.8 * numRuns);
    // Refusing everything would keep every promise.
    expect(tally.withSafeAction / tally.programs).toBeGreaterThan(0.6);
    expect(tally.withheld.length / tally.offered, tally.withheld.join('\n')).toBeLessThan(0.05);
  },
);
