import type { FileFacts, Slot, Unit, Use } from '../../facts/facts';
import type { Link } from '../../model/findings';
import type { Range } from '../../model/location';
import type { Access } from '../kinds/access';
import { accessIn } from '../kinds/classify';
import { describeOwner } from '../kinds/static-call';
import { methodsOf } from '../solve/mutations';
import { stepsOf, type ChainStep } from '../solve/steps';
import type { Type } from '../solve/values';
import type { Detection } from './findings';
import { PartCollector, type FileParts } from './parts';
import { isInjected } from './quiet';

type Target = Pick<Link, 'to' | 'kind'>;

export interface Linked {
  readonly links: readonly Link[];
  /** The globals that are injected. */
  readonly globals: readonly Pick<Access, 'kind' | 'global'>[];
  readonly parts: FileParts;
}

/** The first place where each consumer of a file runs, builds or is given each other consumer or global. */
export function linksIn(facts: FileFacts, detection: Detection): Linked {
  const globals: Linked['globals'][number][] = [];
  const { solution, catalogue } = detection;
  const collector = new PartCollector(detection);
  const links = new Map<string, Link>();
  const add = (unit: Unit, { to, kind }: Target, at: Range): void => {
    const from = catalogue.consumerId(unit);
    const key = `${kind}\n${from}\n${to}`;
    if (from !== to && !links.has(key)) links.set(key, { from, to, kind, at: catalogue.span(facts.file, at) });
  };
  for (const use of facts.uses) {
    const steps = stepsOf(use, solution.values);
    const injected = injectedBy(use, steps, detection);
    const isGlobal = injected !== undefined && 'global' in injected;
    collector.add(use, steps, isGlobal ? catalogue.globalId(injected.kind, injected.global) : undefined);
    if (isGlobal) {
      globals.push({ kind: injected.kind, global: injected.global });
      add(use.unit, { to: catalogue.globalId(injected.kind, injected.global), kind: 'injected' }, use.term);
    } else if (injected) {
      add(use.unit, { to: catalogue.consumerId(injected), kind: 'injected' }, use.term);
    } else if (!use.injected) {
      for (const step of steps) for (const to of runBy(step, detection)) add(use.unit, to, step.term);
    }
  }
  for (const { routine, unit } of facts.classes) {
    for (const parameter of routine?.parameters ?? []) {
      const required = consumerRequiredBy(parameter, detection);
      if (required) add(unit, { to: catalogue.consumerId(required), kind: 'injected' }, parameter.at);
    }
  }
  return { links: [...links.values()].sort((a, b) => a.at.start - b.at.start), globals, parts: collector.parts };
}

/** The consumer that the type of a parameter without a default names. */
function consumerRequiredBy({ annotation, initial }: Slot, { solution }: Detection): Unit | undefined {
  if (!annotation || initial) return undefined;
  const { type } = solution.values.of(annotation);
  return isOfConsumer(type) ? type.definition.unit : undefined;
}

function isOfConsumer(type: Type | undefined): type is Extract<Type, { definition: unknown }> {
  return type !== undefined && 'definition' in type && type.definition.unit.type !== 'module';
}

/** What a default or a seam stands for. */
function injectedBy(
  use: Use,
  steps: readonly ChainStep[],
  { solution }: Detection,
): Linked['globals'][number] | Unit | undefined {
  if (!use.injected && !use.seam) return undefined;
  const access = accessIn(steps, solution);
  if (access) return isInjected(access) ? access : undefined;
  const last = steps.at(-1);
  const isCall = last?.term.kind === 'call';
  const type = (isCall ? last.previous : last)?.value.type;
  if (!isOfConsumer(type) || (isCall && use.seam?.seam === 'value')) return undefined;
  const isService =
    type.kind === 'static' && methodsOf(type.definition.statics).some((method) => solution.effects.of(method));
  return isService ? { kind: 'static-call', global: describeOwner(type.definition) } : type.definition.unit;
}

function runBy(step: ChainStep, { solution, catalogue }: Detection): Target[] {
  const { term, value, next, use } = step;
  const kind = term.kind === 'new' ? 'construct' : 'call';
  const wholly = term.kind === 'new' || (!next && (use.mode === 'render' || use.mode === 'extend'));
  const whole = wholly && !value.given && 'definition' in value.type ? [value.type.definition.unit] : undefined;
  const units = whole ?? solution.effects.runBy(step).map((routine) => routine.unit);
  return units.filter((unit) => unit.type !== 'module').map((unit) => ({ to: catalogue.consumerId(unit), kind }));
}
