import ts from 'typescript';
import { isPublic } from '../../../syntax/classes';
import { quoted, type Style } from '../../text/style';
import { isIdentifierText } from '../spelling';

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
    return this.typed ? '{} as never' : this.style.jsDoc ? '/** @type {never} */ ({})' : '{}';
  }

  /** `word` is what a string says. */
  of(type: ts.Type, word: string, depth = 0): string {
    const { checker } = this;
    const { TypeFlags: Flags } = ts;
    const { flags } = type;
    if (flags & (Flags.Void | Flags.Undefined | Flags.Unknown)) return 'undefined';
    if (flags & Flags.Any) return '{}';
    if (flags & Flags.Null) return 'null';
    if (flags & Flags.EnumLike) return this.anything;
    if (flags & Flags.Boolean) return 'false';
    if (flags & Flags.Number) return '1';
    if (flags & Flags.BigInt) return 'BigInt(1)';
    if (flags & Flags.String) return quoted(word, this.style);
    if (type.isStringLiteral()) return this.constant(quoted(type.value, this.style));
    if (flags & (Flags.NumberLiteral | Flags.BooleanLiteral)) return this.constant(checker.typeToString(type));
    if (type.isUnion()) {
      const samples = type.types.map((each) => this.of(each, word, depth));
      return (
        samples.find((text) => /^(undefined|null)$/.test(text)) ??
        samples.find((text) => text !== this.anything) ??
        this.anything
      );
    }
    if (!(flags & Flags.Object)) return this.anything;
    if (checker.isArrayType(type)) return '[]';
    const name = type.getSymbol()?.name ?? '';
    if (name === 'Promise') {
      const value = this.of(checker.getAwaitedType(type) ?? checker.getNeverType(), word, depth);
      return `Promise.resolve(${value === 'undefined' && checker.getAwaitedType(type) === checker.getVoidType() ? '' : value})`;
    }
    if (/^(Date|Map|Set)$/.test(name)) return name === 'Date' ? 'new Date(0)' : `new ${name}()`;
    if (type.getCallSignatures().length) return this.function(type, word, depth + 1);
    return this.object(type, depth);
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
