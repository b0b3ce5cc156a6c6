import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { isEnvironmentObject } from '../../known/questions/injection';
import type { ClassNode } from '../../syntax/classes';
import {
  invocationOf,
  isAssignment,
  isInType,
  isMemberAccess,
  isReference,
  isThis,
  isWriteTarget,
  lastName,
  outer,
  unwrap,
  type MemberAccess,
} from '../../syntax/expressions';
import { declaredName, functionOf, labelOf, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { nameOf, quote, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { Flow } from '../code/flow/flow';
import { declarationsNamed, namesakesOf, spyOn } from '../code/members';
import { wantedAs } from '../code/origins';
import { mockOf, mockOfLibrary, rewiringOf } from '../code/outside/mocks';
import { importedAs } from '../code/outside/packages';
import { mocksKeep, rewiresImportsOf } from '../code/outside/steady-mocks';
import { isNeverAssigned } from '../code/writes';
import { tamperingAmong, tamperingWith } from './class-values';
import { namespacesOf } from './exports';

/** Why a test or unseen code may put something else behind a name after it has been read. */
export function replacementRisk(code: Code, node: ts.Identifier | MemberAccess): string | undefined {
  const place = mockBehind(code, node) ?? rewiringOf(code, node.getSourceFile()) ?? stubOf(code, node);
  if (place) return `${where(place)} may replace ${quote(node)}, and a copy taken earlier would miss that.`;
  const tampering = isMemberAccess(node) ? ownerTampering(code, node.expression) : moduleTampering(code, node);
  return tampering && `${tampering} If that replaces ${quote(node)}, a copy taken earlier would miss it.`;
}

/** Whether an imported name means one value from the start of a test file to its end, be that the real one or a mock. */
export function keepsItsBinding(code: Code, name: ts.Identifier): boolean {
  const { origin } = wantedAs(code, name);
  const home = code.references.declarationOf(name)?.getSourceFile();
  if (!origin || rewiresImportsOf(code, name.getSourceFile())) return false;
  const binding = code.references.localSymbolOf(name)?.declarations?.[0];
  // A whole module, like a constant that was required, is fixed once the file has loaded.
  if (origin.required || origin.exported === '*') return !!binding && isNeverAssigned(code, binding);
  const modules = [origin.module, home].flatMap((source) => (source && code.owns(source) ? source : []));
  const isOutOfReach =
    origin.exported === 'default' && !!home && code.owns(home) && modules.every((each) => isNeverWhole(code, each));
  const isReplaced = !isOutOfReach && isReplacedByTests(code, origin.exported);
  return !isReplaced && !moduleTampering(code, name) && mocksKeep(code, origin.exported, modules, origin.specifier);
}

function isReplacedByTests(code: Code, exported: string): boolean {
  const isAssigned = (key: ts.Node): boolean =>
    isMemberAccess(key.parent) &&
    isWriteTarget(key.parent) &&
    key.parent.expression !== key &&
    !isEnvironmentObject(key.parent.expression.getText());
  return !!spyOn(code, exported) || code.namedInTests(exported).some(isAssigned);
}

/** Whether no code has the object of the module's exports, or one that stands in for it, to write to. */
function isNeverWhole(code: Code, module: ts.SourceFile): boolean {
  const importsWhole = (node: ts.Node): boolean => {
    const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
    return ts.isImportEqualsDeclaration(node) || (!!bindings && ts.isNamespaceImport(bindings));
  };
  if (!ts.isExternalModule(module) || mockOf(code, module) || namespacesOf(code, module).length) return false;
  return !code.modules.requestsFor(module).some(({ node }) => importsWhole(node));
}

/** Why the members of the class or object that an expression names may be changed by code that does not name them. */
export function ownerTampering(code: Code, owner: ts.Expression): string | undefined {
  const cls = isThis(unwrap(owner)) ? ts.findAncestor(owner, ts.isClassLike) : code.hierarchy.classNamed(owner);
  if (cls) return tamperingWith(code, cls);
  const declaration = code.references.declarationOf(owner);
  if (!declaration || !code.owns(declaration)) return undefined;
  return code.once(ts.isSourceFile(declaration) ? tamperingWithModule : tamperingWithObject, declaration);
}

/** A test that would notice if a function or class were given another argument, or if its callers fetched that. */
export function testWatching(code: Code, subject: FunctionNode | ClassNode): string | undefined {
  const label = labelOf(subject);
  const name = declaredName(subject);
  const spy = name ? (spyOn(code, name) ?? standInFor(code, subject, name)) : undefined;
  if (spy) return `${where(spy)} watches ${label}, and will see the new argument.`;
  const declaration = namingNodeOf(ts.findAncestor(subject, ts.isClassLike) ?? subject) ?? subject;
  const modules = [subject.getSourceFile(), ...code.references.to(declaration).exports.map(({ source }) => source)];
  const mock = modules.map((source) => mockOf(code, source)).find(Boolean);
  return (
    mock && `${where(mock)} mocks the module of ${label}, and would see its callers fetch and pass the new argument.`
  );
}

/** A test that puts stubs into the file of one of these places, where they stand in for today's names alone. */
export function rewiredAmong(code: Code, places: readonly ts.Node[]): string | undefined {
  const rewiring = places.map((place) => rewiringOf(code, place.getSourceFile())).find(Boolean);
  return rewiring && `${where(rewiring)} may put stubs into a module that changes, and count on how it uses them.`;
}

/** A mock of the module that declares the name, or of the one that it is imported from. */
function mockBehind(code: Code, node: ts.Identifier | MemberAccess): ts.Node | undefined {
  const home = code.references.declarationOf(node)?.getSourceFile();
  const origin = ts.isIdentifier(node) ? wantedAs(code, node).origin : undefined;
  if (origin?.specifier && !origin.module) return mockOfLibrary(code, origin.specifier);
  const modules = [home, origin?.module].filter(
    (source) => source && source !== node.getSourceFile() && code.owns(source),
  );
  return modules.map((source) => source && mockOf(code, source)).find(Boolean);
}

/** A test that assigns to a member of this name, or configures the function as a mock. */
function stubOf(code: Code, node: ts.Identifier | MemberAccess): ts.Node | undefined {
  const declaration = code.references.declarationOf(node);
  if (!declaration || ts.isClassLike(declaration) || !code.owns(declaration)) return undefined;
  const isFunctionMocked = (use: ts.Node): boolean => !!functionOf(declaration) && isTakenAsValue(use);
  const isDefaultExport = ts.isExportAssignment(declaration) && !declaration.isExportEquals;
  return code
    .namedInTests(isDefaultExport ? 'default' : (nameOf(declaration) ?? ''))
    .map((name) => (isMemberAccess(name.parent) && name.parent.expression !== name ? name.parent : name))
    .find((use) => (isMemberAccess(use) && isWriteTarget(use)) || isFunctionMocked(use));
}

/** A test that asserts on the function, or has a fake of the same name. */
function standInFor(code: Code, subject: FunctionNode | ClassNode, name: string): ts.Node | undefined {
  const named = namingNodeOf(subject) ?? subject;
  const isMember = ts.isClassElement(named) || ts.isObjectLiteralElement(named) || isAssignment(named);
  const uses = isMember ? namesakesOf(code, isAssignment(named) ? named.left : named) : code.references.to(named).nodes;
  const isWatched = (use: ts.Node): boolean => (ts.isClassLike(subject) ? isAsserted(use) : isTakenAsValue(use));
  const watched = uses.filter((use) => code.isTest(use) && isWatched(use));
  const fakes = isMember
    ? code.once(declarationsNamed, name).filter((each) => code.isTest(each) && ts.isPropertyAssignment(each))
    : [];
  return watched.find(isAsserted) ?? watched[0] ?? fakes[0];
}

function isTakenAsValue(use: ts.Node): boolean {
  return (isReference(use) || isMemberAccess(use)) && !isInType(use) && !invocationOf(use);
}

function isAsserted(use: ts.Node): boolean {
  const { parent } = outer(use);
  return ts.isCallExpression(parent) && callDoes('startsAssertion', lastName(parent.expression));
}

/** An export can be replaced by whoever has the whole module. */
function moduleTampering(code: Code, name: ts.Identifier): string | undefined {
  const home = code.references.declarationOf(name)?.getSourceFile();
  return home && home !== name.getSourceFile() && code.owns(home) ? code.once(tamperingWithModule, home) : undefined;
}

function tamperingWithModule(code: Code, module: ts.Node): string | undefined {
  const source = module.getSourceFile();
  const flow = new Flow(code);
  for (const namespace of namespacesOf(code, source)) flow.from(namespace);
  return tamperingAmong(flow.run(), `The module ${importedAs(source.fileName)}`);
}

function tamperingWithObject(code: Code, declaration: ts.Node): string | undefined {
  const flow = new Flow(code).fromExportsOf(declaration);
  for (const mention of code.references.to(declaration).nodes) flow.from(mention);
  return tamperingAmong(flow.run(), nameOf(declaration) ?? 'The object');
}
