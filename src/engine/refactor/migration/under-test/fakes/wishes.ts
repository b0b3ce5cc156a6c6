import ts from 'typescript';
import { outer } from '../../../../syntax/expressions';

/** What a value should be so that the code goes on with its work, and does not leave early. */
export type Wish =
  | { readonly is: 'truthy' }
  /** `guard` is the statement that wants it. */
  | { readonly is: 'falsy'; readonly guard: ts.Node }
  | { readonly is: 'equal'; readonly to: ts.Type };

const { SyntaxKind: Kind } = ts;
const EQUALITIES: readonly ts.SyntaxKind[] = [Kind.EqualsEqualsEqualsToken, Kind.EqualsEqualsToken];
const INEQUALITIES: readonly ts.SyntaxKind[] = [Kind.ExclamationEqualsEqualsToken, Kind.ExclamationEqualsToken];

export function wishAt(checker: ts.TypeChecker, node: ts.Node): Wish | undefined {
  const value = outer(node);
  const { parent } = value;
  const [first] = ts.isSwitchStatement(parent) ? parent.caseBlock.clauses.filter(ts.isCaseClause) : [];
  if (first) return equalTo(checker.getTypeAtLocation(first.expression));
  const operator = ts.isBinaryExpression(parent) ? parent.operatorToken.kind : Kind.Unknown;
  if (!ts.isBinaryExpression(parent) || ![...EQUALITIES, ...INEQUALITIES].includes(operator)) return truthAt(value);
  const wish = truthAt(parent);
  const other = checker.getTypeAtLocation(parent.left === value ? parent.right : parent.left);
  return wish && (wish.is === 'truthy') === EQUALITIES.includes(operator) ? equalTo(other) : undefined;
}

function equalTo(type: ts.Type): Wish | undefined {
  return type.isLiteral() || type.flags & ts.TypeFlags.BooleanLiteral ? { is: 'equal', to: type } : undefined;
}

function truthAt(condition: ts.Node, isNegated = false): Wish | undefined {
  const value = outer(condition);
  const { parent } = value;
  const wish = (isTrue: boolean): Wish => (isTrue === isNegated ? { is: 'falsy', guard: parent } : { is: 'truthy' });
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === Kind.ExclamationToken)
    return truthAt(parent, !isNegated);
  if (ts.isIfStatement(parent)) return isGuard(parent) ? wish(false) : onlyTruthy(wish(true));
  if (ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return wish(false);
  if (!ts.isBinaryExpression(parent)) return undefined;
  const { kind } = parent.operatorToken;
  const isLogical = kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken;
  const isPositive = kind === Kind.GreaterThanToken && parent.right.getText() === '0';
  return isLogical || isPositive ? truthAt(parent, isNegated) : undefined;
}

function onlyTruthy(wish: Wish): Wish | undefined {
  return wish.is === 'truthy' ? wish : undefined;
}

/** An `if` that throws, or that leaves before more work than it does itself. */
function isGuard(statement: ts.IfStatement): boolean {
  const { thenStatement: branch, parent } = statement;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  if (!last) return false;
  if (ts.isThrowStatement(last)) return true;
  const leaves = ts.isReturnStatement(last) || ts.isBreakOrContinueStatement(last);
  const isBare = leaves && !(ts.isReturnStatement(last) && last.expression);
  return isBare || (leaves && branch.getWidth() <= 2 * (parent.end - branch.end));
}
