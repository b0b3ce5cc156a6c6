import ts from 'typescript';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import { firstEarlyField } from '../hazards/construction';
import { firstWriteTo } from '../code/writes';
import { writesTo } from '../code/members';
import { instanceRisks } from '../hazards/instances';
import { typeDependents } from '../hazards/type-dependents';
import {
  constructorOf,
  isParameterProperty,
  isPrivate,
  isStatic,
  membersOf,
  type ClassNode,
} from '../../syntax/classes';
import { isAssignment, isThis, isWriteTarget } from '../../syntax/expressions';
import { isFunction, parametersOf } from '../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf, where } from '../../syntax/nodes';
import type { Draft } from '../text/draft';
import { isFreeMember } from '../text/names';
import { inScope } from '../code/origins';
import { quoted } from '../text/style';
import { injectedThrough } from './injected-parameter';
import { memberProblem } from './instance-member';
import { seamObjectOf } from './module-seam';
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

/** The holders of this form that a node can read, nearest first. */
export function existingSeamsAt(code: Code, node: ts.Node, form: Form): ExistingSeam[] {
  const cls = ts.findAncestor(node.parent, ts.isClassLike);
  const holders = [
    ...parametersAt(code, node, form),
    ...(cls ? membersAt(code, node, cls, form) : []),
    ...seamsAt(code, node, cls, form),
  ];
  return holders.filter(
    ({ declaration }) => !contains(declaration, node) && (!form.keys || pickOf(declaration) !== 'other'),
  );
}

/** Opens a holder up to a new reader, and returns how the reader refers to it. */
export function readExistingSeam(draft: Draft, holder: ExistingSeam, form: Form, reader: ts.Node): string {
  const { declaration } = holder;
  const owner = ts.findAncestor(declaration, ts.isClassLike);
  if (holder.promoted && owner && draft.isFirst(declaration, 'promote')) {
    draft.insert(declaration, declaration.getStart(), 'private readonly ');
    draft.affect(typeDependents(draft.code, owner, 'private'));
  }
  widen(draft, declaration, form, reader);
  return holder.reference;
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
  const picked = pickOf(declaration);
  if (!picked || picked === 'other') return;
  const missing = (form.keys ?? []).filter((key) => !picked.getText().split(/['"]/).includes(key));
  if (missing.length && draft.isFirst(declaration, 'pick'))
    draft.insert(picked, picked.end, missing.map((key) => ` | ${quoted(key, draft.style(picked))}`).join(''));
}

/** The keys of a holder's `Pick` type. `other` is a type that cannot be told to have the members. */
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
  const holders: ExistingSeam[] = [];
  for (let fn = ts.findAncestor(node.parent, isFunction); fn; fn = ts.findAncestor(fn.parent, isFunction)) {
    if (!contains(fn.body, node)) continue;
    const technique = ts.isConstructorDeclaration(fn) ? 'constructor' : 'parameter';
    for (const parameter of parametersOf(fn)) {
      const elements = ts.isObjectBindingPattern(parameter.name) ? parameter.name.elements : [];
      const prop = elements.find(
        ({ initializer, name }) =>
          initializer && ts.isIdentifier(name) && form.isSpelledBy(initializer) && !isGivenAnywhere(code, name.text),
      );
      const held = prop ? {} : injectedThrough(code, parameter, form);
      const declaration = prop ?? parameter;
      const reference = nameOf(declaration);
      if (!held || !reference || !inScope(code, reference, node)?.declarations?.includes(declaration)) continue;
      if (!code.references.to(declaration).nodes.some((use) => isAssignment(use.parent) && use.parent.left === use)) {
        holders.push({ technique, declaration, reference, ...held });
      }
    }
  }
  return holders;
}

function isGivenAnywhere(code: Code, prop: string): boolean {
  return code.named(prop).some(({ parent }) => ts.isJsxAttribute(parent) || ts.isObjectLiteralElement(parent));
}

function membersAt(code: Code, node: ts.Node, cls: ClassNode, form: Form): ExistingSeam[] {
  const found = [cls, ...code.hierarchy.ancestry(cls).classes].flatMap((owner) => {
    const constructor = constructorOf(owner);
    const stored = (constructor?.parameters ?? []).flatMap((parameter) => {
      const held = injectedThrough(code, parameter, form);
      const member = held && (isParameterProperty(parameter) ? parameter : fieldAssignedFrom(code, parameter, owner));
      const promoted = !!held && !member && owner === cls && canPromote(code, parameter, cls);
      const declaration = promoted ? parameter : member;
      return declaration ? [{ technique: 'constructor' as const, declaration, owner, promoted, ...held }] : [];
    });
    const properties = owner.members.filter((member) => !isStatic(member) && isReplaceable(member, form));
    return [
      ...stored,
      ...properties.map((declaration) => ({
        technique: 'property' as const,
        declaration,
        owner,
        ...replacedIn(code, declaration),
      })),
    ];
  });
  if (!found.length || memberProblem(code, node, cls)) return [];
  return found.flatMap(({ owner, ...holder }) => {
    const name = nameOf(holder.declaration) ?? '';
    const early =
      owner === cls &&
      (holder.technique === 'constructor'
        ? firstEarlyField(code, cls, [node])
        : (firstEarlyField(code, cls, [node])?.pos ?? Infinity) < holder.declaration.pos);
    const redeclared = code.hierarchy
      .family(cls)
      .some((each) => each !== owner && membersOf(each).some((other) => nameOf(other) === name));
    const written =
      writesTo(code, holder.declaration).filter((write) => !code.isTest(write)).length >
      (ts.isParameter(holder.declaration) || holder.technique === 'property' ? 0 : 1);
    const hidden = owner !== cls && name.startsWith('#');
    const beforeStored =
      !ts.isParameter(holder.declaration) &&
      holder.technique === 'constructor' &&
      contains(constructorOf(owner) ?? holder.declaration, node);
    return early || redeclared || written || hidden || beforeStored ? [] : [{ ...holder, reference: `this.${name}` }];
  });
}

/** The field that the constructor fills from a parameter before it does anything else. */
function fieldAssignedFrom(code: Code, parameter: ts.ParameterDeclaration, owner: ClassNode): ts.Node | undefined {
  for (const statement of constructorOf(owner)?.body.statements ?? []) {
    const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (expression && ts.isCallExpression(expression) && expression.expression.kind === ts.SyntaxKind.SuperKeyword)
      continue;
    if (!expression || !isAssignment(expression) || !ts.isIdentifier(expression.right)) return undefined;
    const { left, right } = expression;
    if (ts.isPropertyAccessExpression(left) && isThis(left.expression) && right.text === nameOf(parameter)) {
      const field = owner.members.find((member) => nameOf(member) === left.name.text) ?? left;
      return ts.isAccessor(field) ||
        code.references
          .to(parameter)
          .nodes.some((use) => use.pos < right.pos && isAssignment(use.parent) && use.parent.left === use)
        ? undefined
        : field;
    }
  }
  return undefined;
}

function canPromote(code: Code, parameter: ts.ParameterDeclaration, cls: ClassNode): boolean {
  if (
    isJavaScript(cls) ||
    code.optionsAt(cls).erasableSyntaxOnly ||
    code.references.to(parameter).nodes.some(isWriteTarget)
  )
    return false;
  const { listed, foreign } = code.once(instanceRisks, cls);
  return !listed && !foreign && isFreeMember(code, nameOf(parameter) ?? '', cls, 'instance');
}

function isReplaceable(member: ts.Node, form: Form): member is ts.PropertyDeclaration {
  if (!ts.isPropertyDeclaration(member) || !member.initializer || isPrivate(member)) return false;
  return !hasModifier(member, ts.SyntaxKind.ReadonlyKeyword) && form.isSpelledBy(member.initializer);
}

function replacedIn(code: Code, declaration: ts.Declaration): { caveat?: string } {
  const write = firstWriteTo(code, declaration);
  return write ? { caveat: `${where(write)} replaces ${nameOf(declaration)}, and that will now apply here too.` } : {};
}

function seamsAt(code: Code, node: ts.Node, cls: ClassNode | undefined, form: Form): ExistingSeam[] {
  const object = seamObjectOf(node.getSourceFile());
  const members = object && object.end < node.pos ? object.initializer.properties : [];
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
