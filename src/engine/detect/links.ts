import type { FileFacts, Unit, Use } from '../facts/facts';
import type { Link } from '../model/findings';
import type { Range } from '../model/location';
import type { Access } from './access';
import { accessIn } from './classify';
import type { Detection } from './findings';
import { describeOwner } from './kinds/static-call';
import { isInjected } from './quiet';
import { methodsOf } from './solve/mutations';
import { stepsOf, type Step } from './solve/steps';

type Target = Pick<Link, 'to' | 'kind'>;

export interface Linked {
  readonly links: readonly Link[];
  /** The globals that are injected. */
  readonly globals: readonly Pick<Access, 'kind' | 'global'>[];
}

/** The first place where each consumer of a file runs, builds or is given each other consumer or global. */
export function linksIn(facts: FileFacts, detection: Detection): Linked {
  const globals: Linked['globals'][number][] = [];
  const { solution, catalogue } = detection;
  const links = new Map<string, Link>();
  const add = (unit: Unit, { to, kind }: Target, at: Range): void => {
    const from = catalogue.consumerId(unit);
    const key = `${kind}\n${from}\n${to}`;
    if (from !== to && !links.has(key)) links.set(key, { from, to, kind, at: catalogue.span(facts.file, at) });
  };
  for (const use of facts.uses) {
    const steps = stepsOf(use, solution.values);
    const injected = injectedBy(use, steps, detection);
    const isGlobal = injected && 'global' in injected;
    if (isGlobal) globals.push({ kind: injected.kind, global: injected.global });
    const to = isGlobal
      ? catalogue.globalId(injected.kind, injected.global)
      : injected && catalogue.consumerId(injected);
    if (to) add(use.unit, { to, kind: 'injected' }, use.term);
    else if (!use.injected)
      for (const step of steps) for (const to of runBy(step, detection)) add(use.unit, to, step.term);
  }
  for (const { routine, unit } of facts.classes) {
    for (const parameter of routine?.parameters ?? []) {
      const type =
        parameter.annotation && !parameter.initial ? solution.values.of(parameter.annotation).type : undefined;
      if (!type || !('definition' in type) || type.definition.unit.type === 'module') continue;
      add(unit, { to: catalogue.consumerId(type.definition.unit), kind: 'injected' }, parameter.at);
    }
  }
  return { links: [...links.values()].sort((a, b) => a.at.start - b.at.start), globals };
}

/** What a default or a seam stands for. */
function injectedBy(
  use: Use,
  steps: readonly Step[],
  { solution }: Detection,
): Linked['globals'][number] | Unit | undefined {
  if (!use.injected && !use.seam) return undefined;
  const access = accessIn(steps, solution);
  if (access) return isInjected(access) ? access : undefined;
  const last = steps.at(-1);
  const type = last?.term.kind === 'call' ? last.previous?.value.type : last?.value.type;
  if (!type || !('definition' in type) || type.definition.unit.type === 'module') return undefined;
  if (use.seam?.seam === 'value' && last?.term.kind === 'call') return undefined;
  const isService =
    type.kind === 'static' && methodsOf(type.definition.statics).some((method) => solution.effects.of(method));
  return isService ? { kind: 'static-call', global: describeOwner(type.definition) } : type.definition.unit;
}

function runBy(step: Step, { solution, catalogue }: Detection): Target[] {
  const { term, value, next, use } = step;
  const kind = term.kind === 'new' ? 'construct' : 'call';
  const wholly = term.kind === 'new' || (!next && (use.mode === 'render' || use.mode === 'extend'));
  const whole = wholly && !value.given && 'definition' in value.type ? [value.type.definition.unit] : undefined;
  const units = whole ?? solution.effects.runBy(step).map((routine) => routine.unit);
  return units.filter((unit) => unit.type !== 'module').map((unit) => ({ to: catalogue.consumerId(unit), kind }));
}
