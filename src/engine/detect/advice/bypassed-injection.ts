import { definitionOf, valuesOf, type Definition, type Slot } from '../../facts/facts';
import type { Finding } from '../../model/findings';
import { isInjected } from '../findings/quiet';
import { accessIn } from '../kinds/classify';
import { describeOwner } from '../kinds/static-call';
import { stepsOf, type ChainStep } from '../solve/steps';
import type { Type } from '../solve/values';
import type { Advised, Adviser } from './services';

export const bypassedInjection: Adviser = (advised) => {
  const { definition, findings, catalogue } = advised;
  if (!advised.services.length && !seamsOf(definition).length) return [];
  const consumerId = catalogue.consumerId(definition.unit);
  return findings.flatMap((finding) => {
    const member = finding.consumerId === consumerId ? memberServing(finding, advised) : undefined;
    if (!member) return [];
    const message = `${definition.name} has ${finding.global} injected as ${member.name}, but reaches for the global here. A fake passed by a test is bypassed.`;
    return [{ at: finding, message }];
  });
};

function memberServing(finding: Finding, advised: Advised): Slot | undefined {
  const { definition, services, uses, solution } = advised;
  const step = uses
    .filter(({ term }) => term.start === finding.start)
    .flatMap((use) => stepsOf(use, solution.values))
    .find(({ term }) => term.end === finding.expression.end);
  if (!step) return undefined;

  const isStatic = step.use.routine.receiver.side === 'static';
  const members = [...services.map(({ parameter }) => parameter), ...seamsOf(definition)];
  const canServe = (member: Slot): boolean => member !== step.use.seam && (!isStatic || member.storage === 'static');
  return members.find((member) => canServe(member) && serves(member, finding, step, advised));
}

function serves(member: Slot, finding: Finding, step: ChainStep, { uses, solution, catalogue }: Advised): boolean {
  const { type } = solution.values.inSlot(member);
  const isInstance = finding.kind === 'singleton' || finding.kind === 'shared-instance';
  if (isInstance && !member.initial && isSameClass(type, step.value.type)) return true;
  if (finding.kind === 'static-call' && type.kind === 'static' && type.definition.statics) {
    return catalogue.globalId('static-call', describeOwner(type.definition)) === finding.globalId;
  }
  const defaults = definitionOf(member)?.routine?.returns ?? valuesOf(member).slice(0, 1);
  return uses.some((use) => {
    const access = defaults.includes(use.term) ? accessIn(stepsOf(use, solution.values), solution) : undefined;
    // A field that keeps a time stamp is no injected clock.
    if (!access || (use.seam && !isInjected(access))) return false;
    if (access.step.next || catalogue.globalId(access.kind, access.global) !== finding.globalId) return false;
    // One registry serves many keys, and one class many methods, so only the very same call is the same dependency.
    const text = solution.modules.snapshot.source(finding.file)?.text ?? '';
    const same = (end: (it: ChainStep) => number): boolean =>
      text.slice(step.term.start, end(step)) === text.slice(access.step.term.start, end(access.step));
    return isInstance || same(({ term }) => ('open' in term && finding.kind !== 'registry' ? term.open : term.end));
  });
}

function isSameClass(a: Type, b: Type): boolean {
  return a.kind === 'instance' && b.kind === 'instance' && a.definition === b.definition;
}

function seamsOf(definition: Definition): Slot[] {
  return [...(definition.members?.values() ?? []), ...(definition.statics?.values() ?? [])].filter((slot) => slot.seam);
}
