import type { Consumer, Finding, Global } from '../model/findings';
import type { RankedGlobal } from '../model/graph';
import type { Network, Vertex } from './network';

interface Usage {
  readonly global: Global;
  readonly users: Map<Vertex, { consumer: Consumer; findings: Finding[] }>;
}

const HINT_WEIGHT = 0.25;
const BITS = 32;

/** What to fix first, counting only the consumers that `counts` accepts. */
export function rank(network: Network, counts: (consumer: Consumer) => boolean = () => true): RankedGlobal[] {
  const usages = usagesIn(network);
  const reaching = countReaching(network, usages, counts);
  return usages
    .map(({ global, users }, index) => {
      const consumers = [...users.values()]
        .filter(({ consumer }) => counts(consumer))
        .sort((a, b) => b.findings.length - a.findings.length || compareNames(a.consumer, b.consumer));
      const indirect = (reaching[index] ?? 0) - consumers.length;
      return { global, consumers, indirect, score: scoreOf(consumers, indirect) };
    })
    .filter(({ consumers }) => consumers.length > 0)
    .sort((a, b) => b.score - a.score || compareNames(a.global, b.global));
}

/** Under the square root, because in a tangled code base nearly everything reaches every global somehow. */
function scoreOf(consumers: RankedGlobal['consumers'], indirect: number): number {
  const writers = consumers.filter(({ findings }) => findings.some(({ access }) => access === 'write')).length;
  const onlyHints = consumers.every(({ findings }) => findings.every(({ severity }) => severity === 'hint'));
  const score = (consumers.length + writers + Math.sqrt(indirect)) * (onlyHints ? HINT_WEIGHT : 1);
  return Math.round(score * 10) / 10;
}

/** By code unit, so that the order is the same in every locale. */
export function compareNames(a: { id: string; label: string }, b: { id: string; label: string }): number {
  const [left, right] = a.label === b.label ? [a.id, b.id] : [a.label, b.label];
  return Number(left > right) - Number(left < right);
}

function usagesIn(network: Network): Usage[] {
  return network.vertices().flatMap((vertex) =>
    vertex.globals.map((global) => {
      const users: Usage['users'] = new Map();
      for (const { from, findings } of vertex.incoming) {
        const own = findings.filter(({ globalId }) => globalId === global.id);
        if (own.length === 0 || !from.consumer) continue;
        const all = [...(users.get(from)?.findings ?? []), ...own].sort((a, b) => a.start - b.start);
        users.set(from, { consumer: from.consumer, findings: all });
      }
      return { global, users };
    }),
  );
}

/**
 * For each global, how many consumers reach it at any distance. One sweep over the groups carries a bit for each
 * of 32 globals, where a search from each global would take quadratic time.
 */
function countReaching(network: Network, usages: readonly Usage[], counts: (consumer: Consumer) => boolean): number[] {
  const groups = network.groups.map((members) => ({
    size: members.filter(({ consumer }) => consumer && counts(consumer)).length,
    runs: [...new Set(members.flatMap(({ runs }) => runs.map((vertex) => network.groupOf(vertex))))],
  }));
  const totals = usages.map(() => 0);
  const masks = new Int32Array(groups.length);
  for (let first = 0; first < usages.length; first += BITS) {
    masks.fill(0);
    usages.slice(first, first + BITS).forEach(({ users }, bit) => {
      for (const user of users.keys()) masks[network.groupOf(user)]! |= 1 << bit;
    });
    groups.forEach(({ size, runs }, index) => {
      let mask = masks[index]!;
      for (const callee of runs) mask |= masks[callee]!;
      masks[index] = mask;
      for (; mask !== 0; mask &= mask - 1) totals[first + BITS - 1 - Math.clz32(mask & -mask)]! += size;
    });
  }
  return totals;
}
