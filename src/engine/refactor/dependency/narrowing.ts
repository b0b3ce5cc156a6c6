import ts from 'typescript';
import type { Code } from '../code/code';
import { accessOn, isMemberAccess, isWriteTarget, keyOf, outer } from '../../syntax/expressions';
import { isJavaScript } from '../../syntax/nodes';
import { asInlineComments, commentsIn } from '../text/comments';
import type { Draft } from '../text/draft';
import { typeText } from '../text/types';

/** The type of a name or member before any check around it has narrowed it. */
export function declaredType(code: Code, node: ts.Expression): ts.Type {
  const { checker, references } = code;
  if (ts.isIdentifier(node)) {
    const symbol = references.symbolOf(node);
    return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
  }
  const key = isMemberAccess(node) ? keyOf(node) : undefined;
  if (!isMemberAccess(node) || key === undefined) return checker.getTypeAtLocation(node);
  const receiver = checker.getApparentType(checker.getTypeAtLocation(node.expression).getNonNullableType());
  const property = receiver.getProperty(key);
  if (property) return checker.getTypeOfSymbol(property);
  const indexed = receiver.getStringIndexType();
  if (!indexed) return checker.getTypeAtLocation(node);
  return code.optionsAt(node).noUncheckedIndexedAccess
    ? checker.getNullableType(indexed, ts.TypeFlags.Undefined)
    : indexed;
}

/** Replaces a use, keeping its comments. */
export function replaceUse(draft: Draft, use: ts.Expression, text: string): void {
  const key = ts.isShorthandPropertyAssignment(use.parent) ? `${use.getText()}: ` : '';
  draft.replace(use, key + asInlineComments(use.getSourceFile(), commentsIn(use)) + text);
}

/** The compiler narrows names, not calls. So what a check had proved about a use, or a member of it, is asserted. */
export function keepNarrowing(draft: Draft, use: ts.Expression, replace: () => void): void {
  const assertions = chainFrom(use).map((node) => ({ node, ...assertionFor(draft, node) }));
  const opening = assertions.findLast(({ before }) => before);
  if (opening && needsLeadingSemicolon(draft, opening.node)) draft.insert(use, opening.node.getStart(), ';');
  for (const { node, before } of assertions.toReversed()) if (before) draft.insert(node, node.getStart(), before);
  replace();
  for (const { node, after } of assertions) if (after) draft.insert(node, node.end, after);
}

/** Whether a provider's result would need an assertion here. */
export function isNarrowed(code: Code, use: ts.Expression): boolean {
  const dropsAnAlternative = (node: ts.Expression): boolean => {
    const declared = declaredType(code, node);
    const hasAlternatives = declared.isUnion() && !(declared.flags & ts.TypeFlags.Boolean);
    return hasAlternatives && !!narrowedType(code, node);
  };
  return !isJavaScript(use) && chainFrom(use).some(dropsAnAlternative);
}

function chainFrom(use: ts.Expression): ts.Expression[] {
  const access = accessOn(use);
  return access ? [use, ...chainFrom(access)] : [use];
}

/** The text to put around an expression. */
interface Assertion {
  readonly before?: string;
  readonly after?: string;
}

function assertionFor(draft: Draft, node: ts.Expression): Assertion {
  const narrowed = narrowedType(draft.code, node);
  return narrowed ? spellAssertion(draft, node, declaredType(draft.code, node), narrowed) : {};
}

/** The type that a check has proved, if the code relies on that check. */
function narrowedType(code: Code, node: ts.Expression): ts.Type | undefined {
  if (ts.isCallExpression(node) || isWriteTarget(node) || ts.isOptionalChain(node)) return undefined;
  const declared = declaredType(code, node);
  const narrowed = code.checker.getTypeAtLocation(node);
  if (narrowed === declared || narrowed.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)) return undefined;
  const isAssertedAlready = outer(node) !== node && !ts.isParenthesizedExpression(outer(node));
  const onlyNonNull = narrowed === declared.getNonNullableType();
  return isAssertedAlready || (onlyNonNull && accessOn(node)?.questionDotToken) ? undefined : narrowed;
}

function spellAssertion(draft: Draft, node: ts.Expression, declared: ts.Type, narrowed: ts.Type): Assertion {
  const nonNullSuffices = narrowed === declared.getNonNullableType() && !isJavaScript(node);
  const namesType = draft.exact && !ts.isShorthandPropertyAssignment(node.parent) && !nonNullSuffices;
  const type = namesType ? typeText(draft, narrowed, node, Infinity) : undefined;
  if (isJavaScript(node)) return type ? { before: `/** @type {${type}} */ (`, after: ')' } : {};
  if (type) return { before: '(', after: ` as ${type})` };
  return isNullable(declared) && !isNullable(narrowed) ? { after: '!' } : {};
}

function isNullable(type: ts.Type): boolean {
  return (type.isUnion() ? type.types : [type]).some(
    ({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null),
  );
}

/** Without semicolons, a statement that starts with a parenthesis would continue the one before it. */
function needsLeadingSemicolon(draft: Draft, node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  const inList = statement && (ts.isBlock(statement.parent) || ts.isCaseOrDefaultClause(statement.parent));
  return !draft.style(node).semicolon && !!inList && statement.getStart() === node.getStart();
}
