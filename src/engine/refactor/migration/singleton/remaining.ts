import ts from 'typescript';
import type { Code } from '../../code/code';
import { refuse } from '../../refusal';
import { isPublic, isStatic } from '../../../syntax/classes';
import {
  dottedName,
  invocationOf,
  isInType,
  isMemberAccess,
  isThis,
  isWriteTarget,
  unwrap,
} from '../../../syntax/expressions';
import { declaredName, isFunction, labelOf } from '../../../syntax/functions';
import { contains, nameOf, quote, some, where } from '../../../syntax/nodes';
import { escapesOf } from '../selection';
import { usesOf, type Singleton } from './singleton';

const MOST_LISTED = 8;

export interface Remaining {
  /** The expressions that fetch the instance, all in composition roots. */
  readonly accesses: readonly ts.Expression[];
  /** Reset hooks and forwarders that nothing calls, and that go with the accessor. */
  readonly leftovers: readonly ts.Node[];
}

/** Refuses while anything but a composition root depends on there being one shared instance. */
export function remainingUses(code: Code, singleton: Singleton): Remaining {
  const { accessor, slot, label, owner } = singleton;
  const slotUses = slot && slot !== accessor ? usesOf(code, slot) : [];
  const accessorUses = usesOf(code, accessor);
  const leftovers = new Set(
    [...slotUses, ...accessorUses].flatMap((use) => leftoverAround(code, use, singleton) ?? []),
  );
  const isLive = (use: ts.Node): boolean => ![accessor, ...leftovers].some((part) => contains(part, use));
  const uses = accessorUses.filter(isLive);
  const spies = (owner ? escapesOf(code, owner) : []).filter(({ parent }) => spiesOn(parent, nameOf(accessor)));
  const blocking = [
    ...uses.filter((use) => !accessOf(use, singleton) || !isInRoot(code, use, accessor)),
    ...slotUses.filter(isLive),
    ...spies,
  ].filter((use) => !isOnAnotherClass(code, use, singleton));
  if (blocking.length) {
    const places = [...new Set(blocking.sort(byPlace).map(where))];
    const more = places.length > MOST_LISTED ? ` and ${places.length - MOST_LISTED} more places` : '';
    refuse(
      `${label} is still reached in ${places.slice(0, MOST_LISTED).join(', ')}${more}.`,
      'Wire these to the composition root first, or add a reset hook.',
    );
  }
  guardCreation(code, singleton, uses);
  const own = uses.filter((use) => !isOnAnotherClass(code, use, singleton));
  return { accesses: own.flatMap((use) => accessOf(use, singleton) ?? []), leftovers: [...leftovers] };
}

function byPlace(a: ts.Node, b: ts.Node): number {
  return a.getSourceFile().fileName.localeCompare(b.getSourceFile().fileName) || a.pos - b.pos;
}

function isInRoot(code: Code, use: ts.Node, accessor: ts.Node): boolean {
  const source = use.getSourceFile();
  if (code.isTest(use) || !code.analysis.isCompositionRoot(source.fileName)) return false;
  // A class in the root is a consumer like any other, and one in the singleton's own file may be the singleton.
  return !ts.findAncestor(use, ts.isClassLike) && (source !== accessor.getSourceFile() || use.pos >= accessor.end);
}

function accessOf(use: ts.Node, { fn }: Singleton): ts.Expression | undefined {
  if (ts.isBindingElement(use) || isInType(use) || isWriteTarget(use)) return undefined;
  if (!ts.isExpression(use) || !dottedName(isMemberAccess(use) ? use.expression : use)) return undefined;
  if (!fn || ts.isGetAccessor(fn)) return use;
  const call = invocationOf(use);
  return call && ts.isCallExpression(call) && !call.arguments.length ? call : undefined;
}

/** In JavaScript, and behind an unresolved import, a member of the same name is not known to the compiler. */
function isOnAnotherClass(code: Code, use: ts.Node, { owner }: Singleton): boolean {
  if (!owner || !isMemberAccess(use)) return false;
  const other = code.hierarchy.classNamed(use.expression);
  if (other) return !code.hierarchy.related(other, owner);
  const local = code.references.localSymbolOf(use.expression)?.declarations?.[0];
  return !!local && !!ts.findAncestor(local, ts.isImportDeclaration) && !code.references.symbolOf(use.expression);
}

function spiesOn(call: ts.Node, name: string | undefined): boolean {
  return ts.isCallExpression(call) && call.arguments.some((each) => ts.isStringLiteralLike(each) && each.text === name);
}

function leftoverAround(code: Code, use: ts.Node, { accessor, owner }: Singleton): ts.Node | undefined {
  const home = owner ?? accessor.getSourceFile();
  const part = ts.findAncestor(use, (node) => node.parent === home);
  if (!part || part === accessor || !nameOf(part) || !isHookOrForwarder(part)) return undefined;
  const belongsToSingleton = owner ? isStatic(part) : ts.isExpressionStatement(use.parent.parent) && isWriteTarget(use);
  if (!belongsToSingleton || usesOf(code, part).length) return undefined;
  return owner && escapesOf(code, owner).length ? undefined : part;
}

function isHookOrForwarder(part: ts.Node): boolean {
  if (isFunction(part)) return ts.isBlock(part.body) && part.body.statements.length === 1;
  return ts.isPropertyDeclaration(part) && /\.bind\([\w$.]+\)$/.test(part.initializer?.getText() ?? '');
}

/** A slot that is not declared beside the accessor may be anyone's. */
function guardUndeclaredSlot(code: Code, { accessor, slotName, label, owner }: Singleton): void {
  const key = slotName.replace(/^.*\./, '');
  const isNamedOutside = code.named(key).some((node) => !contains(accessor, node) && isMemberAccess(node.parent));
  const isOnOwner = slotName.startsWith(`${owner && declaredName(owner)}.`) || slotName.startsWith('this.');
  if (isNamedOutside || !isOnOwner) {
    refuse(
      `${label} is kept in ${slotName}, where other code can find it.`,
      'Move it into a private static field first.',
    );
  }
}

function guardCreation(code: Code, singleton: Singleton, uses: readonly ts.Node[]): void {
  const { fn, reading, slot, label, created, owner } = singleton;
  if (fn && (fn.parameters.length || !reading?.isPlain)) {
    refuse(
      `${labelOf(fn)} does more than create ${label} once and return it.`,
      'Move the rest into the constructor or the composition root first.',
    );
  }
  if (!slot) guardUndeclaredSlot(code, singleton);
  const made = unwrap(created);
  const isHidden = (node: ts.Node): boolean => {
    if (isThis(node)) return !(ts.isNewExpression(made) && made.expression === node);
    const declaration = isMemberAccess(node) ? code.references.declarationOf(node) : undefined;
    return !!declaration && !isPublic(declaration);
  };
  if (some(created, isHidden)) {
    refuse(`${quote(created)} uses what only ${label} can see.`, 'Make that a default of the constructor first.');
  }
  const heir = uses.find((use) => {
    const receiver = isMemberAccess(use) ? code.hierarchy.classNamed(use.expression) : undefined;
    return owner && receiver && receiver !== owner && code.hierarchy.related(receiver, owner);
  });
  if (heir && fn && some(fn, isThis)) {
    refuse(
      `${where(heir)} asks through a subclass, which may get an instance of its own.`,
      'Construct that subclass directly first.',
    );
  }
}
