import ts from 'typescript';
import type { Steps } from '../../../model/progress';
import { labelOf } from '../../../syntax/functions';
import { contains } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Form } from '../../dependency/form';
import { valueForms } from '../../dependency/value-forms';
import { changeRisk, eagerRisk } from '../../hazards/stability';
import { attempt, Refused } from '../../refusal';
import { Wiring, type Boundary } from '../../seams/wiring';
import { accessGroups, fixedAccesses, type AccessGroup } from './accesses';
import { Parts } from './parts';
import { patchedAmong } from './patches';
import { sharedObjectAt, type Address, type SharedObject } from './shared-object';
import type { Stage } from './stage';

export interface Passing {
  readonly stage: Stage;
  /** The consumers that are now given it. */
  readonly served: readonly string[];
  readonly boundaries: readonly Boundary[];
}

/** Wires each thing that the accessor hands out, from all its uses, as far up as is safe. */
export function* passDown(start: Stage, address: Address, lookups: readonly string[]): Steps<Passing> {
  const served: string[] = [];
  const boundaries: Boundary[] = [];
  const done = new Set<string>();
  for (let stage = start; ;) {
    const { code } = stage;
    const shared = sharedObjectAt(code, address);
    const parts = new Parts(code, shared);
    const groups = accessGroups(code, shared, parts, lookups);
    if (!done.size) boundaries.push(...fixedAccesses(code, shared, parts, lookups));
    const group = groups.find(({ key }) => !done.has(key));
    if (!group) return { stage, served: [...new Set(served)], boundaries };
    yield { phase: `Passing ${shared.label} down`, done: done.size, total: groups.length };
    done.add(group.key);
    const wiring = wiringOf(code, shared, parts, group);
    if (typeof wiring === 'string') {
      boundaries.push(...group.uses.map((node) => ({ node, owner: undefined, reason: wiring, keepsDefault: false })));
      continue;
    }
    served.push(...wiring.served().map(labelOf));
    boundaries.push(...wiring.boundaries().filter(({ node }) => !code.isTest(node) && !parts.has(node)));
    stage = yield* stage.after((draft) => wiring.write(draft));
  }
}

/** The value is passed where fetching it earlier cannot be noticed, and else a provider. A text says why neither can be. */
function wiringOf(code: Code, shared: SharedObject, parts: Parts, { uses, isAccessor }: AccessGroup): Wiring | string {
  const [source] = uses;
  const [value, provider] = valueForms(code, source, source, shared.label).map((form) => ({ ...form, uses }));
  const open = (form: Form): Wiring => {
    const wiring = new Wiring(code, form, Infinity);
    wiring.fromEveryUse();
    return wiring;
  };
  if (!value || !provider) return 'It has no form in which it can be passed.';
  const risk = changeRisk(code, source);
  const byValue = risk ? undefined : open(isAccessor ? { ...value, names: [`get${shared.label}`] } : value);
  if (byValue && !isFetchedTooEarly(code, shared, parts, byValue, source)) return byValue;
  if (isAccessor) return risk ?? 'It may be asked for while it is being created.';
  return open(directProvider(code, shared, parts, provider) ?? provider);
}

/** The accessor becomes a function of the root, which needs no wrapper unless a test replaces it. */
function directProvider(code: Code, shared: SharedObject, parts: Parts, provider: Form): Form | undefined {
  const { source } = provider;
  if (!shared.isCalled || !ts.isCallExpression(source) || source.arguments.length || source.typeArguments)
    return undefined;
  if (patchedAmong(code, parts).has(shared.accessor)) return undefined;
  return { ...provider, initializer: (draft, at) => draft.imports.spell(source.expression, at) };
}

/** Whether some consumer would want the value while it is being created, or before its module has loaded. */
function isFetchedTooEarly(
  code: Code,
  { cls }: SharedObject,
  parts: Parts,
  wiring: Wiring,
  source: ts.Expression,
): boolean {
  const served = wiring.served();
  const isInCreation = (node: ts.Node): boolean => parts.has(node) || (!!cls && contains(cls, node));
  if (wiring.places().some((node) => ts.isCallOrNewExpression(node) && node !== source && isInCreation(node)))
    return true;
  const hosts = [...served, ...wiring.boundaries().flatMap(({ owner, keepsDefault }) => (keepsDefault && owner) || [])];
  return hosts.some((host) => {
    const risk = attempt(() => eagerRisk(code, source, host));
    return risk instanceof Refused || !!risk;
  });
}
