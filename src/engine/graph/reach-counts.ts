import { memoize } from '../detect/solve/memo';
import type { Calls, CallNode } from './calls';
import { components } from './components';

const BITS = 32;

/** Functions that run each other. */
interface Group {
  readonly globalIds: readonly string[];
  /** The indexes of the groups that it runs, which come before it. */
  readonly runs: readonly number[];
  /** The consumers that have code of their own in it. */
  readonly consumerIds: readonly string[];
}

/**
 * For each set of globals, the ids of the consumers that reach one of them at any distance. One sweep over the call
 * graph carries a bit for each of 32 sets, where a search from each would take quadratic time.
 */
export function consumersReaching(sets: readonly (readonly string[])[], calls: Calls): string[][] {
  const groups = groupsOf(calls);
  const reaching = sets.map((): string[] => []);
  for (let first = 0; first < sets.length; first += BITS) {
    const bits = new Map(sets.slice(first, first + BITS).flatMap((ids, bit) => ids.map((id) => [id, 1 << bit])));
    for (const [consumerId, mask] of sweep(groups, bits)) {
      for (let rest = mask; rest !== 0; rest &= rest - 1) reaching[first + lowestBit(rest)]?.push(consumerId);
    }
  }
  return reaching;
}

function lowestBit(mask: number): number {
  return BITS - 1 - Math.clz32(mask & -mask);
}

/** The bits that each consumer reaches. */
function sweep(groups: readonly Group[], bits: ReadonlyMap<string, number>): Map<string, number> {
  const masks = new Int32Array(groups.length);
  const byConsumer = new Map<string, number>();
  groups.forEach(({ globalIds, runs, consumerIds }, index) => {
    let mask = 0;
    for (const id of globalIds) mask |= bits.get(id) ?? 0;
    for (const callee of runs) mask |= masks[callee] ?? 0;
    masks[index] = mask;
    if (mask !== 0) for (const id of consumerIds) byConsumer.set(id, (byConsumer.get(id) ?? 0) | mask);
  });
  return byConsumer;
}

/** Callees come before their callers. Most functions reach no global, and are left out. */
function groupsOf(calls: Calls): Group[] {
  const calleesOf = memoize((node: CallNode) => [...node.runs].flatMap((part) => calls.of(part) ?? []));
  const groups: Group[] = [];
  const indexes = new Map<CallNode, number>();
  for (const members of components(calls.all(), calleesOf)) {
    const globalIds = members.flatMap((node) => [...node.globalIds]);
    const runs = new Set(members.flatMap(calleesOf).flatMap((callee) => indexes.get(callee) ?? []));
    if (globalIds.length + runs.size === 0) continue;
    for (const node of members) indexes.set(node, groups.length);
    const consumerIds = members.filter((node) => !node.isReplaceable).map((node) => node.consumerId);
    groups.push({ globalIds, runs: [...runs], consumerIds });
  }
  return groups;
}
