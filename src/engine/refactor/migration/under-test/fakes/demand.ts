import ts from 'typescript';
import type { Wish } from './wishes';

export type Treatment =
  | 'called'
  | 'constructed'
  | 'rendered'
  | 'extended'
  | 'decorates'
  /** It is a method that returns its own object. */
  | 'chains'
  /** It is no fake, but a function of the code's own that gives one. */
  | 'real'
  /** It is only the default of a seam that the test fills. */
  | 'unused'
  /** It is spread, or indexed with a key that is not known. */
  | 'opened'
  /** The code takes it for another type than it is declared with. */
  | 'recast'
  /** It is a context, whose value is its result. */
  | 'provides'
  /** A library is given it as the module loads, and may check that it fits. */
  | 'plugged in'
  /** It is given the handler under test, and has to give it back. */
  | 'wraps'
  | 'awaited'
  | 'listed'
  | 'written'
  /** It goes where its parts cannot be followed. */
  | 'handed on'
  /** It has to be there, if only as `undefined`. */
  | 'required'
  /** The real one would be used if it were `undefined`. */
  | 'has default'
  /** The compiler would hold a fake of it to another overload than the one in use. */
  | 'overloaded';

const VAGUE = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;

/** What the code asks of a value that the test makes up. A promise and its value are one demand. */
export class Demand {
  readonly members = new Map<string, Demand>();
  readonly treatments = new Set<Treatment>();
  /** The built-in functions that it is passed to. */
  readonly readers = new Set<string>();
  /** Where its members are read, or it is called. */
  readonly reads: ts.Node[] = [];
  readonly wishes: Wish[] = [];
  /** What a call or `new` gives. */
  result: Demand | undefined;
  element: Demand | undefined;
  /** Undefined while the compiler has said nothing precise. */
  type: ts.Type | undefined;
  /** Set for an object that the code has copied from this one, and that may have further members. */
  original: Demand | undefined;

  constructor(
    public name: string,
    readonly owner?: Demand,
  ) {}

  /** A function of the code's own that returns the value. */
  static giving(result: Demand): Demand {
    const maker = new Demand('');
    maker.result = result;
    maker.treatments.add('real');
    return maker;
  }

  /** An object of the code's own that has the value as a member. */
  static holding(key: string, member: Demand): Demand {
    const holder = new Demand('');
    holder.members.set(key, member);
    return holder;
  }

  /** As the record of calls spells it. */
  get label(): string {
    return this.owner?.name ? `${this.owner.name}.${this.name}` : this.name;
  }

  is(treatment: Treatment): boolean {
    return this.treatments.has(treatment);
  }

  learnType(type: ts.Type): void {
    if (!(type.flags & VAGUE)) this.type ??= type;
  }

  member(key: string): Demand {
    const { original } = this;
    if (original && (!original.type || original.type.getNonNullableType().getProperty(key)))
      return original.member(key);
    const member = this.members.get(key) ?? new Demand(key, this);
    this.members.set(key, member);
    return member;
  }

  ofResult(): Demand {
    return (this.result ??= new Demand(this.name));
  }

  ofElement(): Demand {
    this.treatments.add('listed');
    return (this.element ??= new Demand(this.name));
  }

  /** Whether the code assigns to any part of it. */
  isChanged(): boolean {
    return [...this.members.values()].some((member) => member.is('written') || member.isChanged());
  }
}
