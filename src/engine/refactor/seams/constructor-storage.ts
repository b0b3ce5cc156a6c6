import ts from 'typescript';
import type { Code } from '../code/code';
import { firstWriteTo } from '../code/writes';
import { instanceRisks, type InstanceRisks } from '../hazards/instances';
import * as classes from '../../syntax/classes';
import { isAssignment, isThis, outer } from '../../syntax/expressions';
import { labelOf } from '../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf } from '../../syntax/nodes';
import { accepts } from '../text/newer-syntax';
import { styleOf } from '../text/style';
import type { SeamRequest } from './seam';
import { fieldsToMove } from './moved-fields';

/** The member that keeps a constructor's argument. `hidden` is a `#private` field, which serialising, spreading and comparing do not see. */
export interface Storage {
  readonly kind: 'parameter-property' | 'field' | 'hidden';
  readonly member: string;
}

/** How the dependency gets from the constructor's parameter to the places that need it. */
export interface StoragePlan {
  readonly kind: Storage['kind'];
  readonly risks: InstanceRisks;
  /** The fields whose initialisers move into the constructor. */
  readonly moved: readonly classes.InitialisedField[];
  /** An existing field that keeps the dependency, so that no new one is needed. */
  readonly adopted: classes.InitialisedField | undefined;
  /** The places that cannot see the parameter. */
  readonly memberReaders: readonly ts.Node[];
  readonly needsNewMember: boolean;
}

/** `uses` are all places that need the dependency, and `outside` those of them outside the constructor's body. */
export function planStorage(
  { code, eager, passesAt = [] }: SeamRequest,
  cls: classes.ClassNode,
  uses: readonly ts.Node[],
  outside: readonly ts.Node[],
): StoragePlan {
  const risks = outside.length ? code.once(instanceRisks, cls) : {};
  const kind = storageKind(code, cls, risks);
  const earlyFields = fieldsToMove(code, cls, outside, !!risks.listed);
  const [first] = earlyFields;
  const mayAdopt = eager && !!first && !passesAt.includes(first.initializer);
  const adopted = mayAdopt ? adoptableField(code, first, uses) : undefined;
  const isStoredBeforeFields = kind === 'parameter-property' && !classes.mayDefineFields(code.optionsAt(cls));
  const moved = isStoredBeforeFields && !adopted ? [] : earlyFields;
  const memberReaders = outside.filter((node) => !moved.some((field) => contains(field, node)));
  return {
    kind,
    risks,
    moved,
    adopted,
    memberReaders,
    needsNewMember: !adopted && memberReaders.length > 0,
  };
}

export function storageCaveats(
  cls: classes.ClassNode,
  { kind, risks, needsNewMember, memberReaders }: StoragePlan,
): string[] {
  const caveats: string[] = [];
  const addsVisibleField = needsNewMember && kind !== 'hidden';
  if (addsVisibleField && risks.listed) caveats.push(`${labelOf(cls)} gets a field, and ${risks.listed}.`);
  if (memberReaders.length && risks.foreign)
    caveats.push(`${labelOf(cls)} will rely on a field, and ${risks.foreign}.`);
  return caveats;
}

function storageKind(code: Code, cls: classes.ClassNode, risks: InstanceRisks): Storage['kind'] {
  const options = code.optionsAt(cls);
  const { privatePrefix } = styleOf(code, cls);
  const hasHiddenFields =
    (options.target ?? ts.ScriptTarget.ESNext) > ts.ScriptTarget.ES5 && accepts(options, 'a #private member');
  const canHide = hasHiddenFields && !risks.wrapped;
  if (canHide && (risks.listed || privatePrefix === '#')) return 'hidden';
  const parameters = classes.constructorOf(cls)?.parameters ?? [];
  const assignsByHand =
    !parameters.some(classes.isParameterProperty) && parameters.some((each) => isAssignedByHand(code, each));
  return isJavaScript(cls) || options.erasableSyntaxOnly || privatePrefix === '_' || assignsByHand
    ? 'field'
    : 'parameter-property';
}

function isAssignedByHand(code: Code, parameter: ts.ParameterDeclaration): boolean {
  return code.references.to(parameter).nodes.some((node) => destinationOf(node) === nameOf(parameter));
}

/** The name of the field that a value is put into. */
export function destinationOf(node: ts.Node): string | undefined {
  const { parent } = outer(node);
  const fieldName = (field: ts.Node): string | undefined => nameOf(field)?.replace(/^[#_]/, '');
  if (ts.isPropertyDeclaration(parent)) return fieldName(parent);
  if (!isAssignment(parent)) return undefined;
  const { left } = parent;
  return ts.isPropertyAccessExpression(left) && isThis(left.expression) ? fieldName(left) : undefined;
}

/** A field that holds exactly the dependency, for good, can be the member that keeps it. */
function adoptableField(
  code: Code,
  field: classes.InitialisedField,
  uses: readonly ts.Node[],
): classes.InitialisedField | undefined {
  if (!uses.includes(field.initializer)) return undefined;
  const redeclared = code.hierarchy
    .family(field.parent)
    .some((each) => each !== field.parent && classes.membersOf(each).some((other) => nameOf(other) === nameOf(field)));
  const fixed = hasModifier(field, ts.SyntaxKind.ReadonlyKeyword) || classes.isPrivate(field);
  return uses.length === 1 || (fixed && !field.type && !redeclared && !firstWriteTo(code, field)) ? field : undefined;
}
