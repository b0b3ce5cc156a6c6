import ts from 'typescript';
import type { Code } from '../code/code';
import { callersOfConstructor } from '../hazards/callers';
import { constructingFramework } from '../hazards/frameworks';
import { firstWriteTo } from '../code/writes';
import { instanceRisks, type InstanceRisks } from '../hazards/instances';
import { refuseIfImplemented, typeDependents } from '../hazards/type-dependents';
import { refuse } from '../refusal';
import * as classes from '../../syntax/classes';
import { isAssignment, isThis, outer } from '../../syntax/expressions';
import { labelOf } from '../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf } from '../../syntax/nodes';
import { freeName, isFreeIn, isFreeMember } from '../text/names';
import { styleOf } from '../text/style';
import { writeConstructor, type Storage } from './constructor-text';
import { serve, type Seam, type SeamRequest } from './seam';
import { inheritedConstructor } from './inherited';
import { memberProblem } from './instance-member';
import { fieldsToMove, guardMoves } from './moved-fields';
import { guardSignature } from './signature';

const INSTEAD = 'Use a property or a static seam instead.';

/** A trailing constructor parameter, kept in a member if anything outside the constructor needs it. */
export function openConstructor(request: SeamRequest, cls: classes.ClassNode): Seam {
  const { code, required } = request;
  const framework = constructingFramework(code, cls);
  if (framework) refuse(`${labelOf(cls)} is constructed by ${framework}, which decides its arguments. ${INSTEAD}`);
  const constructor = classes.constructorOf(cls);
  if (constructor) guardSignature(constructor, required, INSTEAD);
  const inherited = constructor ? undefined : inheritedConstructor(code, cls);
  const existing =
    constructor?.parameters.map((each) => nameOf(each) ?? '') ?? inherited?.parameters.map(({ name }) => name) ?? [];
  const arity = existing.length;

  const inConstructor = (node: ts.Node): boolean => !!constructor && contains(constructor.body, node);
  const problemAt = (node: ts.Node): string | undefined =>
    inConstructor(node) ? undefined : memberProblem(code, node, cls);
  const { served: uses, unserved } = serve(request, problemAt, 'Use a parameter or a static seam instead.');
  const { callers, caveats, others } = callersOfConstructor(code, cls, {
    arity,
    required,
    altersLength: !constructor && arity > 0,
  });
  const ownCallers = required
    ? callers.map(({ node }) => node).filter((node) => contains(cls, node) && !problemAt(node))
    : [];
  const served = [...uses, ...ownCallers];
  const outside = served.filter((node) => !inConstructor(node));
  if (outside.length && constructor && classes.extendsClause(cls) && !classes.superStatement(constructor)) {
    refuse(
      `${labelOf(cls)} calls super() inside another statement, so there is no one place to store the dependency. ${INSTEAD}`,
    );
  }

  const risks = outside.length ? code.once(instanceRisks, cls) : {};
  const kind = storageKind(code, cls, risks);
  const early = fieldsToMove(code, cls, outside, !!risks.listed);
  const adopted = request.eager ? adoptableField(code, early[0], uses) : undefined;
  const storedFirst = kind === 'parameter-property' && !classes.definesFields(code.optionsAt(cls));
  const moved = storedFirst && !adopted ? [] : early;
  const hasParameter = (node: ts.Node): boolean => inConstructor(node) || moved.some((field) => contains(field, node));
  const needsMember = !adopted && !served.every(hasParameter);
  if (needsMember) refuseIfImplemented(code, cls);

  const scopes = [...(constructor ? [constructor] : []), ...moved.map((field) => field.initializer)];
  const isFreeParameter = (name: string): boolean =>
    ![...existing, ...request.mentioned].includes(name) && scopes.every((scope) => isFreeIn(code, name, scope));
  const prefix = kind === 'hidden' ? '#' : kind === 'field' && styleOf(code, cls).privatePrefix === '_' ? '_' : '';
  const isFreeField = (name: string): boolean =>
    ![...existing, ...(request.reserved ?? [])].includes(name) && isFreeMember(code, prefix + name, cls, 'instance');
  const destination = request.eager && !needsMember ? destinationOf(request.selected) : undefined;
  // A parameter cannot be called what its default mentions, but a field can: `this.logger = injectedLogger`.
  const keepsName = (name: string): boolean =>
    isFreeParameter(name) || ((!storedFirst || !early.length) && request.mentioned.includes(name));
  const field = needsMember ? freeName(request.names, (name) => isFreeField(name) && keepsName(name)) : destination;
  const name = freeName([...(field ? [field] : []), ...request.names], isFreeParameter);
  const member = adopted?.name.getText() ?? prefix + field;
  const storage: Storage | undefined = needsMember
    ? { kind: kind === 'parameter-property' && name !== field ? 'field' : kind, member }
    : undefined;
  const readsMember = !served.every(hasParameter);
  return {
    host: cls,
    references: new Map(served.map((node) => [node, hasParameter(node) ? name : `this.${member}`])),
    unserved,
    callers,
    arity,
    caveats: [
      ...caveats,
      ...guardMoves(code, cls, moved, existing),
      ...storageCaveats(cls, storage, risks, readsMember),
    ],
    clumsy:
      (!!constructor && classes.isPrivate(constructor)) ||
      (moved.length > 0 && !moved.some((field) => contains(field, request.selected))),
    declare(draft, seamText) {
      draft.affect([...others, ...(storage ? typeDependents(code, cls, 'private') : code.hierarchy.descendants(cls))]);
      writeConstructor(draft, { cls, name, seamText, storage, moved, inherited });
    },
  };
}

function storageKind(code: Code, cls: classes.ClassNode, risks: InstanceRisks): Storage['kind'] {
  const options = code.optionsAt(cls);
  const { privatePrefix } = styleOf(code, cls);
  const canHide = (options.target ?? ts.ScriptTarget.ESNext) > ts.ScriptTarget.ES5 && !risks.wrapped;
  if (canHide && (risks.listed || privatePrefix === '#')) return 'hidden';
  const parameters = classes.constructorOf(cls)?.parameters ?? [];
  const assignsByHand =
    !parameters.some(classes.isParameterProperty) && parameters.some((each) => isAssignedByHand(code, each));
  return isJavaScript(cls) || options.erasableSyntaxOnly || privatePrefix === '_' || assignsByHand
    ? 'field'
    : 'parameter-property';
}

function isAssignedByHand(code: Code, parameter: ts.ParameterDeclaration): boolean {
  return code.references.to(parameter).nodes.some((node) => destinationOf(node) === nameOf(parameter));
}

/** The name of the field that a value is put into. */
function destinationOf(node: ts.Node): string | undefined {
  const { parent } = outer(node);
  const target =
    isAssignment(parent) && ts.isPropertyAccessExpression(parent.left) && isThis(parent.left.expression)
      ? parent.left
      : parent;
  return ts.isPropertyDeclaration(target) || (target !== parent && ts.isPropertyAccessExpression(target))
    ? nameOf(target)?.replace(/^[#_]/, '')
    : undefined;
}

/** A field that holds exactly the dependency, for good, can be the member that keeps it. */
function adoptableField(
  code: Code,
  field: classes.InitialisedField | undefined,
  uses: readonly ts.Node[],
): classes.InitialisedField | undefined {
  if (!field || !uses.includes(field.initializer)) return undefined;
  const redeclared = code.hierarchy
    .family(field.parent)
    .some((each) => each !== field.parent && classes.membersOf(each).some((other) => nameOf(other) === nameOf(field)));
  const fixed = hasModifier(field, ts.SyntaxKind.ReadonlyKeyword) || classes.isPrivate(field);
  return uses.length === 1 || (fixed && !field.type && !redeclared && !firstWriteTo(code, field)) ? field : undefined;
}

function storageCaveats(
  cls: classes.ClassNode,
  storage: Storage | undefined,
  risks: InstanceRisks,
  readsMember: boolean,
): string[] {
  const shows = storage && storage.kind !== 'hidden' && risks.listed;
  return [
    ...(shows ? [`${labelOf(cls)} gets a field, and ${risks.listed}.`] : []),
    ...(readsMember && risks.foreign ? [`${labelOf(cls)} will rely on a field, and ${risks.foreign}.`] : []),
  ];
}
