import path from 'node:path';
import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { isPublic, isStatic } from '../../../syntax/classes';
import { unwrap } from '../../../syntax/expressions';
import { isClosure, returnedBy } from '../../../syntax/functions';
import { contains, nameOf, where } from '../../../syntax/nodes';
import { calleeName } from '../../code/callees';
import type { Code } from '../../code/code';
import { mocksOf } from '../../code/outside/mocks';
import { refuse } from '../../refusal';
import { insertInto } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { applyEdits } from '../../text/edits';
import { indentOf, quoted } from '../../text/style';
import { removeFromList } from '../removal';
import { keepsNames, type Move } from './move';
import { rootSpecifier } from './root-file';

/** A call that mocks a module which exports some of the parts. */
interface ModuleMock {
  readonly call: ts.CallExpression;
  readonly literal: ts.StringLiteralLike;
  readonly module: ts.SourceFile;
  /** By the name of the export: the part, or the class that has the parts as static members. */
  readonly exports: ReadonlyMap<string, ts.Node>;
}

/** A fake in a mock's factory, and the part that it stands in for. */
interface Fake {
  readonly property: ts.ObjectLiteralElementLike;
  readonly part: ts.Declaration;
}

const INSTEAD = 'Have that test inject a fake, or return a plain object of the exports, first.';

/**
 * A test that mocks the global's module mocks the root's too, and its fakes move there.
 * `wasStatic` says that a fake of the class stands in for its one instance.
 */
export function carryMocks(draft: Draft, move: Move, wasStatic: boolean): void {
  const mocks = moduleMocks(draft.code, move);
  for (const mock of mocks) {
    const home = move.shared.accessor.getSourceFile();
    const specifier = rootSpecifier(draft.code, move.root, home, mock.call.getSourceFile());
    const name = quoted(specifier, draft.style(mock.call));
    if (isAutomatic(mock.call)) carryAutomatic(draft, mock, name);
    else if (isDivisible(mock.call) || !canBeShared(move, mock)) carryFactory(draft, move, mock, name, wasStatic);
    else addBelow(draft, mock.call, sharingText(mock, name));
  }
}

/** An automatic mock of the root is modelled on an instance of the mocked class, which no constructor has filled. */
export function automaticMockRisk(code: Code, move: Move): string | undefined {
  const { cls, label } = move.shared;
  const fillsInstance = (member: ts.ClassElement): boolean =>
    ts.isConstructorDeclaration(member)
      ? !!member.body?.statements.length || member.parameters.length > 0
      : ts.isPropertyDeclaration(member) && !isStatic(member) && isPublic(member);
  if (
    !cls ||
    !code.hierarchy
      .ancestry(cls)
      .classes.concat(cls)
      .some(({ members }) => members.some(fillsInstance))
  )
    return undefined;
  const mock = moduleMocks(code, move).find(({ call, module }) => isAutomatic(call) && module === cls.getSourceFile());
  return mock && `${where(mock.call)} would model its mock of ${label} on an instance whose constructor has not run.`;
}

/** What a test gets from a mocked module in an import cycle depends on which module asks first, and that changes. */
export function mockInCycleRisk(code: Code, move: Move, original: Code): string | undefined {
  const wasInCycle = ({ module }: ModuleMock): boolean => {
    const source = original.snapshot.file(module.fileName);
    return !!source && original.modules.loadedBy(source).has(source);
  };
  const mock = moduleMocks(code, move).find(wasInCycle);
  return (
    mock && `${where(mock.call)} mocks a module in an import cycle, whose real code may then load at another moment.`
  );
}

function isAutomatic({ arguments: [, factory] }: ts.CallExpression): boolean {
  return !factory || ts.isObjectLiteralExpression(factory);
}

function moduleMocks(code: Code, { shared, parts }: Move): ModuleMock[] {
  const exported = [...parts.declarations].filter((part) => !ts.isClassElement(part));
  const byModule = new Map<ts.SourceFile, Map<string, ts.Node>>();
  for (const node of shared.owner ? [shared.owner, ...exported] : exported) {
    for (const { source, name } of code.references.to(node).exports) {
      byModule.set(source, (byModule.get(source) ?? new Map<string, ts.Node>()).set(name, node));
    }
  }
  return [...byModule].flatMap(([module, exports]) =>
    code.once(mocksOf, module).flatMap((literal) => {
      const call = ts.findAncestor(literal, isModuleMock);
      if (!call) refuse(`${where(literal)} reaches into the module of ${shared.label} by its path.`, INSTEAD);
      return contains(call.arguments[0] ?? call, literal) ? { call, literal, module, exports } : [];
    }),
  );
}

function isModuleMock(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && callDoes('mocksModule', calleeName(node.expression));
}

function carryAutomatic(draft: Draft, mock: ModuleMock, name: string): void {
  const { call, module } = mock;
  const { dir, name: stem } = path.posix.parse(module.fileName);
  const standIn = draft.code.snapshot.files.find((source) => {
    const other = path.posix.parse(source.fileName);
    return other.name === stem && path.posix.dirname(other.dir) === dir && draft.code.isTest(source);
  });
  if (standIn) refuse(`${where(call)} replaces the module with ${where(standIn)}.`, INSTEAD);
  addBelow(draft, call, copyOf(mock, name));
}

function isDivisible(call: ts.CallExpression): boolean {
  return !!returnedObject(call) && !hasOwnState(call);
}

function canBeShared(move: Move, { exports }: ModuleMock): boolean {
  return keepsNames(move) && [...exports].every(([name, part]) => nameOf(part) === name);
}

/** The root's mock is the old module's, so the two have the very same fakes. */
function sharingText({ call, literal }: ModuleMock, name: string): string {
  const load = callDoes('awaitsMockFactory', calleeName(call.expression)) ? 'import' : 'require';
  return `${call.expression.getText()}(${name}, () => ${load}(${literal.getText()}))`;
}

function carryFactory(draft: Draft, move: Move, mock: ModuleMock, name: string, wasStatic: boolean): void {
  const { call, literal } = mock;
  const exports = returnedObject(call) ?? refuse(`${where(call)} has a factory that cannot be read.`, INSTEAD);
  const fakes = exports.properties.flatMap((property) => fakesIn(property, move, mock, wasStatic));
  const keepsOriginals = exports.properties.some(ts.isSpreadAssignment);
  if (!fakes.length && keepsOriginals) return;
  const isCarried = (property: ts.Node): boolean => fakes.some((fake) => fake.property === property);
  const isEmptied = exports.properties.every((property) => isCarried(property) || holdsOnly(property, isCarried));
  const renamed = fakes.map((fake) => fakeText(move, fake));
  const text = objectText(draft, exports, withHolder(move, fakes, renamed));
  if (isEmptied) {
    draft.replace(literal, name);
    const keepsKeys = fakes.every(({ property, part }) => nameOf(property) === move.names.get(part));
    if (!keepsKeys || move.patched.size || !exports.properties.every(isCarried)) draft.replace(exports, text);
    if (isStillLoaded(draft.code, mock))
      addBelow(draft, call, `${call.expression.getText()}(${literal.getText()}, () => ({}))`);
    return;
  }
  if (fakes.length && hasOwnState(call))
    refuse(`The fakes in ${where(call)} share the variables of one factory.`, INSTEAD);
  for (const { property } of fakes) removeFake(draft, property, isCarried);
  addBelow(
    draft,
    call,
    `${call.expression.getText()}(${name}, () => (${objectText(draft, call, withHolder(move, fakes, renamed))}))`,
  );
}

function returnedObject(call: ts.CallExpression): ts.ObjectLiteralExpression | undefined {
  const factory = call.arguments[1] && unwrap(call.arguments[1]);
  const [result, second] = factory && isClosure(factory) ? returnedBy(factory) : [];
  const object = result && !second ? unwrap(result) : undefined;
  return object && ts.isObjectLiteralExpression(object) ? object : undefined;
}

function hasOwnState(call: ts.CallExpression): boolean {
  const block = returnedObject(call) && ts.findAncestor(returnedObject(call), ts.isBlock);
  const isLoadOfOriginal = (statement: ts.Statement): boolean =>
    statement.getText().includes(call.arguments[0]?.getText() ?? '');
  return !!block && contains(call, block) && block.statements.filter((each) => !isLoadOfOriginal(each)).length > 1;
}

function fakesIn(
  property: ts.ObjectLiteralElementLike,
  { shared, parts }: Move,
  mock: ModuleMock,
  wasStatic: boolean,
): Fake[] {
  const exported = mock.exports.get(nameOf(property) ?? '');
  if (!exported) return [];
  if (exported !== shared.owner) return [{ property, part: exported as ts.Declaration }];
  if (wasStatic) return [{ property, part: shared.accessor }];
  const statics = ts.isPropertyAssignment(property) && unwrap(property.initializer);
  if (!statics || !ts.isObjectLiteralExpression(statics))
    refuse(`The fake class in ${where(property)} cannot be read.`, INSTEAD);
  return statics.properties.flatMap((member) => {
    const part = [...parts.declarations].find((each) => ts.isClassElement(each) && nameOf(each) === nameOf(member));
    if (part && ts.isGetAccessor(part)) refuse(`${where(member)} fakes a getter, which becomes a function.`, INSTEAD);
    return part ? { property: member, part } : [];
  });
}

function holdsOnly(property: ts.ObjectLiteralElementLike, isCarried: (property: ts.Node) => boolean): boolean {
  if (!ts.isPropertyAssignment(property)) return false;
  const value = unwrap(property.initializer);
  const isMarker = value.kind === ts.SyntaxKind.TrueKeyword && !!nameOf(property)?.startsWith('__');
  return (
    isMarker ||
    (ts.isObjectLiteralExpression(value) && value.properties.length > 0 && value.properties.every(isCarried))
  );
}

function fakeText({ names }: Move, { property, part }: Fake): string {
  const name = names.get(part) ?? '';
  const text = property.getText().replaceAll(`\n${indentOf(property)}`, '\n');
  if (nameOf(property) === name) return text;
  if (ts.isShorthandPropertyAssignment(property)) return `${name}: ${text}`;
  return text.replace(property.name?.getText() ?? '', name);
}

function withHolder({ patched, holder }: Move, fakes: readonly Fake[], texts: readonly string[]): string[] {
  const isHeld = (_: string, index: number): boolean =>
    fakes.some((fake, at) => at === index && patched.has(fake.part));
  const held = texts.filter(isHeld);
  return [
    ...texts.filter((text, index) => !isHeld(text, index)),
    ...(patched.size ? [`${holder}: { ${held.join(', ')} }`] : []),
  ];
}

function objectText(draft: Draft, near: ts.Node, properties: readonly string[]): string {
  if (!properties.length) return '{}';
  const { indent } = draft.style(near);
  const outer = ts.isObjectLiteralExpression(near) ? indentOf(near) : '';
  return `{\n${properties.join(',\n').replace(/^(?=.)/gm, outer + indent)},\n${outer}}`;
}

function removeFake(
  draft: Draft,
  property: ts.ObjectLiteralElementLike,
  isCarried: (property: ts.Node) => boolean,
): void {
  const { properties } = property.parent as ts.ObjectLiteralExpression;
  const lastKept = properties.findLast((each) => !isCarried(each));
  if (lastKept && property.pos < lastKept.pos) return removeFromList(draft, properties, property);
  const previous = properties[properties.indexOf(property) - 1];
  const end = lastKept || property !== properties.at(-1) ? property.end : properties.end;
  draft.replaceRange(property, previous?.end ?? property.pos, end, '');
}

/** Whether the test, or code that it loads, imports something else from the mocked module. */
function isStillLoaded(code: Code, { call, module, exports }: ModuleMock): boolean {
  const test = call.getSourceFile();
  return code.modules.requestsFor(module).some(({ node }) => {
    const importer = node.getSourceFile();
    if (importer !== test && !code.modules.loadedBy(test).has(importer)) return false;
    const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
    return (
      !bindings ||
      !ts.isNamedImports(bindings) ||
      !bindings.elements.every(({ propertyName, name }) => exports.has((propertyName ?? name).text))
    );
  });
}

function copyOf({ call, literal }: ModuleMock, name: string): string {
  const offset = call.getStart();
  return applyEdits(call.getText(), [{ start: literal.getStart() - offset, end: literal.end - offset, text: name }]);
}

function addBelow(draft: Draft, call: ts.CallExpression, text: string): void {
  const statement = ts.findAncestor(call, ts.isStatement);
  const block = statement?.parent;
  if (!block || !(ts.isBlock(block) || ts.isSourceFile(block)))
    refuse(`${where(call)} is no statement of its own.`, INSTEAD);
  insertInto(draft, block, statement, text + draft.style(call).semicolon);
}
