import ts from 'typescript';
import { isCalledByRuntime } from '../../known/questions/calls';
import { isPrivate, isStatic, membersOf } from '../../syntax/classes';
import { outer } from '../../syntax/expressions';
import { isClosure, labelOf, namingNodeOf, ownAnnotationOf, type FunctionNode } from '../../syntax/functions';
import { decoratorsOf, isJavaScript, nameOf, quote, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { isRequestHandler } from '../hazards/handlers';
import { refuse } from '../refusal';

const INSTEAD = 'Use a static seam instead.';
const INTO_CLASS = 'Inject into the class instead.';

/** Refuses a function whose signature is not its own to change. */
export function guardFunction(code: Code, fn: FunctionNode): void {
  const label = labelOf(fn);
  if (ts.isAccessor(fn)) refuse('An accessor takes no parameters of its own choosing.', INTO_CLASS);
  const declaration =
    namingNodeOf(fn) ?? refuse('This function is a callback, so its caller decides what it is given.', INSTEAD);
  const [decorator] = [declaration, ...fn.parameters].flatMap(decoratorsOf);
  if (decorator) refuse(`${label} is called through ${quote(decorator)}, which decides its arguments.`, INTO_CLASS);
  if (isRequestHandler(code, fn))
    refuse(
      `${label} is a request handler, and its framework passes arguments of its own.`,
      'Use a handler factory or a static seam instead.',
    );
  if (hasComputedName(declaration)) refuse('This method has a computed name, so its callers cannot be found.', INSTEAD);
  if (isRuntimeHook(declaration)) refuse(`The runtime calls ${label} itself, with arguments of its own.`, INSTEAD);
  if (isTypedElsewhere(code, fn)) {
    refuse(`The type of ${label} is declared elsewhere, so callers could not pass the new argument.`, INSTEAD);
  }
  if (ts.isClassElement(declaration) && ts.isClassLike(declaration.parent)) {
    guardOverrides(code, declaration, declaration.parent, label);
  }
}

function hasComputedName(declaration: ts.Node): boolean {
  return (
    nameOf(declaration) === undefined && (ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration))
  );
}

function isRuntimeHook(declaration: ts.Node): boolean {
  const isMember = !ts.isVariableDeclaration(declaration) && !ts.isFunctionDeclaration(declaration);
  return isMember && isCalledByRuntime(nameOf(declaration) ?? '');
}

/** Whether callers see the function through an assertion, an annotation or the type of the object that it is in. */
function isTypedElsewhere({ checker }: Code, fn: FunctionNode): boolean {
  if (isJavaScript(fn)) return false;
  if (outer(fn) !== fn) return true;
  if (ownAnnotationOf(fn)) return false;
  const objectType = ts.isObjectLiteralExpression(fn.parent) ? checker.getContextualType(fn.parent) : undefined;
  const member = objectType?.getNonNullableType().getProperty(nameOf(fn) ?? '');
  if (member?.declarations?.some((each) => each !== fn)) return true;
  const expected = isClosure(fn) ? checker.getContextualType(fn) : undefined;
  const signatures = expected?.getNonNullableType().getCallSignatures() ?? [];
  return signatures.some(({ declaration }) => declaration !== fn);
}

function guardOverrides(code: Code, member: ts.ClassElement, cls: ts.ClassLikeDeclaration, label: string): void {
  if (isPrivate(member)) return;
  const name = nameOf(member) ?? '';
  const instead = isStatic(member) ? INSTEAD : INTO_CLASS;
  const ancestry = code.hierarchy.ancestry(cls);
  for (const other of code.hierarchy.family(cls).filter((each) => each !== cls)) {
    const twin = membersOf(other).find((each) => nameOf(each) === name && isStatic(each) === isStatic(member));
    if (!twin) continue;
    const relation = ancestry.classes.includes(other) ? 'overrides' : 'is overridden by';
    refuse(
      `${label} ${relation} ${labelOf(other)}.${name}() in ${where(twin)}, so the two signatures have to agree.`,
      instead,
    );
  }
  const clauses = code.hierarchy.family(cls).flatMap((each) => [...(each.heritageClauses ?? [])]);
  // A base class can have members that none of its declarations shows: from a library, a mixin or a merged interface.
  const contracts = clauses.flatMap(({ token, types, parent }) =>
    token === ts.SyntaxKind.ImplementsKeyword || parent === cls ? [...types] : [],
  );
  const contract = contracts.find((type) =>
    code.checker.getTypeAtLocation(isStatic(member) ? type.expression : type).getProperty(name),
  );
  if (contract)
    refuse(`${label} implements ${quote(contract.expression)}.${name}(), whose callers know no new argument.`, instead);
}

export function unknownBaseCaveats(code: Code, fn: FunctionNode): string[] {
  const member = namingNodeOf(fn);
  if (!member || !ts.isClassLike(member.parent) || isPrivate(member)) return [];
  const cls = member.parent;
  const bases = [cls, ...code.hierarchy.ancestry(cls).classes].flatMap((each) =>
    (each.heritageClauses ?? []).flatMap((clause) => [...clause.types]),
  );
  const unknown = bases.find((base) => code.checker.getTypeAtLocation(base).flags & ts.TypeFlags.Any);
  return unknown
    ? [`${quote(unknown.expression)} cannot be resolved, and may call ${labelOf(fn)} with arguments of its own.`]
    : [];
}
