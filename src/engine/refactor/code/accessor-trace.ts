import ts from 'typescript';
import { isAssignment, isUndefined, unwrap } from '../../syntax/expressions';
import type { FunctionNode } from '../../syntax/functions';
import { some } from '../../syntax/nodes';

export type Empty = 'undefined' | 'null';

/** `existing` is the instance that an earlier call left in the slot, and `created` the one that this call makes. */
type Value = Empty | 'existing' | 'created';

export interface AccessorNames {
  isSlot(node: ts.Node): boolean;
  /** The accessor's own variable that the node names. */
  variableOf(node: ts.Node): ts.VariableDeclaration | undefined;
}

/**
 * Follows the accessor's first call and a later one, so that no spelling has to be listed. True if the first creates,
 * keeps and returns an instance, the later one returns that, and neither does anything else.
 */
export function traceAccessor(
  fn: FunctionNode,
  names: AccessorNames,
  empty: Empty,
  created: ts.Expression | undefined,
): boolean {
  const later = new Trace(names, 'existing', undefined).gives(fn, 'existing');
  return later && new Trace(names, empty, created).gives(fn, created ? 'created' : empty);
}

export function isNull(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.NullKeyword;
}

/** `a ?? b` or `a || b`. */
export function isFallback(
  node: ts.Node,
): node is ts.BinaryExpression & { readonly operatorToken: { readonly kind: Fallback } } {
  return ts.isBinaryExpression(node) && ['??', '||'].includes(node.operatorToken.getText());
}

type Fallback = ts.SyntaxKind.QuestionQuestionToken | ts.SyntaxKind.BarBarToken;

/** One call. Each step gives undefined for code that it does not understand. */
class Trace {
  private readonly variables = new Map<ts.Node, Value>();

  constructor(
    private readonly names: AccessorNames,
    private slot: Value,
    /** The creation that this call may still evaluate, once. */
    private creation: ts.Expression | undefined,
  ) {}

  gives({ body }: FunctionNode, expected: Value): boolean {
    const result = ts.isBlock(body) ? this.run(body) : this.evaluate(body);
    return result === expected && this.slot === expected;
  }

  /** The value that the statement returns, or `next` if the call goes on behind it. */
  private run(statement: ts.Statement): Value | 'next' | undefined {
    if (ts.isBlock(statement)) return this.runAll(statement.statements);
    if (ts.isReturnStatement(statement)) return statement.expression && this.evaluate(statement.expression);
    if (ts.isExpressionStatement(statement)) return this.evaluate(statement.expression) && 'next';
    if (ts.isVariableStatement(statement)) return this.declare(statement.declarationList);
    if (!ts.isIfStatement(statement)) return undefined;
    const holds = this.test(statement.expression);
    if (holds === undefined) return undefined;
    const branch = holds ? statement.thenStatement : statement.elseStatement;
    return branch ? this.run(branch) : 'next';
  }

  private runAll(statements: readonly ts.Statement[]): Value | 'next' | undefined {
    for (const statement of statements) {
      const outcome = this.run(statement);
      if (outcome !== 'next') return outcome;
    }
    return 'next';
  }

  private declare({ declarations, flags }: ts.VariableDeclarationList): 'next' | undefined {
    if (flags & ts.NodeFlags.Using) return undefined;
    for (const variable of declarations) {
      const value = variable.initializer ? this.evaluate(variable.initializer) : 'undefined';
      if (!value || !ts.isIdentifier(variable.name)) return undefined;
      this.variables.set(variable, value);
    }
    return 'next';
  }

  private evaluate(expression: ts.Expression): Value | undefined {
    const node = unwrap(expression);
    if (this.creation && node === unwrap(this.creation)) return this.create(node);
    if (this.names.isSlot(node)) return this.slot;
    if (isNull(node)) return 'null';
    if (ts.isIdentifier(node) && isUndefined(node)) return 'undefined';
    if (ts.isBinaryExpression(node)) return this.operate(node);
    if (!ts.isConditionalExpression(node)) return this.variables.get(this.names.variableOf(node) ?? node);
    const holds = this.test(node.condition);
    return holds === undefined ? undefined : this.evaluate(holds ? node.whenTrue : node.whenFalse);
  }

  private create(node: ts.Expression): Value | undefined {
    this.creation = undefined;
    const needsAccessor = some(node, (each) => this.names.isSlot(each) || !!this.names.variableOf(each));
    return needsAccessor ? undefined : 'created';
  }

  private operate(node: ts.BinaryExpression): Value | undefined {
    const operator = node.operatorToken.getText();
    if (operator === '=') return this.assign(node);
    if (!['??', '||', '??=', '||='].includes(operator)) return undefined;
    const left = this.evaluate(node.left);
    if (left === 'existing') return left;
    if (!isEmpty(left)) return undefined;
    return isAssignment(node) ? this.assign(node) : this.evaluate(node.right);
  }

  private assign({ left, right }: ts.BinaryExpression): Value | undefined {
    const value = this.evaluate(right);
    const variable = this.names.variableOf(unwrap(left));
    if (!value) return undefined;
    if (variable) this.variables.set(variable, value);
    else if (this.names.isSlot(unwrap(left))) this.slot = value;
    else return undefined;
    return value;
  }

  private test(condition: ts.Expression): boolean | undefined {
    const node = unwrap(condition);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      return negated(this.test(node.operand));
    }
    if (ts.isBinaryExpression(node)) return this.testOperation(node);
    const value = this.evaluate(node);
    return value === 'existing' || (isEmpty(value) ? false : undefined);
  }

  private testOperation({ left, operatorToken, right }: ts.BinaryExpression): boolean | undefined {
    const operator = operatorToken.getText();
    if (operator === '&&' || operator === '||') {
      const first = this.test(left);
      return first === (operator === '&&') ? this.test(right) : first;
    }
    if (!['==', '===', '!=', '!=='].includes(operator)) return undefined;
    const isStrict = operator.length === 3;
    const [subject, constant] = isConstant(unwrap(left)) ? [right, left] : [left, right];
    const equal = this.equals(unwrap(subject), unwrap(constant), isStrict);
    return operator.startsWith('!') ? negated(equal) : equal;
  }

  private equals(subject: ts.Expression, constant: ts.Expression, isStrict: boolean): boolean | undefined {
    const asksType = ts.isTypeOfExpression(subject);
    const value = this.evaluate(asksType ? subject.expression : subject);
    if (!value || value === 'created' || !isConstant(constant)) return undefined;
    if (ts.isStringLiteralLike(constant))
      return asksType && constant.text === 'undefined' ? value === 'undefined' : undefined;
    if (asksType) return undefined;
    return isStrict ? value === (isNull(constant) ? 'null' : 'undefined') : isEmpty(value);
  }
}

function isEmpty(value: Value | undefined): value is Empty {
  return value === 'undefined' || value === 'null';
}

function isConstant(node: ts.Expression): boolean {
  if (ts.isVoidExpression(node)) return ts.isLiteralExpression(node.expression);
  return isNull(node) || isUndefined(node) || ts.isStringLiteralLike(node);
}

function negated(holds: boolean | undefined): boolean | undefined {
  return holds === undefined ? undefined : !holds;
}
