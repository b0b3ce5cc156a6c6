import ts from 'typescript';
import type { Code } from '../code/code';
import {
  constructorOf,
  initialisedFields,
  isStatic,
  memberAround,
  type ClassNode,
  type InitialisedField,
} from '../../syntax/classes';
import {
  accessOn,
  dottedName,
  invocationOf,
  isInvocation,
  isSuper,
  isThis,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  unwrap,
} from '../../syntax/expressions';
import { bindsThis, isClosure, labelOf, parametersOf } from '../../syntax/functions';
import { collect, contains, hasModifier, nameOf, quote } from '../../syntax/nodes';

/** The members that some code may run on `this`, through any chain of calls. */
export interface MembersRun {
  readonly names: ReadonlySet<string>;
  /** `this` goes to code that cannot be followed, or a member is called by a computed name. */
  readonly anything: boolean;
}

/** Library base classes whose constructors call nothing that a subclass overrides. */
const QUIET_BASES = /^(Component|PureComponent|\w*EventEmitter|EventTarget|\w*Error|HTML\w*Element|Object)$/;

/** Why the member holding the node might run before its class's own fields exist. */
export function baseConstructorProblem(code: Code, node: ts.Node, cls: ClassNode): string | undefined {
  const member = memberAround(node, cls);
  if (!member || ts.isPropertyDeclaration(member) || ts.isConstructorDeclaration(member)) return undefined;
  const reach = code.once(membersRunByBases, cls);
  const reached =
    reach.anything || reach.names.has(nameOf(member) ?? '') || (ts.isSetAccessor(member) && reach.names.has('*'));
  return reached
    ? `${labelOf(member)} can run from a base constructor or a parameter default, before ${labelOf(cls)} is set up`
    : undefined;
}

/** The first field whose initialiser may evaluate one of the nodes. */
export function firstEarlyField(code: Code, cls: ClassNode, nodes: readonly ts.Node[]): InitialisedField | undefined {
  const names = new Set(nodes.map((node) => nameOf(memberAround(node, cls) ?? node)));
  return initialisedFields(cls).find((field) => {
    if (isClosure(unwrap(field.initializer))) return false;
    if (nodes.some((node) => contains(field, node))) return true;
    const reach = membersRunBy(code, cls, [field.initializer]);
    return reach.anything || [...reach.names].some((name) => names.has(name));
  });
}

export function membersRunBy(
  code: Code,
  cls: ClassNode,
  starts: readonly ts.Node[],
  entered: readonly string[] = [],
): MembersRun {
  const members = code.hierarchy.family(cls).flatMap((each) => each.members.filter((member) => !isStatic(member)));
  const names = new Set<string>();
  const selves = new Set<ts.Node>();
  let anything = false;

  const scan = (body: ts.Node): void => {
    for (const self of collect(body, (node): node is ts.Node => isThis(node) || isSuper(node), bindsThis))
      selves.add(self);
  };
  const enter = (name: string): void => {
    if (names.has(name)) return;
    names.add(name);
    for (const member of members) if (name === '*' ? ts.isSetAccessor(member) : nameOf(member) === name) scan(member);
  };
  starts.forEach(scan);
  entered.forEach(enter);

  for (const self of selves) {
    const access = accessOn(self);
    const { parent } = outer(self);
    if (access) {
      const key = keyOf(access);
      const bound = accessOn(access);
      const onlyBound = bound && keyOf(bound) === 'bind' && !isInvocation(outer(invocationOf(bound) ?? bound).parent);
      if (key !== undefined && !onlyBound) enter(key);
      else if (key === undefined && isWriteTarget(access)) enter('*');
      else if (key === undefined) anything ||= !!invocationOf(access);
    } else if (isInvocation(parent) && !isSuper(self) && lastName(parent.expression) !== 'bind') {
      const parameter = receivingParameter(code, parent, outer(self));
      if (parameter) for (const alias of code.references.to(parameter).nodes) selves.add(alias);
      else if (/^(Object|Reflect)\./.test(dottedName(parent.expression) ?? '')) enter('*');
      else anything ||= !/^(set|add|push|captureStackTrace|call|apply)$/.test(lastName(parent.expression) ?? '');
    } else if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
      for (const alias of code.references.to(parent).nodes) selves.add(alias);
    } else if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
      for (const element of parent.name.elements) enter(quote(element.propertyName ?? element.name));
    }
  }
  return { names, anything };
}

function receivingParameter(
  code: Code,
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Node,
): ts.Node | undefined {
  const cls = ts.isNewExpression(call) ? code.hierarchy.classNamed(call.expression) : undefined;
  const fn = cls ? constructorOf(cls) : code.references.functionNamed(call.expression);
  const parameter = fn && parametersOf(fn)[call.arguments?.indexOf(argument as ts.Expression) ?? 0];
  return parameter && ts.isIdentifier(parameter.name) && !parameter.dotDotDotToken ? parameter : undefined;
}

function membersRunByBases(code: Code, cls: ClassNode): MembersRun {
  const { classes, foreign } = code.hierarchy.ancestry(cls);
  const starts = classes.flatMap((base) => [
    ...initialisedFields(base).flatMap(({ initializer }) => (isClosure(unwrap(initializer)) ? [] : initializer)),
    ...[constructorOf(base) ?? []].flat(),
  ]);
  const defaults = constructorOf(cls)?.parameters.flatMap(({ initializer }) => initializer ?? []) ?? [];
  return membersRunBy(code, cls, [...starts, ...defaults], foreign ? hooksOf(code, cls, foreign) : []);
}

/** The members that the constructor of a base class might call, when its code cannot be read. */
function hooksOf(code: Code, cls: ClassNode, foreign: ts.Expression): string[] {
  if (QUIET_BASES.test(lastName(foreign) ?? '')) return [];
  const type = code.checker.getTypeAtLocation(foreign);
  const instance = code.checker.getApparentType(type).getConstructSignatures()[0]?.getReturnType();
  const inherited = (member: ts.ClassElement): boolean =>
    instance
      ? !!instance.getProperty(nameOf(member) ?? '')
      : !hasModifier(member, ts.SyntaxKind.PrivateKeyword) && !ts.isPropertyDeclaration(member);
  const chain = [cls, ...code.hierarchy.ancestry(cls).classes];
  return chain.flatMap((each) => each.members.filter(inherited).flatMap((member) => nameOf(member) ?? []));
}
