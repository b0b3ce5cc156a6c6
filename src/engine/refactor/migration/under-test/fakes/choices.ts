import ts from 'typescript';
import { renderingFacts } from '../../../../known/questions/test-writing';
import { isPublic } from '../../../../syntax/classes';
import { contains } from '../../../../syntax/nodes';
import { presentType } from './calls';
import { Demand } from './demand';

const { TypeFlags: Flags } = ts;
export const EMPTY: ts.TypeFlags = Flags.Undefined | Flags.Null | Flags.Void;
const PLAIN = Flags.StringLike | Flags.NumberLike | Flags.BooleanLike;
/** An object with up to this many plain members gets them all, and a larger one the first few. */
const SMALL_OBJECT = 6;
const FIRST_FEW = 2;

/** The one type that the value is made of: that which the code compares it with, or the part of a union that fits best. */
export function chosenType(checker: ts.TypeChecker, demand: Demand): ts.Type | undefined {
  const type = presentType(checker, demand);
  const wished = demand.wishes.find((wish) => wish.is === 'equal')?.to;
  if (wished && !demand.members.size) return wished;
  if (!type?.isUnion() || type.flags & Flags.Boolean || isShown(demand)) return type;
  const score = (part: ts.Type): number => {
    const known = [...demand.members.keys()].filter((key) => part.getProperty(key)).length;
    const isCallable = part.getCallSignatures().length > 0;
    const isFit = demand.is('listed') ? checker.isArrayLikeType(part) : demand.is('called') === isCallable;
    return 4 * known + (isFit ? 2 : 0) - (part.flags & Flags.BooleanLiteral ? 1 : 0);
  };
  return type.types.toSorted((a, b) => score(b) - score(a))[0];
}

export function isPromised({ type, treatments }: Demand): boolean {
  if (!type) return treatments.has('awaited');
  const parts = (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & EMPTY));
  return (
    parts.length > 0 && parts.every((each) => each.getProperty('then') && /Promise/.test(each.getSymbol()?.name ?? ''))
  );
}

/** Whether it is something for a component to show, which a text can stand for. */
export function isShown({ type, members }: Demand): boolean {
  const symbols = [type?.aliasSymbol, ...(type?.isUnion() ? type.types : [type]).map((each) => each?.getSymbol())];
  // The DOM has an `Element` of its own.
  const isOfFramework = (symbol: ts.Symbol | undefined): boolean =>
    !!symbol && renderingFacts().shownTypes.includes(symbol.name) && !symbol.valueDeclaration;
  return !members.size && symbols.some(isOfFramework);
}

/** Whether some guard wants it falsy, and nothing else needs it. */
export function isWishedAway({ wishes, reads, members }: Demand): boolean {
  const guards = wishes.flatMap((wish) => (wish.is === 'falsy' ? wish.guard : []));
  if (!guards.length || guards.length < wishes.length) return false;
  return !members.has('length') && reads.every((read) => guards.some((guard) => contains(guard, read)));
}

/** The same, where `false` or `0` would not do. */
export function isAbsent(checker: ts.TypeChecker, demand: Demand): boolean {
  if (demand.is('has default')) return false;
  return isWishedAway(demand) && !((presentType(checker, demand)?.flags ?? 0) & (Flags.BooleanLike | Flags.NumberLike));
}

export function isFunctionDemand(demand: Demand, type: ts.Type | undefined): boolean {
  const treatments = ['called', 'constructed', 'rendered', 'extended', 'decorates'] as const;
  if (treatments.some((each) => demand.is(each))) return true;
  if (demand.members.size) return false;
  return type ? type.getCallSignatures().length + type.getConstructSignatures().length > 0 : demand.is('plugged in');
}

/** The members that an object gets: those that are asked for, and some of its plain ones if it is handed on whole. */
export function membersFor(checker: ts.TypeChecker, demand: Demand): [string, Demand][] {
  const isLeftOut = (member: Demand): boolean => {
    const isOnlyWritten = member.is('written') && !member.reads.length && !member.wishes.length;
    return !member.is('required') && !member.is('has default') && (isOnlyWritten || isAbsent(checker, member));
  };
  const type = chosenType(checker, demand);
  const isWhole = demand.is('handed on') || (!demand.members.size && !demand.owner);
  const plain = type && isWhole ? plainMembersOf(checker, type) : [];
  const methods = type && demand.is('plugged in') ? methodsOf(checker, type).slice(0, SMALL_OBJECT) : [];
  const filling = [...plain, ...methods].filter(({ name }) => !demand.members.has(name));
  return [
    ...[...demand.members].filter(([, member]) => !isLeftOut(member)),
    ...filling.map((symbol): [string, Demand] => {
      const filled = new Demand(symbol.name, demand);
      filled.learnType(checker.getTypeOfSymbol(symbol));
      return [symbol.name, filled];
    }),
  ];
}

function requiredMembersOf(checker: ts.TypeChecker, type: ts.Type, holds: (type: ts.Type) => boolean): ts.Symbol[] {
  const isRequired = ({ flags, name, declarations = [] }: ts.Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) && !name.startsWith('__') && declarations.every(isPublic);
  return type.getProperties().filter((member) => isRequired(member) && holds(checker.getTypeOfSymbol(member)));
}

function methodsOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  return requiredMembersOf(checker, type, (each) => each.getCallSignatures().length > 0);
}

function plainMembersOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  const plain = requiredMembersOf(checker, type, ({ flags }) => !!(flags & PLAIN));
  const isService = methodsOf(checker, type).length > plain.length;
  return isService ? [] : plain.slice(0, plain.length > SMALL_OBJECT ? FIRST_FEW : SMALL_OBJECT);
}
