import fc from 'fast-check';

/** The items in an order that depends only on the seed. */
export function shuffled<Item>(items: readonly Item[], seed: number): Item[] {
  const all = { minLength: items.length, maxLength: items.length };
  return fc.sample(fc.noBias(fc.shuffledSubarray([...items], all)), { seed, numRuns: 1 })[0];
}

/** Takes from each list in turn, so that a long list crowds out no short one. */
export function interleaved<Item>(lists: readonly Item[][]): Item[] {
  const longest = Math.max(0, ...lists.map((list) => list.length));
  return Array.from({ length: longest }, (_, index) => lists.flatMap((list) => list.slice(index, index + 1))).flat();
}
