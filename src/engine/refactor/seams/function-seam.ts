import ts from 'typescript';
import type { Code } from '../code/code';
import { callersOfFunction } from '../hazards/callers';
import { componentDeclaration, looksLikeHandler } from '../hazards/frameworks';
import { refuse } from '../refusal';
import { isPrivate, isStatic, memberAround, membersOf } from '../../syntax/classes';
import { outer } from '../../syntax/expressions';
import {
  enclosingFunction,
  functionOf,
  namingNodeOf,
  isClosure,
  isFunction,
  labelOf,
  parametersOf,
  type FunctionNode,
} from '../../syntax/functions';
import { contains, decoratorsOf, isJavaScript, nameOf, quote, where } from '../../syntax/nodes';
import { freeName, isFreeIn } from '../text/names';
import { serve, type Seam, type SeamRequest } from './seam';
import { openProps } from './props-seam';
import { addParameter, guardSignature } from './signature';

const INSTEAD = 'Use a static seam instead.';

/** The function or method whose parameters could serve a node of the consumer. */
export function functionAround(node: ts.Node, consumer: ts.Node): FunctionNode | undefined {
  if (!ts.isClassLike(consumer)) return isFunction(consumer) ? consumer : undefined;
  const member = memberAround(node, consumer);
  return member && !ts.isConstructorDeclaration(member) ? functionOf(member) : undefined;
}

/** A trailing parameter, or for a React component an optional prop. */
export function openFunction(request: SeamRequest, fn: FunctionNode): Seam {
  const { code, required } = request;
  const component = componentDeclaration(code, fn);
  if (component) return openProps(request, fn, component);
  guardFunction(code, fn);
  guardSignature(fn, required, INSTEAD);
  const arity = parametersOf(fn).length;
  const { callers, caveats, others } = callersOfFunction(code, fn, { arity, required });
  const nodes = request.nodes.filter((node) => contains(fn, node));
  const { served, unserved } = serve(
    { ...request, nodes },
    (node) => (contains(fn.body, node) ? undefined : `it is outside the body of ${labelOf(fn)}`),
    INSTEAD,
  );
  const recursive = callers.map(({ node }) => node).filter((node) => contains(fn.body, node));
  const name = freeName(
    request.names,
    (candidate) => !request.mentioned.includes(candidate) && isFreeIn(code, candidate, fn),
  );
  return {
    host: fn,
    references: new Map([...served, ...recursive].map((node) => [node, name])),
    unserved,
    callers,
    arity,
    caveats: [...unknownBaseCaveats(code, fn), ...caveats],
    clumsy: !!enclosingFunction(fn) && !ts.isClassLike(fn.parent),
    declare(draft, seamText) {
      draft.affect(others);
      addParameter(draft, fn, name, seamText);
    },
  };
}

/** Refuses a function whose signature is not its own to change. */
export function guardFunction(code: Code, fn: FunctionNode): void {
  const label = labelOf(fn);
  if (ts.isAccessor(fn)) refuse(`An accessor takes no parameters of its own choosing. Inject into the class instead.`);
  const holder =
    namingNodeOf(fn) ?? refuse(`This function is a callback, so its caller decides what it is given. ${INSTEAD}`);
  const [decorator] = [holder, ...fn.parameters].flatMap(decoratorsOf);
  if (decorator)
    refuse(
      `${label} is called through ${quote(decorator)}, which decides its arguments. Inject into the class instead.`,
    );
  if (looksLikeHandler(fn))
    refuse(`${label} is a request handler, and its framework passes arguments of its own. ${INSTEAD}`);
  if (nameOf(holder) === undefined && (ts.isClassElement(holder) || ts.isObjectLiteralElement(holder))) {
    refuse(`This method has a computed name, so its callers cannot be found. ${INSTEAD}`);
  }
  if (
    /^(toJSON|toString|valueOf|then|next|return|throw|handleEvent)$/.test(nameOf(holder) ?? '') &&
    !ts.isVariableDeclaration(holder) &&
    !ts.isFunctionDeclaration(holder)
  ) {
    refuse(`The runtime calls ${label} itself, with arguments of its own. ${INSTEAD}`);
  }
  const { checker } = code;
  const literal = ts.isObjectLiteralExpression(fn.parent) ? checker.getContextualType(fn.parent) : undefined;
  const declared = isClosure(fn) ? checker.getContextualType(outer(fn) as ts.Expression) : undefined;
  const dictated = literal
    ?.getNonNullableType()
    .getProperty(nameOf(fn) ?? '')
    ?.declarations?.some((each) => each !== fn);
  if (
    !isJavaScript(fn) &&
    (dictated ||
      declared
        ?.getNonNullableType()
        .getCallSignatures()
        .some(({ declaration }) => declaration !== fn) ||
      outer(fn) !== fn)
  ) {
    refuse(`The type of ${label} is declared elsewhere, so callers could not pass the new argument. ${INSTEAD}`);
  }
  if (ts.isClassElement(holder) && ts.isClassLike(holder.parent)) guardOverrides(code, holder, holder.parent, label);
}

function guardOverrides(code: Code, member: ts.ClassElement, cls: ts.ClassLikeDeclaration, label: string): void {
  if (isPrivate(member)) return;
  const name = nameOf(member) ?? '';
  const instead = isStatic(member) ? INSTEAD : 'Inject into the class instead.';
  const ancestry = code.hierarchy.ancestry(cls);
  for (const other of code.hierarchy.family(cls).filter((each) => each !== cls)) {
    const twin = membersOf(other).find((each) => nameOf(each) === name && isStatic(each) === isStatic(member));
    if (!twin) continue;
    const relation = ancestry.classes.includes(other) ? 'overrides' : 'is overridden by';
    refuse(
      `${label} ${relation} ${labelOf(other)}.${name}() in ${where(twin)}, so the two signatures have to agree. ${instead}`,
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
    refuse(
      `${label} implements ${quote(contract.expression)}.${name}(), whose callers know no new argument. ${instead}`,
    );
}

function unknownBaseCaveats(code: Code, fn: FunctionNode): string[] {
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
