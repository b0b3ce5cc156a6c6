import ts from 'typescript';
import { isMacro } from '../../known/questions/components';
import type { Finding } from '../../model/findings';
import { isPerInstance } from '../../syntax/components';
import { dottedName, isInvocation, isReference, rootOf, type Invocation } from '../../syntax/expressions';
import { isFunction, namingNodeOf } from '../../syntax/functions';
import { expressionWithRange, quote } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { fixedText } from '../hazards/fixed-text';
import { wrappersOf } from '../hazards/frameworks';
import { hookRefusal, passesHook } from '../hazards/hooks';
import { attempt, Refused } from '../refusal';
import type { Form } from './form';
import { isClosed, isInDefault } from './matching';
import { formsOf } from './shapes';

/** The global access, static call, imported function or `new` that is to be injected. */
export interface Dependency {
  readonly node: ts.Expression;
  readonly label: string;
  readonly finding: Finding | undefined;
  /** The class or function that reaches for it. Undefined in top-level code. */
  readonly consumer: ts.Node | undefined;
  /** Throws the refusal if there is no way to pass it. */
  forms(): readonly Form[];
  /** The same dependency, whose forms also serve its uses in other consumers of the file. */
  across(others: readonly ts.Node[]): Dependency;
  /** The same dependency, whose forms pass this one variable, member or call, and not a seam for all its like. */
  alone(): Dependency;
}

/** The finding at an offset, or with `unflagged` any call or `new` of something from outside the consumer. */
export function dependencyAt(code: Code, node: ts.Node, offset: number, unflagged: boolean): Dependency | undefined {
  const source = node.getSourceFile();
  const findings = code.analysis
    .findingsIn(source.fileName)
    .filter(({ start, end }) => start <= offset && offset <= end);
  const [innermost] = findings.sort((a, b) => b.start - a.start || a.end - b.end);
  const flagged = innermost && dependencyOfFinding(code, innermost);
  const call = unflagged ? ts.findAncestor(node, (each): each is Invocation => isOnCallee(each, offset)) : undefined;
  const inArguments = !!call && !!flagged && call.getStart() > flagged.node.getStart();
  return call && (!flagged || inArguments) && isInjectable(code, call) ? unflaggedDependency(code, call) : flagged;
}

export function dependencyOfFinding(code: Code, finding: Finding): Dependency | undefined {
  return code.once(readFinding, finding);
}

export function dependenciesOfFile(code: Code, { fileName }: ts.SourceFile): Dependency[] {
  return code.analysis.findingsIn(fileName).flatMap((finding) => dependencyOfFinding(code, finding) ?? []);
}

export function unflaggedDependency(code: Code, call: Invocation): Dependency {
  return dependencyOf(code, call, undefined);
}

function readFinding(code: Code, finding: Finding): Dependency | undefined {
  const source = code.snapshot.file(finding.file);
  const node = source && expressionWithRange(source, finding.expression);
  return node && dependencyOf(code, node, finding);
}

function dependencyOf(
  code: Code,
  node: ts.Expression,
  finding: Finding | undefined,
  others: readonly ts.Node[] = [],
  alone = false,
): Dependency {
  const consumer = consumerOf(node);
  const scope = [consumer ?? node, ...others];
  let forms: Form[] | Refused | undefined;
  return {
    node,
    finding,
    consumer,
    label: finding?.global ?? quote(isInvocation(node) ? node.expression : node),
    forms() {
      forms ??= attempt(() => reachableForms(code, node, formsOf({ code, scope, finding, alone }, node)));
      if (forms instanceof Refused) throw forms;
      return forms;
    },
    across: (consumers) => dependencyOf(code, node, finding, consumers, alone),
    alone: () => dependencyOf(code, node, finding, others, true),
  };
}

function reachableForms(code: Code, selected: ts.Expression, forms: readonly Form[]): Form[] {
  const refusal = fixedText(code, selected);
  if (refusal) throw refusal;
  const passable = forms.filter((form) => !passesHook(code, form.source));
  if (!passable.length) throw hookRefusal(code, selected);
  const isReachable = (use: ts.Expression): boolean => !fixedText(code, use) && !passesHook(code, use);
  return passable.map((form) => ({ ...form, uses: form.uses.filter(isReachable) }));
}

/** The nearest class, or else the outermost function that has a name, or else the outermost function. */
export function consumerOf(node: ts.Node): ts.Node | undefined {
  const functions: ts.Node[] = [];
  for (let child = node; child.parent; child = child.parent) {
    if (ts.isClassLike(child.parent) && ts.isClassElement(child)) return child.parent;
    if (isFunction(child.parent)) functions.push(child.parent);
  }
  return functions.findLast((fn) => namingNodeOf(fn) ?? wrappersOf(fn).length) ?? functions.at(-1);
}

export function isInjectable(code: Code, call: Invocation): boolean {
  const consumer = isPerInstance(call) ? call.getSourceFile() : consumerOf(call);
  if (isMacro(rootOf(call.expression).getText(), call.getSourceFile().fileName)) return false;
  if (!consumer || !dottedName(call.expression) || !isReference(rootOf(call.expression))) return false;
  return (
    !isInDefault(call, consumer) &&
    isClosed(code, call.expression, consumer) &&
    code.references.declarationOf(call.expression) !== consumer
  );
}

function isOnCallee(node: ts.Node, offset: number): boolean {
  return isInvocation(node) && offset <= node.expression.end;
}
