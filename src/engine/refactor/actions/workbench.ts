import type ts from 'typescript';
import { Analyzer } from '../../detect/analyzer';
import type { Technique } from '../../model/actions';
import { Code } from '../code/code';
import { dependencyAt } from '../dependency/select';
import type { Plan, Workbench } from '../plan';
import { Refused } from '../refusal';
import { DEFINITIONS } from '../techniques';
import { editsBetween } from './batch';
import { build, type Built } from './building';
import { listAt } from './listing';

/** Takes the actions that lead up to a plan, builds its edit on their result, and returns the sum as one edit. */
export function buildInSteps(start: Code, plan: Plan): Built | Refused {
  const bench = new TrialWorkbench(start);
  plan.leadUp?.(bench);
  const last = build(bench.code, plan);
  if (last instanceof Refused) return last;
  const files = new Set([...bench.changed, ...last.edits.map(({ file }) => file)]);
  const edits = [...files].flatMap((file) => editsBetween(file, start.snapshot, last.after));
  return { edits, after: last.after, notes: last.notes };
}

class TrialWorkbench implements Workbench {
  readonly changed = new Set<string>();
  private readonly analyzer = new Analyzer();

  constructor(public code: Code) {}

  applySafe(node: ts.Node, techniques?: readonly Technique[]): boolean {
    const { code } = this;
    const definitions =
      techniques?.flatMap((id) => DEFINITIONS.filter(({ technique }) => technique === id)) ??
      DEFINITIONS.filter(({ firstStep }) => firstStep);
    // Asking for the checker binds every file, which the guards rely on.
    void code.checker;
    const target = { code, node, dependency: dependencyAt(code, node, node.getStart(), true) };
    for (const { plan } of listAt(target, definitions)) {
      const built = plan && !plan.caveats.length && !plan.unreachable ? build(code, plan) : undefined;
      if (!built || built instanceof Refused) continue;
      for (const { file } of built.edits) this.changed.add(file);
      this.code = new Code(built.after, this.analyzer.analyze(built.after), code.syntax);
      return true;
    }
    return false;
  }
}
