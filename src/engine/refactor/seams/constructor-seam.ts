import ts from 'typescript';
import * as classes from '../../syntax/classes';
import { labelOf } from '../../syntax/functions';
import { contains, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { callersOfConstructor } from '../hazards/callers';
import { constructingFramework } from '../hazards/frameworks';
import { refuseIfImplemented, typeDependents } from '../hazards/type-dependents';
import { attempt, refuse, Refused } from '../refusal';
import { addExport } from '../text/export-keyword';
import { chooseNames } from './constructor-names';
import { planStorage, storageCaveats, type StoragePlan } from './constructor-storage';
import { writeConstructor } from './constructor-text';
import { inheritedConstructor, type Inherited } from './inherited';
import { memberProblem } from './instance-member';
import { exportStyleOf } from './module-exports';
import { guardMoves } from './moved-fields';
import { serve, type Seam, type SeamRequest } from './seam';
import { guardSignature } from './signature';

const INSTEAD = 'Use a property or a static seam instead.';

/** A trailing constructor parameter, kept in a member if anything outside the constructor needs it. */
export function openConstructor(request: SeamRequest, cls: classes.ClassNode): Seam {
  const passing = attempt(() => openWith(request, cls, true));
  if (!(passing instanceof Refused) && !passing.caveats.length) return passing;
  const mayDoWithout = !request.required && (passing instanceof Refused || passing.passesToCopies);
  const plain = mayDoWithout ? openWith(request, cls, false) : undefined;
  if (plain && (passing instanceof Refused || !plain.caveats.length)) {
    const reason = passing instanceof Refused ? passing.reason : passing.caveats[0];
    return { ...plain, clumsy: true, notes: [`The copies that ${labelOf(cls)} builds get the default: ${reason}`] };
  }
  if (passing instanceof Refused) throw passing;
  return passing;
}

/** `servesCopies` says that the class passes the dependency on where it constructs itself. */
function openWith(
  request: SeamRequest,
  cls: classes.ClassNode,
  servesCopies: boolean,
): Seam & { passesToCopies: boolean } {
  const { code, required } = request;
  const constructor = classes.constructorOf(cls);
  const { existing, inherited } = extensibleParameters(request, cls);
  const arity = existing.length;

  const isInConstructor = (node: ts.Node): boolean => !!constructor && contains(constructor.body, node);
  const problemAt = (node: ts.Node): string | undefined =>
    isInConstructor(node) ? undefined : memberProblem(code, node, cls);
  const { served: uses, unserved } = serve(request, problemAt, 'Use a parameter or a static seam instead.');
  const altersLength = !constructor && arity > 0;
  const { callers, caveats, others } = callersOfConstructor(code, cls, { arity, required, altersLength });
  const copies = servesCopies
    ? callers.map(({ node }) => node).filter((node) => contains(cls, node) && !problemAt(node))
    : [];
  const served = [...new Set([...uses, ...copies])];

  const outside = served.filter((node) => !isInConstructor(node));
  if (outside.length) guardSuperCall(cls);
  const plan = planStorage({ ...request, passesAt: [...(request.passesAt ?? []), ...copies] }, cls, served, outside);
  if (plan.needsNewMember) refuseIfImplemented(code, cls);
  const { parameter, member, storage } = chooseNames(request, cls, plan, existing);
  const referenceAt = (node: ts.Node): string => (plan.memberReaders.includes(node) ? `this.${member}` : parameter);

  return {
    host: cls,
    references: new Map(served.map((node) => [node, referenceAt(node)])),
    unserved,
    callers,
    arity,
    signatures: [{ host: cls, arity }],
    passesToCopies: copies.length > 0,
    caveats: [...caveats, ...guardMoves(code, cls, plan.moved, existing), ...storageCaveats(cls, plan)],
    clumsy: (!!constructor && classes.isPrivate(constructor)) || movesOnlyOtherFields(plan, request.selected),
    declare(draft, seamText) {
      draft.affect([...others, ...(storage ? typeDependents(code, cls, 'private') : code.hierarchy.descendants(cls))]);
      if (!required && isHiddenFromTests(code, cls)) addExport(draft, cls);
      writeConstructor(draft, { cls, name: parameter, seamText, storage, moved: plan.moved, inherited });
    },
  };
}

/** The names of the constructor's parameters, its own or inherited. Refuses if no other can follow them. */
function extensibleParameters(
  { code, required }: SeamRequest,
  cls: classes.ClassNode,
): { existing: string[]; inherited?: Inherited } {
  const framework = constructingFramework(code, cls);
  if (framework) refuse(`${labelOf(cls)} is constructed by ${framework}, which decides its arguments.`, INSTEAD);
  const constructor = classes.constructorOf(cls);
  if (constructor) {
    guardSignature(constructor, required, INSTEAD);
    return { existing: constructor.parameters.map((each) => nameOf(each) ?? '') };
  }
  const inherited = inheritedConstructor(code, cls);
  return { existing: inherited.parameters.map(({ name }) => name), inherited };
}

/** Whether no test could construct the class, although its module may gain the export. */
function isHiddenFromTests(code: Code, cls: classes.ClassNode): boolean {
  const source = cls.getSourceFile();
  const isPlain = ts.isClassDeclaration(cls) && cls.parent === source && !cls.modifiers && ts.isExternalModule(source);
  if (!isPlain || code.references.to(cls).exported || exportStyleOf(code, cls) !== 'export') return false;
  return !code.modules.requestsFor(source).some(({ node }) => ts.isExportDeclaration(node) && !node.exportClause);
}

function guardSuperCall(cls: classes.ClassNode): void {
  const constructor = classes.constructorOf(cls);
  if (!constructor || !classes.extendsClause(cls) || classes.superStatement(constructor)) return;
  refuse(
    `${labelOf(cls)} calls super() inside another statement, so there is no one place to store the dependency.`,
    INSTEAD,
  );
}

function movesOnlyOtherFields({ moved }: StoragePlan, selected: ts.Node): boolean {
  return moved.length > 0 && !moved.some((field) => contains(field, selected));
}
