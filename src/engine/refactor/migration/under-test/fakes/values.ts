import ts from 'typescript';
import { bigIntegerSample } from '../../../../known/questions/built-in-types';
import {
  dataSampleFor,
  isSingleTimer,
  isTextMethod,
  numberSampleFor,
  renderingFacts,
  textSampleFor,
} from '../../../../known/questions/test-writing';
import { isPublic } from '../../../../syntax/classes';
import type { Code } from '../../../code/code';
import { quoted, type Style } from '../../../text/style';
import { blockText, listText, objectText } from '../writing/layout';
import {
  chosenType,
  EMPTY,
  isAbsent,
  isFunctionDemand,
  isPromised,
  isShown,
  isWishedAway,
  membersFor,
} from './choices';
import { Demand } from './demand';

const { TypeFlags: Flags } = ts;
const DEEPEST = 12;
const LONGEST_TEXT = 100;

/** Writes the values that meet demands. */
export class Values {
  private readonly checker: ts.TypeChecker;

  /** `isChecked` says whether the compiler holds the value to its type. */
  constructor(
    code: Code,
    private readonly style: Style,
    private readonly isChecked: boolean,
    private readonly isTyped: boolean = isChecked,
  ) {
    this.checker = code.checker;
  }

  of(demand: Demand, depth = 0): string {
    const settled = this.settled(demand, depth);
    return isPromised(demand) && (demand.type || demand.reads.length) && !demand.result
      ? `Promise.resolve(${settled})`
      : settled;
  }

  /** The members of an object, as pairs of key and value. */
  entriesOf(demand: Demand, depth = 0): [string, string][] {
    return membersFor(this.checker, demand).map(([key, member]) => [key, this.of(member, depth + 1)]);
  }

  /** The value itself, where the demand is for a promise of it. */
  private settled(demand: Demand, depth: number): string {
    if (demand.is('unused') && !demand.members.size) return 'undefined';
    if (demand.is('provides'))
      return `$framework.${renderingFacts().context.maker}(${this.of(demand.ofResult(), depth + 1)})`;
    if (depth > DEEPEST) return this.cast('{}');
    if (isAbsent(this.checker, demand)) return this.nothing(demand);
    const type = chosenType(this.checker, demand);
    if (isFunctionDemand(demand, type)) return this.function(demand, type, depth);
    if (!type) return this.untyped(demand, depth);
    const simple = this.literal(demand, type) ?? this.primitive(demand, type);
    if (simple) return simple;
    return this.checker.isArrayLikeType(type) ? this.list(demand, type, depth) : this.object(demand, type, depth);
  }

  private nothing({ type }: Demand): string {
    const awaited = type && (this.checker.getAwaitedType(type) ?? type);
    const parts = awaited?.isUnion() ? awaited.types : [awaited];
    if (parts.some((part) => part && part.flags & Flags.Null)) return 'null';
    const admitsNothing = this.checker.isTypeAssignableTo(
      this.checker.getUndefinedType(),
      awaited ?? this.checker.getAnyType(),
    );
    return admitsNothing ? 'undefined' : this.cast('undefined');
  }

  private literal(demand: Demand, type: ts.Type): string | undefined {
    if (type.flags & (EMPTY | Flags.Never)) return this.nothing(demand);
    if (type.flags & Flags.BooleanLiteral) return this.checker.typeToString(type);
    if (!type.isStringLiteral() && !type.isNumberLiteral()) return undefined;
    const text = type.isStringLiteral() ? quoted(type.value, this.style) : String(type.value);
    return type.flags & Flags.EnumLiteral ? this.cast(text) : text;
  }

  private primitive(demand: Demand, type: ts.Type): string | undefined {
    const { flags } = type;
    if (flags & Flags.Boolean) return String(!isWishedAway(demand));
    if (flags & Flags.NumberLike) return isWishedAway(demand) ? '0' : String(numberSampleFor(demand.name));
    if (flags & Flags.BigIntLike) return bigIntegerSample();
    if (flags & Flags.String) return this.text(demand);
    const isTextLike = (type.isIntersection() ? type.types : [type]).some((each) => each.flags & Flags.StringLike);
    if (isTextLike || isShown(demand)) return this.cast(this.text(demand));
    return this.data(demand, type);
  }

  /** An empty collection has no element from which the compiler could tell its type. */
  private data({ name }: Demand, type: ts.Type): string | undefined {
    const sample = dataSampleFor(type.getSymbol()?.name ?? '', name)?.replaceAll("'", this.style.quote);
    return sample && (type as ts.TypeReference).target?.typeParameters?.length ? this.cast(sample) : sample;
  }

  private text({ name, readers, members }: Demand): string {
    const text = textSampleFor(name, readers);
    const wished = members.get('length')?.wishes.find((wish) => wish.is === 'equal')?.to;
    const length = wished?.isNumberLiteral() && wished.value < LONGEST_TEXT ? wished.value : text.length;
    return quoted(text.padEnd(length, 'x').slice(0, length), this.style);
  }

  private untyped(demand: Demand, depth: number): string {
    const keys = [...demand.members.keys()];
    if (keys.some(isTextMethod)) return this.text(demand);
    if (demand.is('listed') || keys.join() === 'length') return this.list(demand, undefined, depth);
    return keys.length || demand.is('opened')
      ? objectText(this.entriesOf(demand, depth), this.style)
      : this.text(demand);
  }

  private list(demand: Demand, type: ts.Type | undefined, depth: number): string {
    const length = demand.members.get('length');
    if (length && isWishedAway(length)) return '[]';
    const isTuple = !!type && this.checker.isTupleType(type);
    const types = isTuple ? this.checker.getTypeArguments(type as ts.TypeReference) : [type?.getNumberIndexType()];
    const items = types.map((itemType, index) => {
      const item = demand.members.get(`${index}`) ?? (index ? undefined : demand.element) ?? new Demand(demand.name);
      if (itemType) item.learnType(itemType);
      item.treatments.add('handed on');
      return this.of(item, depth + 1);
    });
    return listText('[', items, ']', this.style);
  }

  private object(demand: Demand, type: ts.Type, depth: number): string {
    const entries = this.entriesOf(demand, depth);
    const isDeclared = (key: string): boolean => {
      const member = type.getProperty(key);
      return member ? (member.declarations ?? []).every(isPublic) : !!type.getStringIndexType();
    };
    const fits = !type.getCallSignatures().length && !demand.is('recast') && entries.every(([key]) => isDeclared(key));
    const text = objectText(entries, this.style);
    return fits ? text : this.cast(text);
  }

  private function(demand: Demand, type: ts.Type | undefined, depth: number): string {
    const fn = this.bareFunction(demand, type, depth);
    const statics = [...demand.members].filter(([key]) => !(key in Function.prototype));
    const entries = statics.map(([key, member]) => [key, this.of(member, depth + 1)] as const);
    if (entries.length) return this.cast(`Object.assign(${fn}, ${objectText(entries, this.style)})`);
    const isPlainFunction = !type || (type.getCallSignatures().length > 0 && !demand.is('constructed'));
    return isPlainFunction && !(demand.is('overloaded') && fn.includes('=>')) ? fn : this.cast(fn);
  }

  private bareFunction(demand: Demand, type: ts.Type | undefined, depth: number): string {
    const label = quoted(demand.label, this.style);
    if (demand.is('decorates')) return '() => undefined';
    if (demand.is('wraps')) return `(...args${this.isTyped ? ': unknown[]' : ''}) => args.pop()`;
    if (demand.is('extended')) return classText(this.entriesOf(demand.ofResult(), depth));
    if (demand.is('rendered')) return `mockComponent(${label})`;
    if (demand.is('chains')) return `mockChain(${label})`;
    return isSingleTimer(demand.name) ? `mockTimer(${label})` : this.answeringFunction(demand, type, depth);
  }

  private answeringFunction(demand: Demand, type: ts.Type | undefined, depth: number): string {
    const label = quoted(demand.label, this.style);
    const returned = demand.result ? undefined : type?.getCallSignatures()[0]?.getReturnType();
    const result = demand.result ?? new Demand(demand.name);
    if (returned) result.learnType(returned);
    const answer = this.answer(result, depth);
    if (isPromised(result)) return `mockFn(${label}, async () => ${answer})`;
    return answer === 'undefined' ? `mockFn(${label})` : `mockFn(${label}, () => ${answer})`;
  }

  /** As the body of an arrow function. */
  private answer(result: Demand, depth: number): string {
    const isUnused = !result.type && !result.treatments.size && !result.reads.length && !result.wishes.length;
    const text = isUnused ? 'undefined' : this.settled(result, depth + 1);
    return text.startsWith('{') ? text.replace(/^([^]*\})/, '($1)') : text;
  }

  private cast(text: string): string {
    if (!this.isChecked) return text;
    return text.startsWith('()') ? `(${text}) as never` : `${text} as never`;
  }
}

/** A base class with the members that its subclass uses. */
function classText(entries: readonly [string, string][]): string {
  const fields = entries.map(([key, value]) => `${key} = ${value};`);
  return fields.length ? blockText('class', fields) : 'class {}';
}
