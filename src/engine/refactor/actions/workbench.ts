import type ts from 'typescript';
import type { Edit, Technique } from '../../model/actions';
import type { Snapshot } from '../../project/snapshot';
import type { Code } from '../code/code';
import { dependencyAt } from '../dependency/select';
import type { Plan, Workbench } from '../plan';
import { Refused } from '../refusal';
import { DEFINITIONS } from '../techniques';
import { editsBetween } from '../text/edits';
import { build, type Built } from './building';
import { listAt } from './listing';
import { unverified, verify } from './verify';

/**
 * Takes the actions that lead up to a plan, builds its edit on their result, and returns the sum as one edit. Compiling
 * is most of the work, so only the sum is compiled. If that fails, each step is, and one that fails is left out.
 */
export function buildInSteps(start: Code, plan: Plan): Built | Refused {
  const hasty = new TrialWorkbench(start, false);
  const built = hasty.build(plan);
  return built instanceof Refused && hasty.hasSteps ? new TrialWorkbench(start, true).build(plan) : built;
}

class TrialWorkbench implements Workbench {
  code: Code;
  private readonly changed = new Set<string>();
  private readonly affected = new Set<ts.SourceFile>();

  constructor(
    private readonly start: Code,
    private readonly compilesEachStep: boolean,
  ) {
    this.code = start;
  }

  get hasSteps(): boolean {
    return this.changed.size > 0;
  }

  build(plan: Plan): Built | Refused {
    plan.leadUp?.(this);
    const verifySum: typeof verify = (code, edits, affected) =>
      verify(this.start, this.sumWith(edits, unverified(code, edits).after), [...this.affected, ...affected]);
    const last = build(this.code, plan, this.compilesEachStep ? verify : verifySum);
    return last instanceof Refused
      ? last
      : { edits: this.sumWith(last.edits, last.after), after: last.after, notes: last.notes };
  }

  applySafe(node: ts.Node, techniques?: readonly Technique[]): boolean {
    const { code } = this;
    const definitions =
      techniques?.flatMap((id) => DEFINITIONS.filter(({ technique }) => technique === id)) ??
      DEFINITIONS.filter(({ firstStep }) => firstStep);
    // Asking for the checker binds every file, which the guards rely on.
    void code.checker;
    const target = { code, node, dependency: dependencyAt(code, node, node.getStart(), true) };
    for (const { plan } of listAt(target, definitions)) {
      const built = plan && !plan.caveats.length && !plan.unreachable ? build(code, plan, this.checkStep) : undefined;
      if (!built || built instanceof Refused) continue;
      for (const { file } of built.edits) this.changed.add(file);
      this.code = code.after(built.after);
      return true;
    }
    return false;
  }

  private readonly checkStep: typeof verify = (code, edits, affected) => {
    for (const source of affected) this.affected.add(source);
    return this.compilesEachStep ? verify(code, edits, affected) : unverified(code, edits);
  };

  private sumWith(last: readonly Edit[], after: Snapshot): Edit[] {
    const files = new Set([...this.changed, ...last.map(({ file }) => file)]);
    return [...files].flatMap((file) => editsBetween(file, this.start.snapshot, after));
  }
}
