import ts from 'typescript';
import { renderingFacts } from '../../../known/questions/test-writing';
import { constructorOf, extendsClause, isPublic, isStatic, type ClassNode } from '../../../syntax/classes';
import { isAssignment, lastName, unwrap } from '../../../syntax/expressions';
import { functionOf, labelOf, parametersOf, type FunctionNode } from '../../../syntax/functions';
import { contains, hasModifier, nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { componentDeclaration } from '../../hazards/frameworks';
import { refuse } from '../../refusal';
import { constructorParameters, isSeam, moduleSeamsOf } from '../scaffold/tested-unit';
import { consumerName, functionIn, literalIn, madeByFactory, type Consumer } from './consumers';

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

export function readSubject(code: Code, consumer: Consumer): Subject {
  const name = consumerName(code, consumer);
  const plain = {
    declaration: consumer,
    name,
    parameters: [],
    building: [],
    properties: [],
    seams: moduleSeamsOf(code, consumer),
  };
  const render = renderMethodOf(code, consumer);
  if (render) return { ...plain, kind: 'component', cases: [{ title: name, fn: render, member: undefined }] };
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

function renderMethodOf({ hierarchy }: Code, consumer: Consumer): FunctionNode | undefined {
  if (!ts.isClassDeclaration(consumer)) return undefined;
  const { bases, method } = renderingFacts().classes;
  const { foreign } = hierarchy.ancestry(consumer);
  const render = consumer.members.find((member) => nameOf(member) === method);
  return render && foreign && bases.includes(lastName(foreign) ?? '') ? functionOf(render) : undefined;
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
