import ts from 'typescript';
import { isOutsideHarm } from '../../model/findings';
import { rootOf } from '../../syntax/expressions';
import { declaredName, enclosingFunction, functionOf } from '../../syntax/functions';
import { collect, contains } from '../../syntax/nodes';
import type { Code } from '../code/code';
import {
  consumerOf,
  dependencyOfFinding,
  isInjectable,
  unflaggedDependency,
  type Dependency,
} from '../dependency/select';
import { harmOf } from '../dependency/site';
import type { Target } from '../plan';
import { helperCallsIn, helpersReachedBy, isPrivateHelper, sharersOf } from '../seams/call-structure';
import { isInStaticMember } from './entrances';
import { subjectsOf, subjectsOfModule } from './names';

/** What is to go into one dependency object. */
export interface Wanted {
  /** The class or function that a test would call: for a private helper, the first entry that reaches it. */
  readonly consumer: ts.Node;
  /** What the object's type can be named after, best first. */
  readonly subjects: readonly string[];
  /** The first decides where the object enters. */
  readonly dependencies: readonly [Dependency, ...Dependency[]];
}

/** Undefined unless the cursor is on a dependency, or on the name or keywords of a consumer that has some. */
export function wantedAt(target: Target): Wanted | undefined {
  const { code, dependency, extent } = target;
  const start = dependency ? dependency.consumer : consumerNamedBy(target.node);
  if (!start) return undefined;
  const callers = sharersOf(code, start, { hasUse: (owner) => hasSameGlobal(target, owner) });
  const entries = callers.filter((each) => !isPrivateHelper(code, each));
  const [entry, second] = entries.map((each) => (ts.isClassElement(each) ? each.parent : each));
  const consumer = entry ?? start;
  // What several entries need for one helper has nothing that only one of them needs.
  const needy = second ? start : consumer;
  const sharedHelpers = second ? callers.filter((each) => isPrivateHelper(code, each)) : [];
  const owners = [...new Set([needy, ...ownHelpersOf(code, needy), ...sharedHelpers])];
  const isAlone = !!dependency && (extent === 'one' || !dependency.finding);
  const others = isAlone
    ? []
    : owners.flatMap((owner) => [...dependenciesIn(code, owner), ...siblingsWithEffects(code, owner)]);
  const isStatic = ({ node }: Dependency): boolean => ts.isClassLike(consumer) && isInStaticMember(node, consumer);
  const first = dependency ?? others.find((each) => !isStatic(each)) ?? others[0];
  if (!first) return undefined;
  const alike = others.filter((each) => each.node !== first.node && isStatic(each) === isStatic(first));
  const sharers = [...new Set([...owners, ...(second ? callers : [])])];
  const across = (each: Dependency): Dependency =>
    sharers.length > 1 ? each.across(sharers.filter((owner) => owner !== each.consumer)) : each;
  const subjects = second ? [...subjectsOfModule(start), ...subjectsOf(start)] : subjectsOf(consumer);
  return { consumer, subjects, dependencies: [across(first), ...alike.map(across)] };
}

/** Whether a private helper that the consumer reaches has the selected global too. */
export function isAlsoInHelper(target: Target): boolean {
  const consumer = target.dependency?.consumer;
  return !!consumer && helpersReachedBy(target.code, consumer).some((helper) => hasSameGlobal(target, helper));
}

/** Whether a seam for the selected finding would be partial without this other function. */
function hasSameGlobal({ code, dependency, extent }: Target, owner: ts.Node): boolean {
  if (!dependency?.finding || extent === 'one') return false;
  const name = rootOf(dependency.node).getText();
  return dependenciesIn(code, owner).some(({ node }) => rootOf(node).getText() === name);
}

function consumerNamedBy(node: ts.Node): ts.Node | undefined {
  const isName = (node.parent as ts.NamedDeclaration | undefined)?.name === node || ts.isModifier(node);
  const declaration = isName ? node.parent : node;
  if (ts.isClassLike(declaration)) return declaration;
  if (ts.isConstructorDeclaration(declaration)) return declaration.parent;
  const fn = functionOf(declaration);
  return fn && consumerOf(fn.body) === fn ? fn : undefined;
}

/** The private helpers that nothing else calls. */
function ownHelpersOf(code: Code, owner: ts.Node): ts.Node[] {
  const calls = helperCallsIn(code, owner.getSourceFile());
  const own = new Set<ts.Node | undefined>(helpersReachedBy(code, owner));
  const isFromOutside = ({ caller, helper }: (typeof calls)[number]): boolean =>
    own.has(helper) && caller !== owner && !own.has(caller);
  for (let call; (call = calls.find(isFromOutside));) own.delete(call.helper);
  return [...own].flatMap((helper) => helper ?? []);
}

/** The calls of exported functions beside the consumer that reach outside, and would still do so with fakes in its object. */
function siblingsWithEffects(code: Code, consumer: ts.Node): Dependency[] {
  const source = consumer.getSourceFile();
  const ownName = declaredName(consumer) ?? '';
  const reachesOutside = (fn: ts.Node): boolean =>
    dependenciesIn(code, fn).some(({ finding }) => isOutsideHarm(harmOf(code, finding)));
  const isSibling = (call: ts.CallExpression): boolean => {
    const fn = ts.isIdentifier(call.expression) ? code.references.functionNamed(call.expression) : undefined;
    if (!fn || fn === consumer || fn.getSourceFile() !== source || enclosingFunction(fn)) return false;
    const callsBack = code.named(ownName, source).some((mention) => contains(fn, mention));
    return !callsBack && !isPrivateHelper(code, fn) && reachesOutside(fn) && isInjectable(code, call);
  };
  return collect(consumer, ts.isCallExpression)
    .filter((call) => consumerOf(call) === consumer && isSibling(call))
    .map((call) => unflaggedDependency(code, call));
}

/** The findings of a class or function, without those of a class inside it. */
function dependenciesIn(code: Code, consumer: ts.Node): Dependency[] {
  return code.analysis
    .findingsIn(consumer.getSourceFile().fileName)
    .filter(({ start }) => consumer.pos <= start && start < consumer.end)
    .flatMap((finding) => dependencyOfFinding(code, finding) ?? [])
    .filter((dependency) => dependency.consumer === consumer);
}
