import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { baseClassFacts } from '../../known/questions/frameworks';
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
  invocationOf,
  isInvocation,
  isSuper,
  isThis,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  unwrap,
  type Invocation,
  type MemberAccess,
} from '../../syntax/expressions';
import { bindsThis, isClosure, labelOf, parametersOf } from '../../syntax/functions';
import { collect, contains, hasModifier, nameOf, quote } from '../../syntax/nodes';
import { calleeName } from '../code/callees';
import type { Code } from '../code/code';

/** The members that some code may run on `this`, through any chain of calls. */
export interface MembersRun {
  readonly names: ReadonlySet<string>;
  /** `this` goes to code that cannot be followed, or a member is called by a computed name. */
  readonly anything: boolean;
}

/** Among the names of members that run, it stands for every setter. */
const ANY_SETTER = '*';

/** Why the member holding the node might run before its class's own fields exist. */
export function baseConstructorProblem(code: Code, node: ts.Node, cls: ClassNode): string | undefined {
  const member = memberAround(node, cls);
  if (!member || ts.isPropertyDeclaration(member) || ts.isConstructorDeclaration(member)) return undefined;
  const run = code.once(membersRunByBases, cls);
  const reached =
    run.anything || run.names.has(nameOf(member) ?? '') || (ts.isSetAccessor(member) && run.names.has(ANY_SETTER));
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
    const run = membersRunBy(code, cls, [field.initializer]);
    return run.anything || [...run.names].some((name) => names.has(name));
  });
}

/** `entered` are members that run as well. */
export function membersRunBy(
  code: Code,
  cls: ClassNode,
  starts: readonly ts.Node[],
  entered: readonly string[] = [],
): MembersRun {
  const search = new MemberSearch(code, cls);
  for (const start of starts) search.scan(start);
  for (const name of entered) search.enter(name);
  return search.finish();
}

class MemberSearch {
  private readonly members: readonly ts.ClassElement[];
  private readonly names = new Set<string>();
  /** The expressions that are the instance: `this`, `super` and their aliases. */
  private readonly selves = new Set<ts.Node>();
  private anything = false;

  constructor(
    private readonly code: Code,
    cls: ClassNode,
  ) {
    this.members = code.hierarchy.family(cls).flatMap((each) => each.members.filter((member) => !isStatic(member)));
  }

  scan(body: ts.Node): void {
    const isSelf = (node: ts.Node): node is ts.Node => isThis(node) || isSuper(node);
    for (const self of collect(body, isSelf, bindsThis)) this.selves.add(self);
  }

  enter(name: string): void {
    if (this.names.has(name)) return;
    this.names.add(name);
    for (const member of this.members) {
      if (name === ANY_SETTER ? ts.isSetAccessor(member) : nameOf(member) === name) this.scan(member);
    }
  }

  finish(): MembersRun {
    for (const self of this.selves) {
      const access = accessOn(self);
      const { parent } = outer(self);
      if (access) this.followAccess(access);
      else if (isInvocation(parent) && !isSuper(self)) this.followArgument(parent, outer(self));
      else if (ts.isVariableDeclaration(parent)) this.followVariable(parent);
    }
    return { names: this.names, anything: this.anything };
  }

  private followAccess(access: MemberAccess): void {
    const key = keyOf(access);
    if (key !== undefined) {
      if (!isOnlyBound(access)) this.enter(key);
    } else if (isWriteTarget(access)) this.enter(ANY_SETTER);
    else if (invocationOf(access)) this.anything = true;
  }

  private followArgument(call: Invocation, argument: ts.Node): void {
    if (lastName(call.expression) === 'bind') return;
    const parameter = receivingParameter(this.code, call, argument);
    const name = calleeName(call.expression);
    if (parameter) this.addAliases(parameter);
    else if (callDoes('reflects', name)) this.enter(ANY_SETTER);
    else if (!callDoes('runsNoMethod', name)) this.anything = true;
  }

  private followVariable(variable: ts.VariableDeclaration): void {
    if (ts.isIdentifier(variable.name)) this.addAliases(variable);
    if (!ts.isObjectBindingPattern(variable.name)) return;
    for (const element of variable.name.elements) this.enter(quote(element.propertyName ?? element.name));
  }

  private addAliases(declaration: ts.Node): void {
    for (const alias of this.code.references.to(declaration).nodes) this.selves.add(alias);
  }
}

/** `this.method.bind(this)` runs nothing, unless the result is called or passed on at once. */
function isOnlyBound(method: MemberAccess): boolean {
  const bind = accessOn(method);
  return !!bind && keyOf(bind) === 'bind' && !isInvocation(outer(invocationOf(bind) ?? bind).parent);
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
  if (baseClassFacts(lastName(foreign) ?? '')?.callsNoOverride) return [];
  const type = code.checker.getTypeAtLocation(foreign);
  const instance = code.checker.getApparentType(type).getConstructSignatures()[0]?.getReturnType();
  const inherited = (member: ts.ClassElement): boolean =>
    instance
      ? !!instance.getProperty(nameOf(member) ?? '')
      : !hasModifier(member, ts.SyntaxKind.PrivateKeyword) && !ts.isPropertyDeclaration(member);
  const chain = [cls, ...code.hierarchy.ancestry(cls).classes];
  return chain.flatMap((each) => each.members.filter(inherited).flatMap((member) => nameOf(member) ?? []));
}
