/**
 * Runs the property of safe-actions.test.ts without stopping at a fault, and writes each fault to a file.
 *
 *   npx tsx test/engine/refactor/property/explore.ts DIR [runs] [seed] [ingredient=value ...]
 *
 * An ingredient pins part of the recipe, as in `consumer=insideSuper`, `defineFields=true` or `usages=detached,keys`.
 */
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { examine, Tally } from './examine';
import { recipes } from './program';

const [directory, runs = '300', seed = '1'] = process.argv.slice(2).filter((argument) => !argument.includes('='));
if (!directory)
  throw new Error('Usage: tsx test/engine/refactor/property/explore.ts DIR [runs] [seed] [ingredient=value ...]');
const pins = process.argv
  .slice(2)
  .filter((argument) => argument.includes('='))
  .map((pin) => pin.split('='));
const pinned = recipes.filter((recipe) =>
  pins.every(([name, value]) => name !== 'consumer' || recipe.consumer === value),
);

fs.mkdirSync(directory, { recursive: true });
const tally = new Tally();
fc.sample(pinned, { numRuns: Number(runs), seed: Number(seed), unbiased: true }).forEach((recipe, index) => {
  for (const [name, value] of pins) {
    if (!(name in recipe)) throw new Error(`A recipe has no "${name}". It has: ${Object.keys(recipe).join(', ')}.`);
    if (Array.isArray(recipe[name])) recipe[name] = value.split(',').filter(Boolean);
    else recipe[name] = typeof recipe[name] === 'string' ? value : JSON.parse(value);
  }
  const faults = examine(recipe, tally);
  if (faults.length === 0) return;
  const file = path.join(directory, `${seed}-${index}.txt`);
  fs.writeFileSync(file, [JSON.stringify(recipe), ...faults.map(({ message }) => message)].join('\n\n========\n\n'));
  const { dependency, consumer, body, layout, usages } = recipe;
  console.log(`${file}: ${[dependency, consumer, body, layout, ...usages].join(' ')}`);
  for (const { headline } of faults) console.log(`    ${headline}`);
  process.exitCode = 1;
});
for (const line of tally.withheld) console.log(`Withheld: ${line}`);
console.log(String(tally));
