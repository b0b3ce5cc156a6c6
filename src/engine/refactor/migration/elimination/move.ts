import ts from 'typescript';
import { componentOf } from '../../../syntax/components';
import { invocationOf, isInType, outerReferencesIn } from '../../../syntax/expressions';
import { functionOf } from '../../../syntax/functions';
import { contains, nameOf, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { isEffectFree } from '../../hazards/side-effects';
import { refuse } from '../../refusal';
import { camel, freeName, isFreeIn, pascal } from '../../text/names';
import { mockAround } from '../outsiders';
import type { Singleton } from '../singleton/singleton';
import { lateImportsOf } from './late-imports';
import type { Parts } from './parts';
import { patchedAmong } from './patches';
import { valueOf, type SharedObject } from './shared-object';

/** How the root keeps the object: in the code that keeps it today, in a constant, or behind a function that creates it once. */
export type Keeping = 'as-it-is' | 'constant' | 'lazy';

/** A global on its way to the root's module. */
export interface Move {
  readonly shared: SharedObject;
  readonly parts: Parts;
  readonly root: ts.SourceFile;
  readonly keeping: Keeping;
  /** What each part is called there. */
  readonly names: ReadonlyMap<ts.Declaration, string>;
  /** The parts that become members of one exported object, which is called `holder`. */
  readonly patched: ReadonlySet<ts.Declaration>;
  readonly holder: string;
  /** The variable behind a lazy function. */
  readonly slot: string;
}

/** What makes the object, if the parts do nothing but make it once and hand it out. */
export function soleCreation(code: Code, shared: SharedObject, parts: Parts): ts.Expression | undefined {
  const { accessor, singleton, isCalled, owner } = shared;
  const slot = singleton?.slot;
  const hasMore =
    parts.statements.size > 0 || [...parts.declarations].some((each) => each !== accessor && each !== slot);
  if (hasMore || patchedAmong(code, parts).size || mockAround(code, owner ?? accessor)) return undefined;
  const needsItsName = (use: ts.Node): boolean => isInType(use) || !!componentOf(use)?.subscriptions.has(use);
  if (parts.usesOf(accessor).some(needsItsName) || lateImportsOf(code, parts, shared.label).length) return undefined;
  if (!functionOf(accessor)) return isCalled ? undefined : valueOf(accessor);
  return singleton && isOnlyHandedOut(singleton, parts) ? singleton.created : undefined;
}

function isOnlyHandedOut({ accessor, reading, fn, slot }: Singleton, parts: Parts): boolean {
  const isSlotPrivate = !slot || parts.usesOf(slot).every((use) => contains(accessor, use));
  return !!reading?.isPlain && !fn?.parameters.length && isSlotPrivate;
}

/** The ways to keep it, best first. Each is tried against the order in which modules load. */
export function keepingsOf(code: Code, shared: SharedObject, parts: Parts): Keeping[] {
  const created = soleCreation(code, shared, parts);
  if (!created) return ['as-it-is'];
  if (!functionOf(shared.accessor)) return ['as-it-is', 'lazy'];
  const isOnlyFetched = !shared.isCalled || parts.usesOf(shared.accessor).every(invocationOf);
  if (!shared.singleton?.lazy) return isOnlyFetched ? ['constant', 'lazy'] : ['as-it-is'];
  return isOnlyFetched && isEffectFree(code, created) ? ['constant', 'lazy'] : ['lazy'];
}

export function planMove(code: Code, shared: SharedObject, parts: Parts, root: ts.SourceFile, keeping: Keeping): Move {
  const mentioned = parts.nodes().flatMap(outerReferencesIn);
  const taken = new Set(mentioned.filter((name) => !namesPart(code, parts, name)).map(({ text }) => text));
  const take = (wish: string, keepsName = false): string => {
    const isFree = (name: string): boolean =>
      !taken.has(name) &&
      isFreeIn(code, name, root) &&
      ((keepsName && name === wish) || parts.nodes().every((node) => isFreeIn(code, name, node)));
    const name = freeName([wish, `shared${pascal(wish)}`], isFree);
    taken.add(name);
    return name;
  };
  const noun = camel(shared.label);
  const names = new Map<ts.Declaration, string>();
  for (const part of keeping === 'as-it-is' ? parts.declarations : [shared.accessor]) {
    const wish = wishFor(part, shared, keeping);
    names.set(part, take(wish, keeping !== 'as-it-is' || wish === nameOf(part)));
  }
  const slot = keeping === 'lazy' ? take(noun, true) : noun;
  return { shared, parts, root, keeping, names, patched: patchedAmong(code, parts), holder: take('root'), slot };
}

/** Whether the root exports each part under the name that it had as an export of its module. */
export function keepsNames({ names, patched }: Move): boolean {
  return !patched.size && [...names].every(([part, name]) => !ts.isClassElement(part) && nameOf(part) === name);
}

/** Refuses a use that no import from the root could stand in for. */
export function guardUses(code: Code, shared: SharedObject, parts: Parts): void {
  const { singleton, label, accessor } = shared;
  const isKeptOutside = singleton && !singleton.slot && !soleCreation(code, shared, parts);
  if (isKeptOutside || (singleton && !singleton.slot && isNamedElsewhere(code, accessor, singleton.slotName))) {
    refuse(`${label} is kept in ${singleton.slotName}, where other code can find it.`, 'Declare a private slot first.');
  }
  lateImportsOf(code, parts, label);
  for (const use of [...parts.declarations].flatMap((part) => parts.usesOf(part))) {
    const gap = componentOf(use)?.gap;
    if (gap) {
      refuse(
        `The component around ${where(use)} cannot be changed safely, because ${gap}.`,
        'Move that code into a module of its own.',
      );
    }
    if (ts.isBindingElement(use)) {
      refuse(`${where(use)} takes ${quote(use)} out of its class.`, 'Name it through the class there first.');
    }
  }
}

function isNamedElsewhere(code: Code, accessor: ts.Node, slotName: string): boolean {
  const key = slotName.replace(/^.*\./, '');
  const isOnOwner = slotName.startsWith('this.') || slotName.startsWith(`${nameOf(accessor.parent)}.`);
  const isSlot = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node.parent) && code.hierarchy.classNamed(node.parent.expression) === accessor.parent;
  return !isOnOwner || code.named(key).some((node) => !contains(accessor, node) && isSlot(node));
}

function namesPart(code: Code, parts: Parts, name: ts.Identifier): boolean {
  const declaration = code.references.declarationOf(name);
  return !!declaration && parts.declarations.has(declaration);
}

/** A static member's name says too little without its class: `getInstance` becomes `getDb`, and `reset` `resetDb`. */
function wishFor(part: ts.Declaration, { accessor, label, isCalled }: SharedObject, keeping: Keeping): string {
  const own = nameOf(part)?.replace(/^[#_]+/, '');
  const isFunction = keeping === 'lazy' || (keeping === 'as-it-is' && !!functionOf(part));
  if (!ts.isClassElement(part) && own && (keeping === 'as-it-is' || isFunction === isCalled))
    return nameOf(part) ?? own;
  if (part === accessor || !own) return isFunction ? `get${pascal(label)}` : camel(label);
  if (/^instance$/i.test(own)) return camel(label);
  if (own.includes('Instance')) return own.replace('Instance', pascal(label));
  return isFunction ? own + pascal(label) : camel(label) + pascal(own);
}
