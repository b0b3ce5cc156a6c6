import ts from 'typescript';
import { constructorOf, memberAround, type ClassNode } from '../../syntax/classes';
import { outerReferencesIn } from '../../syntax/expressions';
import { isFunction } from '../../syntax/functions';
import type { Code } from '../code/code';
import { lastsIn } from '../dependency/page-object';
import type { Dependency } from '../dependency/select';
import { componentDeclaration } from '../hazards/frameworks';
import { eagerRisk } from '../hazards/stability';
import type { Target } from '../plan';
import { attempt, Refused } from '../refusal';
import { isInStaticMember } from './entrances';
import { objectFor } from './existing-object';
import { defaultedDependenciesOf } from './injected-defaults';
import { hasMembers } from './members';
import { wantedAt } from './wanted';

/** From this many dependencies on, a list of parameters is harder to read than an object. */
const MANY_DEPENDENCIES = 3;

/** Whether a team would put this dependency into an object, and not give it a parameter of its own. */
export function suitsObject(target: Target): boolean {
  return target.code.once(judgeObject, target);
}

function judgeObject(code: Code, target: Target): boolean {
  const { dependency } = target;
  const wanted = wantedAt({ ...target, extent: 'all' });
  if (!wanted) return false;
  const { consumer, dependencies } = wanted;
  if (!dependency || objectFor(code, dependency.node)) return true;
  if (isFunction(consumer) && componentDeclaration(code, consumer)) return false;
  if (target.extent === 'all') return true;
  if (ts.isClassLike(consumer) && isInStaticMember(dependency.node, consumer))
    return isSpreadOver(consumer, dependencies);
  const signature = ts.isClassLike(consumer) ? constructorOf(consumer) : consumer;
  const injected = signature && isFunction(signature) ? defaultedDependenciesOf(code, signature) : [];
  const literals = { hosts: [consumer], scopes: [] };
  if (hasMembers(code, dependencies, literals, MANY_DEPENDENCIES - injected.length)) return true;
  return dependencies.some((each) => attempt(() => losesItsName(code, each, consumer)) === true);
}

/** Whether a parameter of one static method would leave other uses in the class as they are. */
function isSpreadOver(cls: ClassNode, dependencies: readonly Dependency[]): boolean {
  const uses = dependencies.flatMap((each) => {
    const forms = attempt(() => each.forms());
    return [each.node, ...(forms instanceof Refused ? [] : (forms[0]?.uses ?? []))];
  });
  const globals = new Set(dependencies.map(({ label }) => label));
  return globals.size > 1 || new Set(uses.map((use) => memberAround(use, cls))).size > 1;
}

/** A parameter cannot have the name that its default mentions, and a provider of a plain name reads badly. */
function losesItsName(code: Code, dependency: Dependency, consumer: ts.Node): boolean {
  // An object of the page has a usual short name.
  if (dependency.forms().some((each) => lastsIn(each, [consumer]))) return false;
  const form = dependency
    .forms()
    .find(({ eager, source }) => !eager || !attempt(() => eagerRisk(code, source, consumer)));
  if (!form) return false;
  if (form.shape === 'provider') return !ts.isCallExpression(form.source);
  return outerReferencesIn(form.source).some(({ text }) => text === form.names[0]);
}
