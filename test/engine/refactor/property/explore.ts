/**
 * Runs the property of safe-actions.test.ts without stopping at a fault. Faults are grouped by technique and by the
 * ingredients that they need, and each group gets a small reproduction in DIR.
 *
 *   npx tsx test/engine/refactor/property/explore.ts DIR [runs] [seed] [ingredient=value ...] [option ...]
 *
 * An ingredient pins part of the recipe, as in `consumer=insideSuper`, `site=missingPackage` or `world=orm,router`.
 *
 *   --plain      starts from the recipe without hazards, so that a group's ingredients give its reproduction again
 *   --review     also compiles the actions that need review
 *   --no-shrink  writes faults as they are found, which is quicker while there are many
 *   --validate   asks no engine, and lists the programs that do not compile or load before any edit
 */
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { examine, flawsOf, Tally } from './examine';
import { Groups } from './groups';
import { programOf } from './program';
import { closedRecipes, openRecipes, PLAIN, type Recipe } from './recipes';

const flag = { type: 'boolean' } as const;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { plain: flag, review: flag, 'no-shrink': flag, validate: flag },
});
const [directory, runs = '300', seed = '1'] = positionals.filter((argument) => !argument.includes('='));
if (!directory) throw new Error('Usage: explore.ts DIR [runs] [seed] [ingredient=value ...] [option ...]');

const pins: Partial<Recipe> = {};
for (const [name, value] of positionals.filter((argument) => argument.includes('=')).map((pin) => pin.split('='))) {
  if (!(name in PLAIN)) throw new Error(`A recipe has no "${name}". It has: ${Object.keys(PLAIN).join(', ')}.`);
  if (Array.isArray(PLAIN[name])) pins[name] = [...(pins[name] ?? []), ...value.split(',').filter(Boolean)];
  else pins[name] = typeof PLAIN[name] === 'string' ? value : JSON.parse(value);
}

const mixture = fc.oneof({ weight: 1, arbitrary: closedRecipes }, { weight: 7, arbitrary: openRecipes });
const recipes = fc
  .sample(mixture, { numRuns: Number(runs), seed: Number(seed), unbiased: true })
  .map((recipe) => ({ ...(flags.plain ? PLAIN : recipe), ...pins }));

function validate() {
  const flawed = recipes.filter((recipe) => {
    const [flaw] = flawsOf(programOf(recipe));
    if (flaw) console.log(`${flaw}\n    ${JSON.stringify(recipe)}`);
    return flaw;
  });
  console.log(`${flawed.length} of ${recipes.length} programs do not compile or load`);
}

function explore() {
  fs.mkdirSync(directory, { recursive: true });
  const [tally, groups] = [new Tally(), new Groups()];
  let [failing, examining] = [0, 0];
  for (const recipe of recipes) {
    const start = performance.now();
    const faults = examine(
      recipe,
      tally,
      ({ safety, technique }) => safety === 'safe' || technique === 'eliminate' || !!flags.review,
    );
    examining += performance.now() - start;
    if (faults.length > 0) failing++;
    for (const fault of faults) {
      const group = groups.add(recipe, fault, !flags['no-shrink']);
      if (!group) continue;
      const file = path.join(directory, `${seed}-${groups.all.length}-${fault.technique}.txt`);
      const title = `${group.kind}: ${group.ingredients.join(' ')}`;
      fs.writeFileSync(file, `${title}\nCursor: ${group.fault.cursor}\n\n${group.fault.message}`);
      console.log(`${file}: ${title}`);
    }
  }
  fs.writeFileSync(path.join(directory, `${seed}-withheld.txt`), tally.withheld.join('\n'));
  for (const { count, kind, ingredients } of groups.all.toSorted((a, b) => a.kind.localeCompare(b.kind))) {
    console.log(`${String(count).padStart(4)} ${kind}: ${ingredients.join(' ')}`);
  }
  const { user, system } = process.cpuUsage();
  const each = (milliseconds: number) => Math.round(milliseconds / recipes.length);
  console.log(`${tally}\nKept the output: ${JSON.stringify(tally.comparedBy)}`);
  console.log(`${failing} programs fail, in ${groups.all.length} groups`);
  console.log(
    `${each(examining)} ms a program, and ${each((user + system) / 1000)} ms of CPU with start and shrinking`,
  );
  // Refusing everything would keep every promise.
  const refusesTooMuch = tally.withSafeAction < 0.6 * tally.withFinding;
  if (refusesTooMuch) console.log('Too few programs have a safe first step.');
  if (failing > 0 || refusesTooMuch) process.exitCode = 1;
}

if (flags.validate) validate();
else explore();
