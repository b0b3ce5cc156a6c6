import path from 'node:path';
import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { isBindingDecorator } from '../../known/questions/frameworks';
import { constructorOf, memberAround, type ClassNode } from '../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isAssignment,
  isInvocation,
  isMemberAccess,
  isOnlyTested,
  isThis,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  unwrap,
} from '../../syntax/expressions';
import {
  bindsThis,
  isFunction,
  labelOf,
  parametersOf,
  thisesIn,
  thisScopeOf,
  type FunctionNode,
} from '../../syntax/functions';
import { collect, contains, decoratorsOf, fileMention, nameOf, some, where } from '../../syntax/nodes';
import { calleeName } from '../code/callees';
import type { Code } from '../code/code';
import { Flow } from '../code/flow/flow';
import type { Sink } from '../code/flow/walk';
import { namesakesOf, relationOf, type MemberUse } from '../code/members';
import { anyText } from '../code/outside/packages';
import { isEscape } from './escapes';
import { decoratorName } from './frameworks';
import { computedUsesOf } from './unseen-callers';

/** Why `this` at the node might not be an instance of the class. */
export function receiverProblem(code: Code, node: ts.Node, cls: ClassNode): string | undefined {
  const member = memberAround(node, cls);
  if (!member || thisScopeOf(node) !== member) return `${where(node)} is inside a function with a \`this\` of its own`;
  return ts.isMethodDeclaration(member) && isFunction(member) ? code.once(detachment, member) : undefined;
}

function detachment(code: Code, method: FunctionNode): string | undefined {
  if (parametersOf(method).length < method.parameters.length) return `${labelOf(method)} declares its own \`this\``;
  if (decoratorsOf(method).some((decorator) => isBindingDecorator(decoratorName(decorator)))) return undefined;
  const computed = computedUsesOf(code, method, method.parent as ClassNode);
  const uses = namesakesOf(code, method);
  const constructor = constructorOf(method.parent as ClassNode);
  if (constructor && uses.some((use) => contains(constructor, use) && bindsItself(use))) return undefined;
  const needsThis = alwaysNeedsThis(method);
  const mayWork = (use: MemberUse): boolean => !needsThis || getsReceiver(use) || getsReceiverLater(code, use);
  const mayBeMethod = (use: MemberUse): boolean =>
    computed.some((each) => each === use) || relationOf(code, use, method) !== 'no';
  const detached = [...uses, ...computed].find((use) => losesReceiver(use) && mayBeMethod(use) && mayWork(use));
  const place = detached ? where(detached) : !needsThis && templatePassingOn(code, method);
  return place ? `${labelOf(method)} is used without its instance in ${place}` : undefined;
}

/** A template that binds the method as a value, as in `[compareWith]="same"` or `trackBy: byId`. */
function templatePassingOn(code: Code, method: FunctionNode): string | undefined {
  const name = anyText([nameOf(method) ?? '']);
  const binding = new RegExp(`(\\]\\s*=\\s*["']|\\w:)\\s*${name}\\s*["';]`);
  const cls = method.parent as ClassNode;
  const decorators = [cls, ...code.hierarchy.descendants(cls)].flatMap(decoratorsOf);
  for (const literal of decorators.flatMap((decorator) => collect(decorator, ts.isStringLiteralLike))) {
    if (binding.test(literal.text)) return where(literal);
    const file = path.posix.join(path.posix.dirname(literal.getSourceFile().fileName), literal.text);
    const template = code.snapshot.unreadFiles().find((each) => each.file === file);
    if (template && binding.test(template.text)) return fileMention(file);
  }
  return undefined;
}

/** Whether the code says what the method is to run on, or makes it a member of an object. */
function getsReceiver(use: MemberUse): boolean {
  if (ts.isBindingElement(use)) return false;
  const value = outer(use);
  const { parent } = value;
  if (accessOn(use) || ts.isPropertyAssignment(parent)) return true;
  if (isAssignment(parent)) return parent.right === value && isMemberAccess(parent.left);
  return isInvocation(parent) && callDoes('setsReceiver', lastName(parent.expression));
}

/** The same further on, by way of a variable, or of code that cannot be followed. */
function getsReceiverLater(code: Code, use: MemberUse): boolean {
  const mayGetOne = (sink: Sink): boolean => {
    const { kind, node } = sink;
    const access = kind === 'member' ? accessOn(node) : undefined;
    if (access) return callDoes('setsReceiver', keyOf(access));
    return kind === 'invoked' ? isMemberAccess(unwrap(node as ts.Expression)) : isEscape(sink);
  };
  return new Flow(code).from(use).run(mayGetOne).some(mayGetOne);
}

/** A method that fails at once with no receiver cannot be one that works without any. */
function alwaysNeedsThis(method: FunctionNode): boolean {
  if (!ts.isBlock(method.body)) return false;
  const conditional = (node: ts.Node): boolean => {
    const { parent } = node;
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || (ts.isStatement(node) && !ts.isVariableStatement(node)))
      return true;
    if (ts.isConditionalExpression(parent)) return parent.condition !== node;
    return (
      ts.isBinaryExpression(parent) && parent.right === node && /^(&&|\|\||\?\?)/.test(parent.operatorToken.getText())
    );
  };
  const needsThis = (node: ts.Node): boolean => isThis(node) && !!accessOn(node) && !accessOn(node)?.questionDotToken;
  for (const statement of method.body.statements) {
    if (ts.isClassLike(statement) || ts.isFunctionLike(statement)) continue;
    if (some(statement, needsThis, conditional)) return true;
    if (some(statement, ts.isReturnStatement, bindsThis)) return false;
  }
  return false;
}

function bindsItself(use: MemberUse): boolean {
  const { parent } = use;
  return (
    isAssignment(parent) &&
    parent.left === use &&
    thisesIn(parent.right).length > 1 &&
    /\.bind\(this\)$/.test(parent.right.getText())
  );
}

function losesReceiver(use: MemberUse): boolean {
  if (ts.isBindingElement(use)) return true;
  const { parent } = outer(use);
  if (invocationOf(use) || isOnlyTested(use) || isWriteTarget(use) || ts.isTaggedTemplateExpression(parent))
    return false;
  const receiver = unwrap(use.expression).getText();
  const isReceiver = (argument: ts.Expression): boolean =>
    unwrap(argument).getText() === receiver || (isThis(argument) && /^super$|\.prototype$/.test(receiver));
  const access = accessOn(use);
  if (access) {
    const first = invocationOf(access)?.arguments?.[0];
    return callDoes('setsReceiver', keyOf(access)) && !(first && isReceiver(first));
  }
  if (!isInvocation(parent) || !parent.arguments) return true;
  const next = parent.arguments[parent.arguments.indexOf(outer(use) as ts.Expression) + 1];
  return !callDoes('onlyInspects', calleeName(parent.expression)) && !(next && isReceiver(next));
}
