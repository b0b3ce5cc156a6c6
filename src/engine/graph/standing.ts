import type { Analysis } from '../detect/analysis';
import type { Consumer } from '../model/findings';
import type { Standing } from '../model/graph';
import type { Snapshot } from '../project/snapshot';
import type { Calls } from './calls';
import { consumersReaching } from './reach-counts';

/** How many of the consumers that `counts` accepts reach no global. */
export function standingAmong(
  { snapshot, analysis, calls }: { snapshot: Snapshot; analysis: Analysis; calls: Calls },
  counts: (consumer: Consumer) => boolean,
): Standing {
  const consumers = snapshot.sources
    .filter(({ fileName }) => snapshot.roleOf(fileName) === 'source')
    .flatMap(({ fileName }) => analysis.consumersIn(fileName))
    .filter((consumer) => consumer.type !== 'module' && counts(consumer));
  const findings = analysis.findings();
  const globalIds = new Set([
    ...findings.map(({ globalId }) => globalId),
    ...calls.all().flatMap((node) => [...node.globalIds]),
  ]);
  const [reaching = []] = consumersReaching([[...globalIds]], calls);
  const bound = new Set([...reaching, ...findings.map(({ consumerId }) => consumerId)]);
  return { consumers: consumers.length, free: consumers.filter(({ id }) => !bound.has(id)).length };
}
