import ts from 'typescript';
import { constructorOf, isStatic, type ClassNode } from '../../syntax/classes';
import { isWriteTarget } from '../../syntax/expressions';
import { enclosingFunction, isFunction, parametersOf } from '../../syntax/functions';
import { contains, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { inScope } from '../code/origins';
import type { Form } from '../dependency/form';
import { canServe, widenPick } from '../dependency/widening';
import { typeDependents } from '../hazards/type-dependents';
import type { Draft } from '../text/draft';
import { isAssignedTo, isReplaceable, membersAt, replacedIn } from './existing-members';
import { injectedThrough } from './injected-parameter';
import { holdingMember, keysHolding } from './object-form';
import { typeServes } from './seam-types';
import { seamObjectFor } from './seam-object';
import { canHoldStaticSeam } from './static-seam';

/** A parameter or member that already has the dependency injected. */
export interface ExistingSeam {
  readonly technique: 'constructor' | 'parameter' | 'property' | 'static-seam' | 'dependencies';
  readonly declaration: ts.Node;
  readonly reference: string;
  /** Set where a test puts something else into it. */
  readonly caveat?: string;
  /** A plain constructor parameter, which has to become a parameter property first. */
  readonly promoted?: boolean;
  /** The parameters and fields further up that pass it on. */
  readonly through?: readonly ts.Node[];
  /** Whether its type has all that the form needs, without being widened. */
  readonly isWideEnough?: boolean;
}

/** The seams with this form that a node can read, nearest first. */
export function existingSeamsAt(code: Code, node: ts.Node, form: Form): ExistingSeam[] {
  const cls = ts.findAncestor(node.parent, ts.isClassLike);
  const seams = [
    ...parametersAt(code, node, form),
    ...(cls ? membersAt(code, node, cls, form) : []),
    ...staticSeamsAt(code, node, cls, form),
  ];
  const fitting = seams
    .map((seam) => ({
      ...seam,
      isWideEnough: typeServes(code, code.checker.getTypeAtLocation(seam.declaration), form),
    }))
    .filter(({ declaration, isWideEnough }) => isWideEnough || canServe(code, declaration, form));
  return [...fitting, ...objectMembersAt(code, node, cls, form)].filter(
    ({ declaration }) => !contains(declaration, node),
  );
}

/** The members with this form of an object, such as `deps`, that is injected itself. */
function objectMembersAt(code: Code, node: ts.Node, cls: ClassNode | undefined, form: Form): ExistingSeam[] {
  const holders: (ts.ParameterDeclaration | ts.PropertyDeclaration)[] = cls
    ? [...(constructorOf(cls)?.parameters ?? []), ...cls.members.filter(ts.isPropertyDeclaration)]
    : [];
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) holders.push(...fn.parameters);
  const keysOf = (holder: (typeof holders)[number]): readonly string[] =>
    holder.initializer
      ? keysHolding(holder.initializer, form)
      : form.names.filter((name) => holder.type && code.checker.getTypeAtLocation(holder).getProperty(name));
  return [...new Set(holders.flatMap(keysOf))].flatMap((key) => {
    if (code.named(key, node.getSourceFile()).some(({ parent }) => isWriteTarget(parent))) return [];
    const object = holdingMember(form, key);
    const serves = ({ declaration }: ExistingSeam): boolean => {
      const member = code.checker.getTypeAtLocation(declaration).getProperty(key);
      return !!member && typeServes(code, code.checker.getTypeOfSymbol(member), form);
    };
    return [...parametersAt(code, node, object), ...(cls ? membersAt(code, node, cls, object) : [])]
      .filter(serves)
      .map((seam): ExistingSeam => ({
        ...seam,
        technique: 'dependencies',
        reference: `${seam.reference}.${key}`,
        isWideEnough: true,
      }));
  });
}

/** Opens a seam up to a new reader, and returns how the reader refers to it. */
export function readExistingSeam(draft: Draft, seam: ExistingSeam, form: Form, reader: ts.Node): string {
  const { declaration } = seam;
  const owner = ts.findAncestor(declaration, ts.isClassLike);
  if (seam.promoted && owner && draft.isFirst(declaration, 'promote')) {
    draft.insert(declaration, declaration.getStart(), 'private readonly ');
    draft.affect(typeDependents(draft.code, owner, 'private'));
  }
  share(draft, declaration, reader);
  if (!seam.isWideEnough) for (const each of [declaration, ...(seam.through ?? [])]) widenPick(draft, each, form);
  const complete = ts.isPropertyAssignment(declaration) && form.completionOf?.(declaration.initializer);
  if (complete && draft.isFirst(declaration, 'complete')) complete(draft);
  return seam.reference;
}

/** A base class's private member becomes protected. */
function share(draft: Draft, declaration: ts.Node, reader: ts.Node): void {
  const keyword = ts.canHaveModifiers(declaration)
    ? ts.getModifiers(declaration)?.find(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword)
    : undefined;
  const owner = ts.findAncestor(declaration, ts.isClassLike);
  if (keyword && owner && !contains(owner, reader) && draft.isFirst(declaration, 'protect')) {
    draft.replace(keyword, 'protected');
    draft.affect(draft.code.hierarchy.descendants(owner));
  }
}

function parametersAt(code: Code, node: ts.Node, form: Form): ExistingSeam[] {
  const seams: ExistingSeam[] = [];
  for (let fn = ts.findAncestor(node.parent, isFunction); fn; fn = ts.findAncestor(fn.parent, isFunction)) {
    if (!contains(fn.body, node)) continue;
    const technique = ts.isConstructorDeclaration(fn) ? 'constructor' : 'parameter';
    for (const parameter of parametersOf(fn)) {
      const elements = ts.isObjectBindingPattern(parameter.name) ? parameter.name.elements : [];
      const prop = elements.find(
        ({ initializer, name }) =>
          initializer && ts.isIdentifier(name) && form.isSpelledBy(initializer) && !isGivenAnywhere(code, name.text),
      );
      const injected = prop ? {} : injectedThrough(code, parameter, form);
      const declaration = prop ?? parameter;
      const reference = nameOf(declaration);
      if (!injected || !reference || !inScope(code, reference, node)?.declarations?.includes(declaration)) continue;
      if (!code.references.to(declaration).nodes.some(isAssignedTo)) {
        seams.push({ technique, declaration, reference, ...injected });
      }
    }
  }
  return seams;
}

function isGivenAnywhere(code: Code, prop: string): boolean {
  return code.named(prop).some(({ parent }) => ts.isJsxAttribute(parent) || ts.isObjectLiteralElement(parent));
}

function staticSeamsAt(code: Code, node: ts.Node, cls: ClassNode | undefined, form: Form): ExistingSeam[] {
  const found = seamObjectFor(code, node);
  const object = found?.declaration;
  const members = found && found.declaration.end < node.pos ? found.literal.properties : [];
  const statics =
    cls && canHoldStaticSeam(cls) ? cls.members.filter((member) => isStatic(member) && member.end <= node.pos) : [];
  const canHold = (value: ts.Expression): boolean =>
    form.isSpelledBy(value) || (!object?.type && !!form.completionOf?.(value));
  const seams = [
    ...statics.filter((member) => isReplaceable(member, form)).map((declaration) => ({ declaration, owner: cls })),
    ...members
      .filter((each) => ts.isPropertyAssignment(each) && canHold(each.initializer))
      .map((declaration) => ({ declaration, owner: object })),
  ];
  return seams.flatMap(({ declaration, owner }) => {
    const name = (owner && nameOf(owner)) ?? '';
    const hoisted =
      owner === object &&
      code.modules.loadedBy(node.getSourceFile()).has(node.getSourceFile()) &&
      ts.findAncestor(node, ts.isFunctionDeclaration);
    if (hoisted || !inScope(code, name, node)?.declarations?.includes(owner as ts.Declaration)) return [];
    return [
      {
        technique: 'static-seam',
        declaration,
        reference: `${name}.${nameOf(declaration)}`,
        ...replacedIn(code, declaration),
      },
    ];
  });
}
