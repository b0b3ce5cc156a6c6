import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import type { ClassNode } from '../../../syntax/classes';
import { invocationOf } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { quote, where } from '../../../syntax/nodes';
import { calleeName } from '../../code/callees';
import type { Code } from '../../code/code';
import { receiverOf, type Lookup } from './lookup';
import { onlyRefers } from './mentions';

/** A token that the container has to supply when it builds a class. */
export interface Need {
  readonly token: ts.Expression;
  readonly of: ClassNode;
}

/** How the container meets a need: it builds a class, or has a value ready. With a `risk`, that is not proved. */
export interface Provision {
  readonly risk?: string;
  readonly builds?: ClassNode;
}

/** One container's registrations, as far as the workspace shows them. */
export interface Registrations {
  /** Whether this mention of the consumer leaves it to the container to build it. */
  leavesToContainer(place: ts.Node): boolean;
  provisionFor(need: Need): Provision;
}

/** The first place that does something with a token which neither `isUnderstood` nor any container accounts for. */
export function firstUnknown(
  code: Code,
  { managed }: Lookup,
  places: readonly ts.Node[],
  isUnderstood: (place: ts.Node) => boolean,
): ts.Node | undefined {
  // Whether `new` and subclasses matter is asked before there is a plan.
  const isPlainUse = (place: ts.Node): boolean => !!invocationOf(place) || isExtended(place) || isInspected(place);
  return places.find(
    (place) => !isPlainUse(place) && !onlyRefers(code, place, managed.container) && !isUnderstood(place),
  );
}

function isExtended({ parent }: ts.Node): boolean {
  return ts.isHeritageClause(parent) || ts.isHeritageClause(parent.parent);
}

function isInspected({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && callDoes('onlyInspects', calleeName(parent.expression));
}

export function otherContainer({ call, cls }: Lookup): string {
  return `${quote(receiverOf(call))} may be another container than the one that builds ${labelOf(cls)}.`;
}

export function unseen({ managed }: Lookup, { token, of }: Need): Provision {
  return {
    risk: `No registration of ${quote(token)} can be seen that ${managed.container.name} is sure to have when it builds ${labelOf(of)}.`,
  };
}

export function notShared({ token, of }: Need): Provision {
  return {
    risk: `${quote(token)} is not a singleton: each lookup may give a new one, and ${labelOf(of)} would keep the first.`,
  };
}

export function replaced({ token }: Need, place: ts.Node): Provision {
  return {
    risk: `${where(place)} can change what ${quote(token)} stands for, and the lookup and the dependency may then differ.`,
  };
}

/** The class that a token names, where the workspace has it. */
export function built(code: Code, lookup: Lookup, need: Need, name: ts.Expression = need.token): Provision {
  const builds = code.hierarchy.classNamed(name);
  return builds ? { builds } : { risk: unseenCode(lookup, need.token) };
}

export function unseenCode(lookup: Lookup, token: ts.Expression): string {
  return `${builtEarly(lookup, token)}, and not all the code that this runs can be seen.`;
}

export function builtEarly({ cls }: Lookup, token: ts.Expression): string {
  return `${quote(token)} would be built before ${labelOf(cls)}, not at the lookup`;
}
