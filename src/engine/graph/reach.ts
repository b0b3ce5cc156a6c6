import type { Analysis } from '../detect/analysis';
import type { Consumer, Global } from '../model/findings';
import type { Reach } from '../model/graph';
import type { Steps } from '../model/progress';
import type { Dependencies } from './dependencies';

interface Visit {
  readonly consumer: Consumer;
  readonly previous?: Visit;
}

/** Breadth first, so the first path that meets a global is a shortest one. */
export function* reachFrom(start: Consumer, dependencies: Dependencies, analysis: Analysis): Steps<Reach> {
  const direct: Global[] = [];
  const indirect: Reach['indirect'][number][] = [];
  const met = new Set<string>();
  const visited = new Set([start.id]);
  const queue: Visit[] = [{ consumer: start }];
  for (const [done, step] of queue.entries()) {
    if (!dependencies.hasRead(step.consumer.name.file)) yield { phase: 'Following calls', done, total: queue.length };
    const outgoing = dependencies.of(step.consumer);
    if (!outgoing) continue;
    for (const { globalId } of outgoing.findings) {
      const global = met.has(globalId) ? undefined : analysis.global(globalId);
      if (!global) continue;
      met.add(globalId);
      if (step.previous) indirect.push({ global, path: pathTo(step) });
      else direct.push(global);
    }
    for (const id of outgoing.runs) {
      const consumer = visited.has(id) ? undefined : analysis.consumer(id);
      visited.add(id);
      if (consumer) queue.push({ consumer, previous: step });
    }
  }
  return { direct, indirect };
}

function pathTo(last: Visit): Consumer[] {
  const path: Consumer[] = [];
  for (let step: Visit | undefined = last; step; step = step.previous) path.push(step.consumer);
  return path.reverse();
}
