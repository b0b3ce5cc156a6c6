import ts from 'typescript';
import { baseClassFacts, isBindingDecorator, ormBehind } from '../../known/questions/frameworks';
import { isStatic, type ClassNode } from '../../syntax/classes';
import { accessOn, invocationOf, isAssignment, isWriteTarget, keyOf, lastName, outer } from '../../syntax/expressions';
import { labelOf, namingNodeOf } from '../../syntax/functions';
import { decoratorsOf, quote, where } from '../../syntax/nodes';
import { isPlatformFunction } from '../code/callees';
import type { Code } from '../code/code';
import { Flow, type Instances } from '../code/flow/flow';
import { PROTOTYPE } from '../code/flow/path';
import type { Sink } from '../code/flow/walk';
import { subclassAt } from '../code/hierarchy';
import { withoutVisibleUser } from '../code/outside/unseen-users';
import { describeEscape, isCopiedInto, isEscape } from './escapes';
import { decoratorName, isKeptByFramework } from './frameworks';

/** Where a class and its subclasses end up as values. */
export function classSinks(code: Code, cls: ClassNode): readonly Sink[] {
  return code.once(followClass, cls);
}

/** Where code that cannot be followed may get the class itself, and construct or extend it. */
export function classEscape(code: Code, cls: ClassNode): Sink | undefined {
  const family = code.hierarchy.family(cls);
  const isUnknownSubclass = ({ kind, node }: Sink): boolean =>
    kind === 'extended' && !family.includes(subclassAt(node) as ClassNode);
  return classSinks(code, cls).find((sink) => isEscape(sink) || isUnknownSubclass(sink));
}

/** Why a class's static members may be reset or replaced in a way that a search by their names does not find. */
export function tamperingWith(code: Code, cls: ClassNode): string | undefined {
  return tamperingAmong(classSinks(code, cls), labelOf(cls));
}

export function tamperingAmong(sinks: readonly Sink[], label: string): string | undefined {
  const writesThroughAlias = (sink: Sink): boolean => {
    const access = isMemberOfAlias(sink) ? accessOn(sink.node) : undefined;
    return !!access && isWriteTarget(access);
  };
  const write = sinks.find((sink) => writesThroughAlias(sink) || (!sink.nested && isCopiedInto(sink)));
  if (write) return `${where(write.node)} may write to ${label}.`;
  const escape = sinks.find((sink) => sink.kind !== 'outside' && isEscape(sink));
  return escape && describeEscape(escape, label);
}

/** A member is used under another name for the class or object, where a search by its own name does not look. */
export function isMemberOfAlias({ kind, node, origin }: Sink): boolean {
  return kind === 'member' && outer(node) !== outer(origin);
}

export function instancesOf(code: Code, cls: ClassNode): Instances {
  return code.once(findInstances, cls);
}

function followClass(code: Code, cls: ClassNode): Sink[] {
  const flow = new Flow(code);
  for (const each of [cls, ...code.hierarchy.descendants(cls)]) {
    const named = namingNodeOf(each);
    if (ts.isClassExpression(each)) flow.from(each);
    if (named && !isAssignment(named)) flow.fromExportsOf(named);
    for (const mention of code.hierarchy.mentions(each)) flow.from(mention);
    flow.fromDecoratorsOf(each);
  }
  for (const member of membersOfFamily(code, cls)) for (const self of ownClassValuesIn(code, member)) flow.from(self);
  const sinks = flow.run();
  // A container that gets the class from a decorator, and is seen to construct it, is the user that no import shows.
  const isBuiltInSight = sinks.some(
    ({ kind, node, origin }) => kind === 'invoked' && origin === cls && !code.isTest(node),
  );
  const unimported = withoutVisibleUser(labelOf(cls));
  return isBuiltInSight && decoratorsOf(cls).length ? sinks.filter(({ reason }) => reason !== unimported) : sinks;
}

function findInstances(code: Code, cls: ClassNode): Instances {
  const sinks = classSinks(code, cls);
  const created = sinks.flatMap(({ kind, node }) => (kind === 'invoked' && invocationOf(node)) || []);
  const isWhole = (self: ts.Node): boolean => {
    const access = accessOn(self);
    return !access || keyOf(access) === undefined;
  };
  const selves = membersOfFamily(code, cls).flatMap((member) =>
    isStatic(member) ? [] : code.syntax.thisesIn(member).filter(isWhole),
  );
  // Whoever has the prototype can add methods that run on every instance, and call those that it has.
  const prototypes = sinks
    .flatMap(({ kind, node }) => (kind === 'member' && accessOn(node)) || [])
    .filter((access) => keyOf(access) === PROTOTYPE);
  const values = [...created, ...selves, ...prototypes];
  if (!isKeptByFramework(code, cls)) {
    return { values, declarations: [], unseen: unseenInstances(code, cls, created) };
  }
  // The framework supplies them where their type is declared, and returns one when it is given the class.
  const fetched = sinks.flatMap(({ kind, node, nested }) =>
    kind === 'handed' && !nested && mayFetchInstance(node.parent) ? node.parent : [],
  );
  const declarations = sinks.flatMap(({ kind, node }) => (kind === 'type' && declarationTypedBy(node)) || []);
  return { values: [...values, ...fetched], declarations };
}

function unseenInstances(code: Code, cls: ClassNode, created: readonly ts.Node[]): string | undefined {
  const label = labelOf(cls);
  const { foreign } = code.hierarchy.ancestry(cls);
  const markers = [...decoratorsOf(cls).map(decoratorName), (foreign && lastName(foreign)) ?? ''];
  const orm = markers.map(ormBehind).find(Boolean);
  if (orm) return `${label} is a row that ${orm} builds.`;
  const escape = classEscape(code, cls);
  if (escape) return describeEscape(escape, label);
  if (foreign && !isKnownBase(code, foreign)) return `${label} extends ${quote(foreign)}, whose code cannot be read.`;
  const decorator = membersOfFamily(code, cls)
    .flatMap(decoratorsOf)
    .find((each) => !isBindingDecorator(decoratorName(each)));
  if (decorator) return `${quote(decorator)} in ${where(decorator)} can get at every ${label}.`;
  const isSeenConstructed = created.some((node) => !code.isTest(node) || code.isTest(cls));
  return isSeenConstructed
    ? undefined
    : `Only tests construct ${label}, if anything, so its real instances cannot be seen.`;
}

function isKnownBase(code: Code, base: ts.Expression): boolean {
  return !!baseClassFacts(lastName(base) ?? '') || isPlatformFunction(code, base);
}

/** A call in a decorator, such as one that names a guard, only describes. */
function mayFetchInstance(call: ts.Node): boolean {
  const context = ts.findAncestor(call, (node) => ts.isDecorator(node) || ts.isFunctionLike(node));
  return ts.isCallExpression(call) && !(context && ts.isDecorator(context));
}

/** `Service['method']` is the type of a member, and a variable that starts as an object literal holds a fake. */
function declarationTypedBy(mention: ts.Node): ts.NamedDeclaration | undefined {
  const declaration = ts.findAncestor(
    mention.parent,
    (node) => !ts.isTypeNode(node) || ts.isIndexedAccessTypeNode(node),
  );
  if (declaration && ts.isVariableDeclaration(declaration) && holdsLiteral(declaration)) return undefined;
  const isPlace =
    declaration &&
    (ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration) || ts.isVariableDeclaration(declaration));
  return isPlace && !ts.isTypeQueryNode(mention.parent) ? declaration : undefined;
}

function holdsLiteral({ initializer }: ts.VariableDeclaration): boolean {
  return !!initializer && ts.isObjectLiteralExpression(initializer);
}

function membersOfFamily(code: Code, cls: ClassNode): ts.ClassElement[] {
  return code.hierarchy.family(cls).flatMap((each) => [...each.members]);
}

/** `this` in a static member, and `this.constructor` in any other. */
export function ownClassValuesIn(code: Code, member: ts.ClassElement): readonly ts.Node[] {
  const selves = code.syntax.thisesIn(member);
  if (isStatic(member)) return selves;
  return selves.flatMap((self) => accessOn(self) ?? []).filter((access) => keyOf(access) === 'constructor');
}
