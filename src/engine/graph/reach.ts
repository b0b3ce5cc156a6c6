import type { Analysis } from '../detect/analysis';
import type { Part } from '../detect/findings/parts';
import type { Consumer, Global } from '../model/findings';
import type { Reach } from '../model/graph';
import type { Steps } from '../model/progress';
import type { Calls } from './calls';

interface Visit {
  readonly part: Part;
  readonly previous?: Visit;
}

/** Breadth first, so the first path that meets a global is a shortest one. */
export function* reachFrom(start: Consumer, calls: Calls, analysis: Analysis): Steps<Reach> {
  const direct: Global[] = [];
  const indirect: Reach['indirect'][number][] = [];
  const met = new Set<string>();
  const visited = new Set(calls.ownParts(start));
  const queue: Visit[] = [...visited].map((part) => ({ part }));
  for (const [done, visit] of queue.entries()) {
    if (!calls.hasRead(visit.part.unit.file)) yield { phase: 'Following calls', done, total: queue.length };
    const node = calls.of(visit.part);
    if (!node) continue;
    for (const id of node.globalIds) {
      const global = met.has(id) ? undefined : analysis.global(id);
      if (!global) continue;
      met.add(id);
      if (visit.previous) indirect.push({ global, path: pathTo(visit, calls, analysis) });
      else direct.push(global);
    }
    for (const part of node.runs) {
      if (!visited.has(part)) queue.push({ part, previous: visit });
      visited.add(part);
    }
  }
  return { direct, indirect };
}

/** Calls within one consumer are one step. */
function pathTo(last: Visit, calls: Calls, analysis: Analysis): Consumer[] {
  const ids: string[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) {
    const id = calls.of(visit.part)?.consumerId;
    if (id !== undefined && id !== ids.at(-1)) ids.push(id);
  }
  return ids.reverse().flatMap((id) => analysis.consumer(id) ?? []);
}
