import ts from 'typescript';
import { outerReferencesIn, unwrap } from '../../syntax/expressions';
import { isClosure, labelOf, parametersOf } from '../../syntax/functions';
import { nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { formOfDefault, type DefaultedParameter } from '../dependency/injected-default';
import { sameExpression } from '../dependency/matching';
import { widenPick } from '../dependency/widening';
import { copyRisk } from '../hazards/stability';
import type { Plan } from '../plan';
import { attempt, Refused } from '../refusal';
import { leavesToDefault, passTo } from '../seams/handing-on';
import { isInHookCallback } from '../seams/hook-dependencies';
import { passableSeam } from '../seams/injection';
import { memberValueOf } from '../seams/object-form';
import { unwatchedCallsOf } from '../seams/unwatched-calls';
import type { Draft } from '../text/draft';
import { objectAt } from './existing-object';
import { typesOf } from './joining';
import { sourcesOf } from './sources';

/** Makes an argument fit its parameter, and returns its text. */
type Argument = (draft: Draft) => string;

/** Lets each caller whose dependency object has what a default supplies pass that on. Undefined if there is none. */
export function planPassingOn(code: Code, parameter: DefaultedParameter): Plan | undefined {
  const fn = parameter.parent;
  const callee = ts.isConstructorDeclaration(fn) ? fn.parent : fn;
  const index = parametersOf(fn).indexOf(parameter);
  const passes = unwatchedCallsOf(code, callee, parametersOf(fn).length)
    .filter((call) => leavesToDefault(call, index) && !code.isTest(call.node) && !isInHookCallback(call.node))
    .flatMap((call) => {
      const argument = attempt(() => argumentAt(code, call.node, parameter));
      return argument && !(argument instanceof Refused) ? { call, argument } : [];
    });
  if (!passes.length) return undefined;
  return {
    title: `Pass ${parameter.name.text} on to ${labelOf(fn)}`,
    caveats: [],
    edit(draft) {
      for (const { call, argument } of passes) passTo(draft, call, index, argument(draft));
    },
  };
}

function argumentAt(code: Code, call: ts.Node, parameter: DefaultedParameter): Argument | undefined {
  const wanted = unwrap(parameter.initializer);
  if (ts.isObjectLiteralExpression(wanted)) return wholeObjectAt(code, call, parameter, wanted);
  const held = passableSeam(code, call, formOfDefault(code, parameter));
  return held?.technique === 'dependencies' && !held.promoted ? () => held.reference : undefined;
}

/** The caller's own object, if that has each member of the default wherever it comes from, and no test fakes it. */
function wholeObjectAt(
  code: Code,
  call: ts.Node,
  parameter: DefaultedParameter,
  wanted: ts.ObjectLiteralExpression,
): Argument | undefined {
  const object = objectAt(code, call);
  if (!object || !ts.isParameter(object.holder)) return undefined;
  const sources = sourcesOf(code, object);
  const hasAll = (literal: ts.ObjectLiteralExpression): boolean =>
    !code.isTest(literal) &&
    !literal.properties.some(ts.isSpreadAssignment) &&
    wanted.properties.every((member) => literal.properties.some((own) => standsFor(code, own, member, parameter)));
  if (sources.caveats.length || !sources.literals.size || ![...sources.literals].every(hasAll)) return undefined;
  const signatures = typesOf(code, sources).flatMap(({ members }) => [...members]);
  return (draft) => {
    for (const member of wanted.properties) {
      for (const signature of signatures.filter((each) => nameOf(each) === nameOf(member)))
        widenFor(draft, signature, member, parameter);
    }
    return object.reference;
  };
}

/** Whether the caller's member gives what the default's would, although it may have been evaluated earlier. */
function standsFor(
  code: Code,
  own: ts.ObjectLiteralElementLike,
  wanted: ts.ObjectLiteralElementLike,
  { parent: host }: DefaultedParameter,
): boolean {
  const [mine, theirs] = [memberValueOf(own), memberValueOf(wanted)];
  if (!mine || !theirs || nameOf(own) !== nameOf(wanted) || mine.getText() !== theirs.getText()) return false;
  const names = outerReferencesIn(theirs);
  const isSame = outerReferencesIn(mine).every((name, index) => sameExpression(code, name, names[index] ?? theirs));
  return isSame && (ts.isGetAccessor(own) || isClosure(mine) || !copyRisk(code, mine, host));
}

/** The caller's type for a member gains what the callee's has. */
function widenFor(
  draft: Draft,
  signature: ts.Node,
  member: ts.ObjectLiteralElementLike,
  parameter: DefaultedParameter,
): void {
  const { checker } = draft.code;
  const property = checker.getTypeAtLocation(parameter).getProperty(nameOf(member) ?? '');
  const source = memberValueOf(member);
  if (!property || !source) return;
  const declared = checker.getTypeOfSymbol(property);
  const type = (isClosure(source) && declared.getCallSignatures()[0]?.getReturnType()) || declared;
  const keys = type.aliasSymbol?.name === 'Pick' ? type.getProperties().map(({ name }) => name) : undefined;
  widenPick(draft, signature, { ...formOfDefault(draft.code, parameter), source, selected: source, keys });
}
