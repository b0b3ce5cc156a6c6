import ts from 'typescript';
import type { Range } from '../../../model/location';
import { isMemberAccess, unwrap } from '../../../syntax/expressions';
import { collect } from '../../../syntax/nodes';
import { syntaxErrorsOf } from '../compiler-internals';
import type { Embedded } from './blocks';

/** One whole expression of the markup. */
export interface Piece extends Omit<Embedded, 'scope'> {
  /** The names that the markup itself has declared around it. */
  readonly locals: ReadonlySet<string>;
}

/** Reads each piece of markup by itself, so that one that is broken cannot damage the tree of the others. */
export class PieceReader {
  private readonly patterns = new Map<string, readonly ts.ParameterDeclaration[] | undefined>();

  constructor(
    private readonly text: string,
    private readonly kind: ts.ScriptKind,
  ) {}

  /** Undefined if it is no valid code, or holds a statement that is no expression. */
  piecesOf({ scope, ...embedded }: Embedded): Piece[] | undefined {
    const { start, role, spellings } = embedded;
    const locals = new Set(scope.flatMap((each) => (typeof each === 'string' ? each : this.namesDeclaredBy(each))));
    if (spellings) return [{ ...embedded, locals }];
    const expressions = role === 'pattern' ? this.defaultsIn(embedded) : this.expressionsIn(embedded);
    return expressions?.map((node) => ({
      start: start + node.getStart() - 1,
      end: start + node.end - 1,
      role: role === 'tag' || role === 'name' || (role === 'bound' && isAssignableMember(node)) ? role : 'value',
      locals,
    }));
  }

  private expressionsIn({ start, end }: Range): ts.Expression[] | undefined {
    const code = this.text.slice(start, end);
    if (!code.trim()) return [];
    const [only, second] = this.statementsOf(`(${code}\n)`) ?? [];
    const whole = only && !second && ts.isExpressionStatement(only) ? only.expression : undefined;
    if (whole && ts.isParenthesizedExpression(whole)) return withoutCommas(whole.expression);
    const statements = this.statementsOf(` ${code}`);
    return statements?.every(ts.isExpressionStatement)
      ? statements.flatMap(({ expression }) => withoutCommas(expression))
      : undefined;
  }

  private defaultsIn(pattern: Range): ts.Expression[] | undefined {
    const defaultOf = ({ initializer, propertyName }: Declared): ts.Expression[] => [
      ...(propertyName && ts.isComputedPropertyName(propertyName) ? [propertyName.expression] : []),
      ...(initializer ? [initializer] : []),
    ];
    return this.parametersOf(pattern)?.flatMap(declaredIn).flatMap(defaultOf);
  }

  private namesDeclaredBy(pattern: Range): string[] {
    const declared = this.parametersOf(pattern)?.flatMap(declaredIn) ?? [];
    return declared.flatMap(({ name }) => (ts.isIdentifier(name) ? name.text : []));
  }

  private parametersOf({ start, end }: Range): readonly ts.ParameterDeclaration[] | undefined {
    const code = this.text.slice(start, end);
    if (!this.patterns.has(code)) {
      const [statement] = this.statementsOf(`(${code}) => 0`) ?? [];
      this.patterns.set(code, statement && collect(statement, ts.isArrowFunction)[0]?.parameters);
    }
    return this.patterns.get(code);
  }

  /** The code has one character before it, in each of the ways in which it is tried. */
  private statementsOf(code: string): readonly ts.Statement[] | undefined {
    const source = ts.createSourceFile('markup', code, ts.ScriptTarget.Latest, true, this.kind);
    return syntaxErrorsOf(source).length ? undefined : source.statements;
  }
}

type Declared = Pick<ts.BindingElement, 'name' | 'initializer' | 'propertyName'>;

function declaredIn(declared: Declared): Declared[] {
  const elements: readonly ts.Node[] = ts.isIdentifier(declared.name) ? [] : declared.name.elements;
  return [declared, ...elements.filter(ts.isBindingElement).flatMap(declaredIn)];
}

function withoutCommas(node: ts.Expression): ts.Expression[] {
  const isList = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isList ? [...withoutCommas(node.left), node.right] : [node];
}

/** A variable that is bound belongs to the component, and what matters is that its value is handed on. */
function isAssignableMember(node: ts.Expression): boolean {
  return unwrap(node) === node && isMemberAccess(node);
}
