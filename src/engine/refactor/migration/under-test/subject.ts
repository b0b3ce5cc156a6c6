import ts from 'typescript';
import { constructorOf, extendsClause, isPublic, isStatic, type ClassNode } from '../../../syntax/classes';
import { isAssignment, unwrap } from '../../../syntax/expressions';
import { functionOf, isClosure, labelOf, parametersOf, returnedBy, type FunctionNode } from '../../../syntax/functions';
import { collect, contains, hasModifier, nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { componentDeclaration, wrappersOf } from '../../hazards/frameworks';
import type { Target } from '../../plan';
import { refuse } from '../../refusal';
import { constructorParameters, isSeam, moduleSeamsOf, type Consumer } from '../scaffold/tested-unit';
import { declarationAt } from '../selection';
import { topDeclarationOf } from './reach/outer-names';

/** One public method, or the function itself. */
export interface Case {
  readonly title: string;
  readonly fn: FunctionNode;
  /** Set for a method or getter. */
  readonly member: ts.Node | undefined;
}

/** The class or function that is put under test, with the seams that it has. */
export interface Subject {
  /** What the test imports: the consumer, or the factory that makes it. */
  readonly declaration: Consumer;
  readonly name: string;
  readonly kind: 'class' | 'object' | 'function' | 'factory' | 'component' | 'hook';
  /** Those of the constructor or the factory. */
  readonly parameters: readonly ts.ParameterDeclaration[];
  /** The code that runs before each case of an instance. */
  readonly building: readonly ts.Node[];
  /** Fields that the test overwrites once it has built the object. */
  readonly properties: readonly ts.PropertyDeclaration[];
  /** Static fields, and members of the module's seam object. */
  readonly seams: readonly (ts.PropertyDeclaration | ts.ObjectLiteralElementLike)[];
  readonly cases: readonly Case[];
}

/** The top-level class, function or object whose name, or one of whose findings, the cursor is on. */
export function consumerFor({ code, node, dependency }: Target): Consumer | undefined {
  if (ts.isSourceFile(node) || code.isTest(node)) return undefined;
  const top = topDeclarationOf(node);
  const named = declarationAt(node);
  const isOnIt = named === top || (ts.isConstructorDeclaration(named) && named.parent === top);
  return (isOnIt || dependency?.finding) && isConsumer(code, top) ? top : undefined;
}

/** The same consumer in a later snapshot. */
export function consumerNamed(code: Code, file: string, name: string): Consumer | undefined {
  return code.snapshot
    .file(file)
    ?.statements.flatMap((each): readonly ts.Node[] =>
      ts.isVariableStatement(each) ? each.declarationList.declarations : [each],
    )
    .filter((each) => isConsumer(code, each))
    .find((each) => nameOf(each) === name);
}

export function readSubject(code: Code, consumer: Consumer): Subject {
  const name = nameOf(consumer) ?? '';
  const plain = {
    declaration: consumer,
    name,
    parameters: [],
    building: [],
    properties: [],
    seams: moduleSeamsOf(code, consumer),
  };
  if (ts.isClassDeclaration(consumer)) return { ...plain, ...readClass(code, consumer, plain.seams) };
  const made = madeByFactory(code, consumer);
  if (made) {
    const { declaration, factory, product } = made;
    const cases = [{ title: name, fn: product, member: undefined }];
    return { ...plain, declaration, kind: 'factory', parameters: parametersOf(factory), building: [factory], cases };
  }
  const fn = functionIn(consumer);
  if (!fn) return { ...plain, kind: 'object', cases: casesOf(literalIn(consumer)?.properties ?? []) };
  const kind = componentDeclaration(code, fn) ? 'component' : 'function';
  return { ...plain, kind: /^use[A-Z]/.test(name) ? 'hook' : kind, cases: [{ title: name, fn, member: undefined }] };
}

function isConsumer(code: Code, node: ts.Node): node is Consumer {
  if (!nameOf(node) || hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return false;
  if (ts.isClassDeclaration(node)) return true;
  if (ts.isFunctionDeclaration(node)) return !!node.body;
  if (!ts.isVariableDeclaration(node)) return false;
  return !!(functionIn(node) ?? madeByFactory(code, node)) || !!literalIn(node)?.properties.some(functionOf);
}

/** The function that a declaration is or holds, also within wrappers such as `memo`. */
function functionIn(declaration: ts.Node): FunctionNode | undefined {
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const isWrapped = (fn: ts.Node): boolean => !!value && wrappersOf(fn).at(-1) === unwrap(value);
  return functionOf(declaration) ?? (value && collect(value, isClosure).find(isWrapped));
}

function literalIn(declaration: ts.Node): ts.ObjectLiteralExpression | undefined {
  const value = ts.isVariableDeclaration(declaration) && declaration.initializer && unwrap(declaration.initializer);
  return value && ts.isObjectLiteralExpression(value) ? value : undefined;
}

/** `const post = createPost()`, where `createPost` returns a function. */
function madeByFactory(
  code: Code,
  consumer: ts.Node,
): { declaration: Consumer; factory: FunctionNode; product: FunctionNode } | undefined {
  const call = ts.isVariableDeclaration(consumer) && consumer.initializer && unwrap(consumer.initializer);
  if (!call || !ts.isCallExpression(call) || call.arguments.length) return undefined;
  const factory = code.references.functionNamed(call.expression);
  const [returned, second] = factory ? returnedBy(factory) : [];
  const product = returned && !second ? code.references.functionNamed(returned) : undefined;
  if (!factory || !product || !contains(factory, product)) return undefined;
  const declaration = topDeclarationOf(factory);
  return functionOf(declaration) === factory && isConsumer(code, declaration)
    ? { declaration, factory, product }
    : undefined;
}

function readClass(
  code: Code,
  cls: ts.ClassDeclaration,
  moduleSeams: Subject['seams'],
): Omit<Subject, 'declaration' | 'name'> {
  const fields = cls.members.filter(ts.isPropertyDeclaration);
  const constructor = constructorOf(cls);
  const building = [
    ...(extendsClause(cls) ? [extendsClause(cls) as ts.Node, ...overridingMembersOf(code, cls)] : []),
    ...(constructor ? [constructor] : []),
    ...fields.filter((field) => !isStatic(field) && !functionOf(field)),
  ];
  const seams = fields.filter((field) => holdsDependencies(code, field) && !isUsedWhileBuilding(code, field, building));
  const members = cls.members.filter((each) => isPublic(each) && !seams.some((seam) => seam === each));
  const isAbstract = hasModifier(cls, ts.SyntaxKind.AbstractKeyword);
  const cases = casesOf(members.filter((each) => !isAbstract || isStatic(each)));
  if (!cases.length) {
    if (isAbstract) refuse(`${labelOf(cls)} is abstract, so a test cannot build it.`, 'Test a subclass.');
    refuse(`${labelOf(cls)} has no public method that a test could call.`, 'Test the code that uses it.');
  }
  const inherited = [cls, ...code.hierarchy.ancestry(cls).classes].flatMap((each) => constructorOf(each) ?? [])[0];
  return {
    kind: 'class',
    parameters: constructorParameters(code, cls, inherited),
    building,
    properties: seams.filter((field) => !isStatic(field)),
    seams: [...seams.filter(isStatic), ...moduleSeams],
    cases,
  };
}

function casesOf(members: readonly ts.Node[]): Case[] {
  return members.flatMap((member) => {
    const fn = ts.isSetAccessor(member) ? undefined : functionOf(member);
    const title = nameOf(member);
    return fn && title ? { title, fn, member } : [];
  });
}

/** The base class may call these. */
function overridingMembersOf({ checker }: Code, cls: ClassNode): ts.Node[] {
  const clause = extendsClause(cls);
  const base = clause && checker.getTypeAtLocation(clause);
  return cls.members.filter((member) => !!base?.getProperty(nameOf(member) ?? ''));
}

/** A seam of one dependency, or one object of them all. */
function holdsDependencies(code: Code, field: ts.PropertyDeclaration): boolean {
  if (nameOf(field)?.startsWith('#') || !field.initializer) return false;
  const isBundle =
    ts.isObjectLiteralExpression(unwrap(field.initializer)) && /Dependencies\d*$/.test(field.type?.getText() ?? '');
  return isBundle || (isPublic(field) && isSeam(code, field));
}

function isUsedWhileBuilding(code: Code, field: ts.PropertyDeclaration, building: readonly ts.Node[]): boolean {
  if (isStatic(field)) return false;
  const isRead = (name: ts.Node): boolean =>
    ts.isPropertyAccessExpression(name.parent) && !isAssignment(name.parent.parent);
  return code
    .named(nameOf(field) ?? '', field.getSourceFile())
    .some((name) => isRead(name) && building.some((part) => contains(part, name)));
}
