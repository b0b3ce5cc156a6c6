import type { Term } from '../../facts/facts';
import { spell, stepsOf } from '../solve/steps';
import { namesService, type Advised, type Adviser, type Service } from './services';

export const onlyPassedAlong: Adviser = (advised) =>
  advised.services.flatMap((service) => {
    const receivers = receiversOf(service, advised);
    if (!receivers.length) return [];
    const message = `${advised.definition.name} only passes ${service.parameter.name} along to ${receivers.join(' and ')}. Inject ${receivers.length > 1 ? 'those' : 'that'} instead, or a function that builds ${receivers.length > 1 ? 'them' : 'it'}.`;
    return [{ at: service.parameter.at, message }];
  });

/** The classes that are built with the service. Empty if the class does anything else with it. */
function receiversOf(service: Service, { uses, definition, solution }: Advised): string[] {
  const { parameter, field } = service;
  if (field && !field.hidden) return [];
  const passed = new Set<Term>();
  const receivers = new Set<string>();
  for (const step of uses.flatMap((use) => stepsOf(use, solution.values))) {
    const args = step.term.kind === 'new' ? step.term.args.filter((argument) => namesService(argument, service)) : [];
    for (const argument of args) passed.add(argument);
    if (args.length) receivers.add(spell(step));
  }
  const stores = uses.filter(({ written }) => written && namesService(written, service) && written.kind === 'name');
  const fieldReads = uses.filter((use) => use.mode !== 'write' && startsWithField(use.term, service)).length;
  const mentions = (parameter.mentions ?? 0) + fieldReads;
  return definition.routine && mentions === passed.size + (field ? stores.length : 0) ? [...receivers] : [];
}

function startsWithField(term: Term, service: Service): boolean {
  if (term.kind === 'name') return false;
  return namesService(term, service) || ('of' in term && startsWithField(term.of, service));
}
