import ts from 'typescript';
import {
  constructorOf,
  isParameterProperty,
  isPrivate,
  mayDefineFields,
  type ClassNode,
} from '../../../syntax/classes';
import { invocationOf, isMemberAccess, isThis, outerReferencesIn } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { contains, isJavaScript, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { usesOfMember } from '../../code/members';
import { valueNames } from '../../dependency/naming';
import { replaceUse } from '../../dependency/narrowing';
import { firstEarlyField } from '../../hazards/construction';
import { instanceRisks } from '../../hazards/instances';
import { loadRisk } from '../../hazards/load-order';
import { refuseIfImplemented, typeDependents } from '../../hazards/type-dependents';
import type { Plan, Target } from '../../plan';
import { refuse } from '../../refusal';
import { inheritedConstructor } from '../../seams/inherited';
import { memberProblem } from '../../seams/instance-member';
import { serve } from '../../seams/seam';
import { guardSignature } from '../../seams/signature';
import { freeName, isFreeIn, isFreeMember } from '../../text/names';
import { declareDependency } from './declaration';
import { receiverOf, repeatsOf, tokenOf, type Lookup } from './lookup';
import { registrationRisk } from './registration-risk';

const INSTEAD = 'Use a property or a static seam instead.';

/** Turns a lookup into a dependency that the class declares, and its container supplies. */
export function planSupply(target: Target, lookup: Lookup): Omit<Plan, 'title'> {
  const { code } = target;
  const { cls, call, managed } = lookup;
  const token = tokenOf(target, lookup);
  const asField = managed.container.declaredAs === 'field';
  const request = { nodes: repeatsOf(target, lookup), selected: call };
  const { served, unserved } = serve(request, (node) => memberProblem(code, node, cls), 'Use a static seam instead.');
  guardConstruction(code, lookup, asField);
  if (!asField) guardParameter(code, lookup, token, served);
  refuseIfImplemented(code, cls);
  const constructor = constructorOf(cls);
  const name = freeName(
    valueNames(code, call),
    (each) =>
      isFreeMember(code, each, cls, 'instance') && (asField || !constructor || isFreeIn(code, each, constructor)),
  );
  const unloaded = outerReferencesIn(token).map((each) => loadRisk(code, each, asField ? cls : (cls.name ?? call)));
  const { listed, foreign } = code.once(instanceRisks, cls);
  const member = [listed, foreign].map((risk) => risk && `${labelOf(cls)} gets a field, and ${risk}.`);
  return {
    variant: 'container',
    caveats: [registrationRisk(code, lookup, token), ...unloaded, ...member].flatMap((risk) => risk ?? []),
    notes: [...new Set(unserved.values())].map((problem) => `One use stays as it is: ${problem}.`),
    edit(draft) {
      for (const use of served) replaceUse(draft, use as ts.Expression, `this.${name}`);
      declareDependency(draft, lookup, { name, token, locator: unusedLocator(code, lookup, served) });
      draft.affect(typeDependents(code, cls, 'private'));
    },
  };
}

/** Whoever builds the class without the container would not supply the new dependency. */
function guardConstruction(code: Code, { cls, managed }: Lookup, asField: boolean): void {
  const { hierarchy } = code;
  const heirs = hierarchy.descendants(cls);
  const byHand = [cls, ...heirs].flatMap((each) => hierarchy.mentions(each)).find(invocationOf);
  if (byHand)
    refuse(
      `${where(byHand)} constructs ${labelOf(cls)} without ${managed.container.name}, and would lack the dependency.`,
      INSTEAD,
    );
  if (heirs[0] && !asField)
    refuse(`${labelOf(heirs[0])} extends ${labelOf(cls)}, and would have to pass the dependency on.`, INSTEAD);
}

function guardParameter(code: Code, { cls, managed }: Lookup, token: ts.Expression, served: readonly ts.Node[]): void {
  const options = code.optionsAt(cls);
  if (isJavaScript(cls) || !options.experimentalDecorators) {
    refuse(
      `${managed.container.name} learns of a dependency from a parameter's decorator or type, which takes TypeScript with experimentalDecorators.`,
      INSTEAD,
    );
  }
  const constructor = constructorOf(cls);
  if (constructor) guardSignature(constructor, true, INSTEAD);
  else if (inheritedConstructor(code, cls).parameters.length) {
    refuse(
      `${labelOf(cls)} inherits a constructor whose dependencies it would have to repeat.`,
      'Write that constructor first.',
    );
  }
  const early = mayDefineFields(options) ? firstEarlyField(code, cls, served) : undefined;
  if (early)
    refuse(
      `${where(early)} is initialised before the constructor's parameters are stored.`,
      'Move it into the constructor first.',
    );
  const later = outerReferencesIn(token)
    .flatMap((name) => code.references.declarationOf(name) ?? [])
    .find((each) => each.getSourceFile() === cls.getSourceFile() && each.end >= cls.end);
  if (later)
    refuse(`${quote(token)} is not declared yet when ${labelOf(cls)} is decorated.`, 'Move it above the class first.');
}

/** The private member that keeps the locator, if these lookups were all that it was for. */
function unusedLocator(
  code: Code,
  { call, cls }: Lookup,
  served: readonly ts.Node[],
): ts.ParameterDeclaration | ts.PropertyDeclaration | undefined {
  const receiver = receiverOf(call);
  const member =
    isMemberAccess(receiver) && isThis(receiver.expression) ? code.references.declarationOf(receiver) : undefined;
  if (!member || !isOwn(member, cls) || !isPrivate(member)) return undefined;
  const uses = [
    ...usesOfMember(code, member, () => true),
    ...(ts.isParameter(member) ? code.references.to(member).nodes : []),
  ];
  return uses.every((use) => served.some((each) => contains(each, use))) ? member : undefined;
}

function isOwn(node: ts.Node, cls: ClassNode): node is ts.ParameterDeclaration | ts.PropertyDeclaration {
  return contains(cls, node) && (isParameterProperty(node) || ts.isPropertyDeclaration(node));
}
