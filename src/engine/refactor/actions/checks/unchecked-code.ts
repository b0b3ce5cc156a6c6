import ts from 'typescript';
import { isInvocation, isMemberAccess, isThis, isWriteTarget, lastName, unwrap } from '../../../syntax/expressions';
import { nodeAt } from '../../../syntax/nodes';
import * as codes from './error-codes';
import type { Trial } from './trial';

/**
 * Whether an error means broken code in a file that its project does not check. Most errors there only say that the
 * types are loose, and a correct edit can add one of those.
 */
export function breaksUncheckedCode(trial: Trial, source: ts.SourceFile, { code, start = 0 }: ts.Diagnostic): boolean {
  const node = nodeAt(source, start);
  if (isInComment(node, start)) return false;
  if (codes.FAILS_AT_RUN_TIME.includes(code)) return true;
  if (codes.UNKNOWN_NAME.includes(code)) return !isNewTest(trial, source);
  if (codes.UNKNOWN_MODULE.includes(code)) return ts.isStringLiteralLike(node) && node.text.startsWith('.');
  if (codes.UNKNOWN_MEMBER.includes(code)) return isMissingMember(trial, node);
  const isAboutCall = codes.NOT_CALLABLE.includes(code) || codes.WRONG_ARGUMENT_COUNT.includes(code);
  const call = isAboutCall ? callAt(node, code) : undefined;
  return !!call && isChainOfNames(call.expression);
}

/** The name that an error is about, which stays the same wherever the code moves. */
export function subjectOf({ file, code, start = 0, length = 0 }: ts.Diagnostic): string {
  if (!file) return '';
  const call = codes.WRONG_ARGUMENT_COUNT.includes(code) ? callAt(nodeAt(file, start), code) : undefined;
  return (call && lastName(call.expression)) ?? file.text.slice(start, start + length);
}

function callAt(node: ts.Node, code: number): ts.CallExpression | ts.NewExpression | undefined {
  const nearest = ts.findAncestor(node, isInvocation);
  // A surplus argument is reported at its start, and may be a call itself.
  const startsArgument = (each: ts.Node): boolean =>
    isInvocation(each.parent) && !!each.parent.arguments?.some((argument) => argument === each);
  const argument = codes.WRONG_ARGUMENT_COUNT.includes(code)
    ? ts.findAncestor(node, (each) => (each.parent && each.pos === node.pos ? startsArgument(each) : 'quit'))
    : undefined;
  return argument ? ts.findAncestor(argument.parent, isInvocation) : nearest;
}

function isInComment(node: ts.Node, offset: number): boolean {
  const isBefore = (each: ts.Node): boolean => each.pos <= offset && offset < each.getStart();
  return isBefore(node) || !!ts.forEachChild(node, isBefore);
}

/** A runner gives its tests globals that nothing may declare. */
function isNewTest({ code, after }: Trial, { fileName }: ts.SourceFile): boolean {
  return !code.snapshot.file(fileName) && after.roleOf(fileName) === 'test';
}

/** JavaScript adds members by assigning them, which the compiler follows only through some names. */
function isMissingMember({ code }: Trial, name: ts.Node): boolean {
  const access = name.parent;
  if (!access || !ts.isPropertyAccessExpression(access)) return false;
  if (isWriteTarget(access) || !isChainOfNames(access.expression)) return false;
  const addsMember = ({ parent }: ts.Node): boolean =>
    isMemberAccess(parent) && isWriteTarget(parent) && !isThis(unwrap(parent.expression));
  return !code.named(access.name.text).some(addsMember);
}

/** The compiler narrows names and not calls, so it may know less about `getItem()` than it knew about `item`. */
function isChainOfNames(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isPropertyAccessExpression(node) ? isChainOfNames(node.expression) : ts.isIdentifier(node) || isThis(node);
}
