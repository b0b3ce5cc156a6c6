import { isRefusal, type Batch } from '../../model/actions';
import type { Finding } from '../../model/findings';
import type { Steps } from '../../model/progress';
import type { Code } from '../code/code';
import { dependencyOfFinding } from '../dependency/select';
import type { Target } from '../plan';
import { Refused } from '../refusal';
import { DEFINITIONS } from '../techniques';
import { editsBetween } from '../text/edits';
import { linkAll } from './batch-links';
import { build, type Built } from './building';
import { withFileNames } from './file-names';
import { listAt, type Listed } from './listing';

/**
 * Applies the best safe action to each finding in turn, each on the result of the last and each compiled, and returns
 * the sum as one edit. `belongs` picks the findings, again after every step.
 */
export function* injectEach(
  start: Code,
  belongs: (finding: Finding) => boolean,
  files: readonly string[],
  extent: Target['extent'],
): Steps<Batch> {
  const applied: Batch['applied'][number][] = [];
  const skipped: Batch['skipped'][number][] = [];
  const changed = new Set<string>();
  let code = start;
  for (const [done, file] of files.entries()) {
    const originals = start.analysis.findingsIn(file).filter(belongs);
    // Findings that were passed over stay in the file, ahead of those still to do.
    let passed = 0;
    for (let steps = 0; steps < originals.length; steps++) {
      const remaining = code.analysis.findingsIn(file).filter(belongs);
      const finding = remaining[passed];
      if (!finding) break;
      yield { phase: 'injecting', done, total: files.length };
      const at = spanOnly(originalOf(finding, remaining.slice(passed), originals));
      const outcome = injectOne(code, finding, extent);
      if (typeof outcome === 'string') {
        skipped.push({ at, consumer: finding.consumer, reason: outcome });
        passed++;
        continue;
      }
      for (const edit of outcome.edits) changed.add(edit.file);
      code = code.after(outcome.after);
      yield* code.prepare();
      for (const served of servedAlongWith(finding, remaining, code.analysis.findingsIn(file).filter(belongs))) {
        const place = spanOnly(originalOf(served, remaining.slice(passed), originals));
        applied.push({ at: place, consumer: served.consumer, title: outcome.title });
      }
    }
  }
  const linked = yield* linkAll(start, code, changed);
  return { applied, skipped, edits: [...changed].flatMap((file) => editsBetween(file, start.snapshot, linked)) };
}

/** The finding, and the first of each other global that its consumer has lost in the same step. */
function servedAlongWith(finding: Finding, before: readonly Finding[], after: readonly Finding[]): Finding[] {
  const isGone = ({ globalId }: Finding): boolean => !after.some((each) => each.globalId === globalId);
  const others = before.filter((each) => each.globalId !== finding.globalId && isGone(each));
  return [finding, ...others.filter((each) => others.find(({ globalId }) => globalId === each.globalId) === each)];
}

/** Where the next finding to do stood before any edit. Its like are done in order, so it is counted from their end. */
function originalOf(finding: Finding, toDo: readonly Finding[], originals: readonly Finding[]): Finding {
  const isAlike = ({ consumerId, globalId }: Finding): boolean =>
    consumerId === finding.consumerId && globalId === finding.globalId;
  return originals.filter(isAlike).at(-toDo.filter(isAlike).length) ?? originals[0] ?? finding;
}

/** The first safe action that compiles, or why there is none. */
function injectOne(code: Code, finding: Finding, extent: Target['extent']): (Built & { title: string }) | string {
  const dependency = dependencyOfFinding(code, finding);
  if (!dependency) return 'This is no expression that can be injected.';
  let reason: string | undefined;
  for (const { action, plan } of firstSteps({ code, node: dependency.node, dependency, extent })) {
    if (plan?.unreachable) continue;
    const built = plan && !plan.caveats.length ? build(code, plan) : undefined;
    if (built && !(built instanceof Refused)) return { ...built, title: action.title };
    reason ??= built?.message ?? (isRefusal(action) ? action.refusal : `Needs review: ${action.caveats.join(' ')}`);
  }
  return withFileNames(code, reason ?? 'No technique applies here.');
}

/** The other techniques are only planned if the preferred one does not work out. */
function* firstSteps(target: Target): Generator<Listed> {
  const definitions = DEFINITIONS.filter(({ firstStep }) => firstStep);
  const [best] = listAt(target, definitions, true);
  if (best) yield best;
  yield* listAt(target, definitions).slice(1);
}

function spanOnly({ file, start, end, line, column, endLine, endColumn }: Finding): Batch['applied'][number]['at'] {
  return { file, start, end, line, column, endLine, endColumn };
}
