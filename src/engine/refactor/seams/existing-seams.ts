import ts from 'typescript';
import { isStatic, type ClassNode } from '../../syntax/classes';
import { isFunction, parametersOf } from '../../syntax/functions';
import { contains, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { inScope } from '../code/origins';
import type { Form } from '../dependency/form';
import { typeDependents } from '../hazards/type-dependents';
import type { Draft } from '../text/draft';
import { quoted } from '../text/style';
import { isAssignedTo, isReplaceable, membersAt, replacedIn } from './existing-members';
import { injectedThrough } from './injected-parameter';
import { seamObjectFor } from './seam-object';
import { canHoldStaticSeam } from './static-seam';

/** A parameter or member that already has the dependency injected. */
export interface ExistingSeam {
  readonly technique: 'constructor' | 'parameter' | 'property' | 'static-seam';
  readonly declaration: ts.Node;
  readonly reference: string;
  /** Set where a test puts something else into it. */
  readonly caveat?: string;
  /** A plain constructor parameter, which has to become a parameter property first. */
  readonly promoted?: boolean;
}

/** The seams with this form that a node can read, nearest first. */
export function existingSeamsAt(code: Code, node: ts.Node, form: Form): ExistingSeam[] {
  const cls = ts.findAncestor(node.parent, ts.isClassLike);
  const seams = [
    ...parametersAt(code, node, form),
    ...(cls ? membersAt(code, node, cls, form) : []),
    ...staticSeamsAt(code, node, cls, form),
  ];
  return seams.filter(
    ({ declaration }) => !contains(declaration, node) && (!form.keys || pickOf(declaration) !== 'other'),
  );
}

/** Opens a seam up to a new reader, and returns how the reader refers to it. */
export function readExistingSeam(draft: Draft, seam: ExistingSeam, form: Form, reader: ts.Node): string {
  const { declaration } = seam;
  const owner = ts.findAncestor(declaration, ts.isClassLike);
  if (seam.promoted && owner && draft.isFirst(declaration, 'promote')) {
    draft.insert(declaration, declaration.getStart(), 'private readonly ');
    draft.affect(typeDependents(draft.code, owner, 'private'));
  }
  widen(draft, declaration, form, reader);
  return seam.reference;
}

/** A base class's private member becomes protected, and a `Pick` gains the keys that it lacks. */
function widen(draft: Draft, declaration: ts.Node, form: Form, reader: ts.Node): void {
  const keyword = ts.canHaveModifiers(declaration)
    ? ts.getModifiers(declaration)?.find(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword)
    : undefined;
  const owner = ts.findAncestor(declaration, ts.isClassLike);
  if (keyword && owner && !contains(owner, reader) && draft.isFirst(declaration, 'protect')) {
    draft.replace(keyword, 'protected');
    draft.affect(draft.code.hierarchy.descendants(owner));
  }
  widenPick(draft, declaration, form);
}

export function widenPick(draft: Draft, declaration: ts.Node, form: Form): void {
  const picked = pickOf(declaration);
  if (!picked || picked === 'other') return;
  const missing = (form.keys ?? []).filter((key) => !picked.getText().split(/['"]/).includes(key));
  if (missing.length && draft.isFirst(declaration, 'pick'))
    draft.insert(picked, picked.end, missing.map((key) => ` | ${quoted(key, draft.style(picked))}`).join(''));
}

/** The keys of a seam's `Pick` type. `other` is a type that cannot be told to have the members. */
function pickOf(declaration: ts.Node): ts.TypeNode | 'other' | undefined {
  const find = (node: ts.Node): ts.TypeNode | undefined =>
    ts.isTypeReferenceNode(node) && node.typeName.getText() === 'Pick'
      ? node.typeArguments?.[1]
      : ts.forEachChild(node, find);
  const keys = find(declaration);
  if (keys) return ts.isPropertyDeclaration(declaration) && !declaration.initializer ? 'other' : keys;
  const { type } = declaration as ts.ParameterDeclaration;
  const { text } = declaration.getSourceFile();
  const elsewhere = ts.isBindingElement(declaration) || (!type && /@(type|param) \{.*Pick</.test(text));
  return elsewhere || (type && !/typeof /.test(type.getText()) && !ts.isFunctionTypeNode(type)) ? 'other' : undefined;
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
  const seams = [
    ...statics.filter((member) => isReplaceable(member, form)).map((declaration) => ({ declaration, owner: cls })),
    ...members
      .filter((each) => ts.isPropertyAssignment(each) && form.isSpelledBy(each.initializer))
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
