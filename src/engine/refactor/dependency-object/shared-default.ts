import type ts from 'typescript';
import { topStatementOf } from '../../syntax/functions';
import type { Code } from '../code/code';
import { mayRunAtLoad } from '../hazards/load-order';
import { freeName, isFreeIn } from '../text/names';
import type { Gathered, Member } from './members';

/** A constant of the module, in place of the same literal in several signatures. */
export interface SharedDefault {
  readonly name: string;
  /** The constant stands above it. */
  readonly statement: ts.Statement;
}

const NAMES = ['defaultDeps', 'defaultDependencies'];

/** Undefined unless one object, made as the module loads, is as good as the one that each host would make. */
export function sharedDefaultFor(
  code: Code,
  hosts: readonly ts.Node[],
  gathered: Gathered,
  gatherAt: (place: ts.Node) => Gathered,
): SharedDefault | undefined {
  const [first, second] = hosts.toSorted((a, b) => a.pos - b.pos);
  if (!first || !second || hosts.some((host) => code.once(mayRunAtLoad, host))) return undefined;
  const statement = topStatementOf(first);
  // The statement may be a function, whose start would be taken for a later call.
  const atLoad = gatherAt(statement.getFirstToken() ?? statement).members;
  const staysTheSame = gathered.members.every((member, index) => isHeldAlike(member, atLoad[index]));
  const scopes = [first.getSourceFile(), ...hosts];
  const isFree = (name: string): boolean => scopes.every((scope) => isFreeIn(code, name, scope));
  return staysTheSame && NAMES.some(isFree) ? { name: freeName(NAMES, isFree), statement } : undefined;
}

function isHeldAlike({ name, form, isGetter }: Member, other: Member | undefined): boolean {
  if (other?.name !== name || other.isGetter !== isGetter) return false;
  return other.form.shape === form.shape && other.form.eager === form.eager && other.form.source === form.source;
}
