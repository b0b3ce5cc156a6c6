import { optionsOf, valuesOf, type Definition, type Slot, type Term, type Use } from '../../facts/facts';
import { isDataClass } from '../../known/questions/values';
import type { Finding } from '../../model/findings';
import type { Range } from '../../model/location';
import type { Settings } from '../../model/settings';
import type { Detection } from '../findings/findings';
import type { Solution } from '../solve/solution';
import type { Type } from '../solve/values';

/** A constructor parameter that holds a collaborator rather than data. */
export interface Service {
  readonly parameter: Slot;
  /** The field that keeps it. */
  readonly field?: Slot;
  readonly type: Type;
}

export interface Advised extends Detection {
  readonly definition: Definition;
  readonly services: readonly Service[];
  /** The uses in the class. */
  readonly uses: readonly Use[];
  /** The findings of its file. */
  readonly findings: readonly Finding[];
  readonly settings: Settings;
}

export type Adviser = (advised: Advised) => { readonly at: Range; readonly message: string }[];

export function servicesOf(definition: Definition, solution: Solution): Service[] {
  const fields = [...(definition.members?.values() ?? [])];
  return (definition.routine?.parameters ?? []).flatMap((parameter) => {
    const field = fields.find((it) =>
      valuesOf(it)
        .flatMap(optionsOf)
        .some((term) => names(term, parameter)),
    );
    const { type } = solution.values.inSlot(parameter);
    const service = { parameter, field, type };
    return parameter.name && isService(service, definition, solution) ? service : [];
  });
}

/** Whether a term is the service itself, as its parameter or as its field. */
export function namesService(term: Term, { parameter, field }: Service): boolean {
  return names(term, parameter) || (term.kind === 'member' && term.of.kind === 'this' && term.name === field?.name);
}

function names(term: Term, slot: Slot): boolean {
  return term.kind === 'name' && term.slot === slot;
}

function isService(service: Service, definition: Definition, { state, modules }: Solution): boolean {
  const { type, parameter } = service;
  if (type.kind === 'primitive' || type.kind === 'collection' || /^on[A-Z]/.test(parameter.name)) return false;
  if (type.kind === 'instance')
    return state.methodsOf(type.definition).length > 0 && !state.isValueClass(type.definition);
  if (type.kind === 'static') return type.definition.form !== 'object' || parameter.initial?.kind === 'name';
  if (state.roleOf(type, definition.unit.file)) return true;
  // An interface says nothing here, so a service is what the class calls.
  const isBuiltIn = type.kind === 'library' && isDataClass(type.name);
  const uses = isBuiltIn ? [] : (modules.factsOf(definition.unit.file)?.uses ?? []);
  return uses.some(({ term, unit }) => unit === definition.unit && callsService(term, service));
}

function callsService(term: Term, service: Service): boolean {
  if (term.kind !== 'call' && term.kind !== 'member') return false;
  const { of } = term;
  const calls =
    term.kind === 'call' && (namesService(of, service) || (of.kind === 'member' && namesService(of.of, service)));
  return calls || callsService(of, service);
}
