import ts from 'typescript';
import { containerBehindFieldCall } from '../../../known/questions/containers';
import { constructorOf, isPublic, isStatic } from '../../../syntax/classes';
import { isInvocation, isMemberAccess, isThis, lastName, outerReferencesIn, unwrap } from '../../../syntax/expressions';
import {
  declaredName,
  functionOf,
  isClosure,
  labelOf,
  overloadsOf,
  parametersOf,
  soleExpression,
  type FunctionNode,
} from '../../../syntax/functions';
import { collect, contains, hasModifier, nameOf, some, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { refuse } from '../../refusal';
import { seamObjectFor } from '../../seams/seam-object';
import { dependencyTypeOf, isService } from '../roles/usage';
import { declarationAt } from '../selection';
import { constructionRisks } from './construction-risks';

export type Consumer = ts.ClassDeclaration | ts.FunctionDeclaration | ts.VariableDeclaration;

/** What a test of a class or function has to build, replace and cover. */
export interface TestedUnit {
  readonly declaration: Consumer;
  readonly name: string;
  /** `statics`: a class that is never constructed. */
  readonly kind: 'class' | 'statics' | 'function';
  readonly parameters: readonly ts.ParameterDeclaration[];
  /** The dependencies that methods take, for the cases to pass. */
  readonly methodParameters: readonly ts.ParameterDeclaration[];
  /** Replaceable instance properties. */
  readonly properties: readonly ts.PropertyDeclaration[];
  /** Replaceable static fields, and the members of the module's seam object that the consumer uses. */
  readonly seams: readonly (ts.PropertyDeclaration | ts.ObjectLiteralElementLike)[];
  readonly cases: readonly string[];
  readonly caveats: readonly string[];
}

/** The top-level class or function whose name the cursor is on. */
export function consumerAt(code: Code, node: ts.Node): Consumer | undefined {
  const named = declarationAt(node);
  const found = ts.isConstructorDeclaration(named) ? named.parent : named;
  if (code.isTest(node) || ts.isSourceFile(found) || !nameOf(found)) return undefined;
  if (ts.isVariableDeclaration(found))
    return functionOf(found) && ts.isSourceFile(found.parent.parent.parent) ? found : undefined;
  if (!ts.isSourceFile(found.parent) || hasModifier(found, ts.SyntaxKind.DeclareKeyword)) return undefined;
  return ts.isClassDeclaration(found) || (ts.isFunctionDeclaration(found) && found.body) ? found : undefined;
}

export function readTestedUnit(code: Code, declaration: Consumer): TestedUnit {
  const name = declaredName(declaration) ?? '';
  const seams = moduleSeamsOf(code, declaration);
  if (!ts.isClassDeclaration(declaration)) {
    const fn = functionOf(declaration) as FunctionNode;
    const none = { methodParameters: [], properties: [], caveats: [] };
    return { ...none, declaration, name, kind: 'function', parameters: signatureOf(fn), seams, cases: [name] };
  }
  const open = declaration.members.filter((member) => nameOf(member) && isPublic(member));
  const hasInstances = declaration.members.some((member) => !isStatic(member) && nameOf(member)) || !open.length;
  const chain = [declaration, ...code.hierarchy.ancestry(declaration).classes];
  const constructor = chain.flatMap((each) => constructorOf(each) ?? [])[0];
  if (hasInstances || constructor?.parameters.length) guardConstruction(declaration, constructor);
  const kind = hasInstances || constructor?.parameters.length ? 'class' : 'statics';
  const replaceable = open.filter(ts.isPropertyDeclaration).filter((field) => isSeam(code, field));
  const methods = open.filter(
    (member) => functionOf(member) && !replaceable.includes(member as ts.PropertyDeclaration),
  );
  return {
    declaration,
    name,
    kind,
    parameters: kind === 'statics' ? [] : constructorParameters(code, declaration, constructor),
    methodParameters: methods
      .flatMap((method) => [...(functionOf(method)?.parameters ?? [])])
      .filter((each) => each.initializer && nameOf(each) && isDependency(code, each)),
    properties: replaceable.filter((field) => !isStatic(field)),
    seams: [...replaceable.filter(isStatic), ...seams],
    cases: [...new Set(methods.flatMap((method) => nameOf(method) ?? []))],
    caveats: kind === 'class' ? constructionRisks(code, declaration, chain) : [],
  };
}

export function isDependency(code: Code, declaration: ts.Node): boolean {
  const { type } = dependencyTypeOf(code, declaration);
  const { initializer } = declaration as ts.ParameterDeclaration;
  const isUnknown = !!(type.flags & ts.TypeFlags.Any) && !(initializer && ts.isLiteralExpression(initializer));
  return isUnknown || isService(code.checker, type) || type.getCallSignatures().length > 0;
}

function signatureOf(fn: FunctionNode): ts.ParameterDeclaration[] {
  return parametersOf(overloadsOf(fn).at(-1) ?? fn).filter((each) => !each.dotDotDotToken);
}

export function constructorParameters(
  code: Code,
  cls: ts.ClassDeclaration,
  own: FunctionNode | undefined,
): ts.ParameterDeclaration[] {
  if (own) return signatureOf(own);
  const symbol = code.checker.getTypeAtLocation(cls).getSymbol();
  const [inherited] = symbol ? code.checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
  const parameters = inherited?.parameters.flatMap(({ valueDeclaration }) => valueDeclaration ?? []) ?? [];
  return parameters.filter(ts.isParameter).filter((each) => !each.dotDotDotToken && !each.questionToken);
}

function guardConstruction(cls: ts.ClassDeclaration, constructor: FunctionNode | undefined): void {
  const label = labelOf(cls);
  if (hasModifier(cls, ts.SyntaxKind.AbstractKeyword))
    refuse(`${label} is abstract, so a test cannot build it.`, 'Test a subclass.');
  if (constructor && !isPublic(constructor)) {
    refuse(
      `The constructor of ${label} is not public, so a test cannot build it.`,
      'Retire the singleton, or make it public.',
    );
  }
  for (const member of cls.members) {
    const value = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
    const container = value && ts.isCallExpression(value) && containerBehindFieldCall(lastName(value.expression));
    if (!container) continue;
    refuse(
      `${where(member)} calls ${container.inject}(), which only works inside the framework.`,
      `Build ${label} with ${container.testHarness ?? container.name}.`,
    );
  }
}

/** A public field whose default is something from outside, or a function that only forwards to it. */
export function isSeam(code: Code, field: ts.PropertyDeclaration): boolean {
  if (!field.initializer || hasModifier(field, ts.SyntaxKind.ReadonlyKeyword) || some(field.initializer, isThis))
    return false;
  const value = unwrap(field.initializer);
  const fetched = isClosure(value) ? soleExpression(value) : value;
  const isFetched =
    fetched &&
    (ts.isIdentifier(fetched) ||
      isMemberAccess(fetched) ||
      ts.isCallExpression(fetched) ||
      (isInvocation(fetched) && fetched !== value));
  const isUsed = code
    .named(nameOf(field) ?? '', field.getSourceFile())
    .some((node) => isMemberAccess(node.parent) && contains(field.parent, node));
  return !!isFetched && isUsed && outerReferencesIn(value).length > 0 && isDependency(code, field);
}

export function moduleSeamsOf(code: Code, consumer: ts.Node): ts.ObjectLiteralElementLike[] {
  const object = seamObjectFor(code, consumer);
  if (!object || ts.isCallExpression(object.literal.parent) || !code.references.to(object.declaration).nodes.length)
    return [];
  const used = collect(consumer, ts.isPropertyAccessExpression).filter(
    ({ expression }) => expression.getText() === object.name,
  );
  return object.literal.properties.filter((each) => used.some(({ name }) => name.text === nameOf(each)));
}
