import ts from 'typescript';
import { isPublic } from '../../../syntax/classes';
import { quoted, type Style } from '../../text/style';
import { isIdentifierText } from '../spelling';
import { awaitableMakerOf, bigIntegerSample, sampleOfType } from '../../../known/questions/built-in-types';

const MOST_PROPERTIES = 8;
const DEEPEST = 2;

/** Writes a simple value of a type, for a fake to return or for a plain argument. */
export class Samples {
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly style: Style,
    private readonly typed: boolean,
  ) {}

  /** It fits every type. */
  get anything(): string {
    return this.cast('{}');
  }

  /** The same value, so that it fits every type. */
  cast(text: string): string {
    if (!this.typed) return this.style.jsDoc ? `/** @type {never} */ (${text})` : text;
    if (text === '{} as never') return text;
    return text.includes('=>') ? `(${text}) as never` : `${text} as never`;
  }

  /** `word` is what a string says. */
  of(type: ts.Type, word: string, depth = 0): string {
    const simple = this.simple(type, word);
    if (simple) return simple;
    if (type.isUnion()) return this.union(type, word, depth);
    if (!(type.flags & ts.TypeFlags.Object)) return this.anything;
    if (this.checker.isArrayType(type)) return '[]';
    const builtIn = this.builtIn(type, word, depth);
    if (builtIn) return builtIn;
    return type.getCallSignatures().length ? this.function(type, word, depth + 1) : this.object(type, depth);
  }

  /** A function that can stand for every signature of the type. */
  function(type: ts.Type, word: string, depth = 0): string {
    const [signature, overload] = type.getCallSignatures();
    if (!signature) return '() => undefined';
    const predicate = this.checker.getTypePredicateOfSignature(signature);
    if (predicate?.type || type.getProperties().length) return this.anything;
    const result = overload || depth > DEEPEST ? this.anything : this.of(signature.getReturnType(), word, depth);
    if (result === 'undefined') return '() => undefined';
    return result.startsWith('{') ? `() => (${result})`.replace('({} as never)', '({}) as never') : `() => ${result}`;
  }

  key(name: string): string {
    return isIdentifierText(name) ? name : quoted(name, this.style);
  }

  /** For a type that has no parts. */
  private simple(type: ts.Type, word: string): string | undefined {
    const { TypeFlags: Flags } = ts;
    const { flags } = type;
    if (flags & (Flags.Void | Flags.Undefined | Flags.Unknown)) return 'undefined';
    if (flags & Flags.Any) return '{}';
    if (flags & Flags.Null) return 'null';
    if (flags & Flags.EnumLike) return this.anything;
    if (flags & Flags.Boolean) return 'false';
    if (flags & Flags.Number) return '1';
    if (flags & Flags.BigInt) return bigIntegerSample();
    if (flags & Flags.String) return quoted(word, this.style);
    if (type.isStringLiteral()) return this.constant(quoted(type.value, this.style));
    if (flags & (Flags.NumberLiteral | Flags.BooleanLiteral)) return this.constant(this.checker.typeToString(type));
    return undefined;
  }

  private union({ types }: ts.UnionType, word: string, depth: number): string {
    const samples = types.map((each) => this.of(each, word, depth));
    const empty = samples.find((text) => text === 'undefined' || text === 'null');
    return empty ?? samples.find((text) => text !== this.anything) ?? this.anything;
  }

  private builtIn(type: ts.Type, word: string, depth: number): string | undefined {
    const name = type.getSymbol()?.name ?? '';
    const maker = awaitableMakerOf(name);
    if (!maker) return sampleOfType(name);
    const awaited = this.checker.getAwaitedType(type) ?? this.checker.getNeverType();
    return `${maker}(${awaited === this.checker.getVoidType() ? '' : this.of(awaited, word, depth)})`;
  }

  private constant(text: string): string {
    return this.typed ? `${text} as const` : text;
  }

  private object(type: ts.Type, depth: number): string {
    const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    const isPlain = required.every((each) => !each.name.startsWith('__@') && (each.declarations ?? []).every(isPublic));
    if (!isPlain || required.length > MOST_PROPERTIES || depth >= DEEPEST || type.getConstructSignatures().length)
      return this.anything;
    const parts = required.map(
      (each) => `${this.key(each.name)}: ${this.of(this.checker.getTypeOfSymbol(each), each.name, depth + 1)}`,
    );
    const { pad } = this.style;
    return parts.length ? `{${pad}${parts.join(', ')}${pad}}` : '{}';
  }
}
