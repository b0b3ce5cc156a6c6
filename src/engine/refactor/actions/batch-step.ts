import { isRefusal } from '../../model/actions';
import type { Finding } from '../../model/findings';
import type { Code } from '../code/code';
import { dependencyOfFinding } from '../dependency/select';
import type { Target } from '../plan';
import { Refused } from '../refusal';
import { DEFINITIONS } from '../techniques';
import { build, type Built } from './building';
import { withFileNames } from './file-names';
import { listAt, type Listed } from './listing';
import type { verify } from './verify';

/** The first safe action that passes the check, or why there is none. */
export function injectOne(
  code: Code,
  finding: Finding,
  extent: Target['extent'],
  check: typeof verify,
): (Built & { title: string }) | string {
  const dependency = dependencyOfFinding(code, finding);
  if (!dependency) return 'This is no expression that can be injected.';
  let reason: string | undefined;
  for (const { action, plan } of firstSteps({ code, node: dependency.node, dependency, extent })) {
    if (plan?.unreachable) continue;
    const built = plan && !plan.caveats.length ? build(code, plan, check) : undefined;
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
