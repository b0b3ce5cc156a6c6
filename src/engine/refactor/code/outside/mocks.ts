import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { isManualMockPath } from '../../../known/questions/files';
import { isMemberAccess, isWriteTarget, unwrap } from '../../../syntax/expressions';
import { declaredName, enclosingFunction, isClosure, returnedBy, type FunctionNode } from '../../../syntax/functions';
import { contains, nameOf, some } from '../../../syntax/nodes';
import { calleeName } from '../callees';
import type { Code } from '../code';
import { spyOn } from '../members';
import type { NamedModule } from '../syntax-cache';
import { isWrittenByAnyKey } from '../writes';
import { importedAs } from './packages';

/**
 * A test that names a module in a string other than an import's, as `jest.mock`, `proxyquire` and `rewire` do. Whatever
 * the function is, it can replace the module or reach into it.
 */
export function mockOf(code: Code, source: ts.SourceFile): ts.Node | undefined {
  return code.once(mocksOf, source)[0] ?? code.once(standIns, undefined).get(source);
}

/** The same, where the module itself still runs, with its variables or its imports replaced. */
export function rewiringOf(code: Code, source: ts.SourceFile): ts.Node | undefined {
  return code.once(mocksOf, source).find((literal) => !replacesWholeModule(literal));
}

/** A test that mocks a module which does not lead to a file of the workspace. */
export function mockOfLibrary(code: Code, specifier: string): ts.Node | undefined {
  return mocksOfLibrary(code, specifier)[0];
}

/** Whether each mock of these modules, or of the library, has the export from the start and never swaps it. */
export function mocksKeep(code: Code, exported: string, modules: readonly ts.SourceFile[], library = ''): boolean {
  const mocks = modules.length
    ? modules.flatMap((module) => code.once(mocksOf, module))
    : mocksOfLibrary(code, library);
  return mocks.every((mock) => ts.isStringLiteralLike(mock) && (onlyFetches(mock) || mockKeeps(code, mock, exported)));
}

/** A test that puts stubs behind the names which a module imports. One that only asks for the module does not. */
export function rewiresImportsOf(code: Code, source: ts.SourceFile): boolean {
  return code.once(mocksOf, source).some((literal) => !replacesWholeModule(literal) && !onlyFetches(literal));
}

function onlyFetches({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && callDoes('fetchesModule', calleeName(parent.expression));
}

/** A getter can give something else each time, and a runner may throw at an export that the mock leaves out. */
function mockKeeps(code: Code, literal: ts.StringLiteralLike, exported: string): boolean {
  const call = replacesWholeModule(literal) ? mockingCallAround(literal) : undefined;
  if (!call) return false;
  const [, factory] = call.arguments;
  const manualMocks = code.snapshot.files.filter(({ fileName }) => isManualMockPath(fileName));
  const isAutomatic =
    !factory && !manualMocks.some(({ fileName }) => importedAs(fileName) === importedAs(literal.text));
  if (isAutomatic) return true;
  const object = factory && objectReturnedBy(factory);
  const hasExport = !!object?.properties.some((each) => ts.isSpreadAssignment(each) || nameOf(each) === exported);
  if (!hasExport && !callDoes('mocksLeniently', calleeName(call.expression))) return false;
  if (object) return !object.properties.some(ts.isAccessor);
  const test = literal.getSourceFile();
  const makers = [
    test,
    ...code.modules.requestsIn(test).flatMap((each) => code.modules.targetOf(each) ?? []),
    ...manualMocks,
  ];
  return !makers.some((maker) => code.isTest(maker) && mayComputeMember(code, maker, exported));
}

function objectReturnedBy(factory: ts.Expression): ts.ObjectLiteralExpression | undefined {
  const [result, second] = isClosure(factory) ? returnedBy(factory) : [];
  const object = result && !second ? unwrap(result) : undefined;
  return object && ts.isObjectLiteralExpression(object) ? object : undefined;
}

/** Whether the file has a getter of this name, or a proxy, or changes an object by a key that it does not spell. */
function mayComputeMember(code: Code, source: ts.SourceFile, name: string): boolean {
  const isComputed = (node: ts.Node): boolean => ts.isGetAccessor(node.parent) || ts.isStringLiteralLike(node);
  const changesModuleObject = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && isWrittenByAnyKey(node) && isTopLevel(code, node);
  return (
    code.named(name, source).some(isComputed) ||
    code.named('Proxy', source).length > 0 ||
    some(source, changesModuleObject)
  );
}

function isTopLevel({ references }: Code, name: ts.Identifier): boolean {
  const declaration = references.localSymbolOf(name)?.declarations?.[0];
  return !!declaration && declaration.getSourceFile() === name.getSourceFile() && !enclosingFunction(declaration);
}

export function mocksOfLibrary(code: Code, specifier: string): ts.Node[] {
  const spellings = [specifier, `node:${specifier}`, specifier.replace(/^node:/, '')];
  const named = code.once(modulesNamedInTests, undefined).filter(({ literal }) => spellings.includes(literal.text));
  const standIn = code.once(standIns, undefined).get(specifier);
  return [...named.map(({ literal }) => literal), ...(standIn ? [standIn] : [])];
}

/** Whether a test may put a mock in the function's place, and compare the arguments that it records. */
export function isWatchedByTest(code: Code, fn: FunctionNode): boolean {
  if (code.isTest(fn)) return false;
  if (mockOf(code, fn.getSourceFile())) return true;
  const name = declaredName(fn);
  const namesFake = (node: ts.Node): boolean => {
    const { parent } = node;
    const isKey = ts.isObjectLiteralElement(parent) && parent.name === node;
    return (isKey || (isMemberAccess(parent) && isWriteTarget(parent))) && code.isTest(node);
  };
  return !!name && (!!spyOn(code, name) || code.named(name).some(namesFake));
}

export function mocksOf(code: Code, { fileName }: ts.SourceFile): ts.StringLiteralLike[] {
  const mayBeFile = ({ literal, target }: NamedModule): boolean =>
    target ? target === fileName : literal.text.includes('/') && importedAs(literal.text) === importedAs(fileName);
  return code
    .once(modulesNamedInTests, undefined)
    .filter(mayBeFile)
    .map(({ literal }) => literal);
}

function modulesNamedInTests({ snapshot, syntax }: Code): NamedModule[] {
  return snapshot.files.flatMap((source) => syntax.linksOf(source, snapshot).namedInStrings);
}

/** The files that a runner's config puts in the place of modules, and of libraries by their specifier. */
function standIns({ snapshot, modules }: Code): Map<ts.SourceFile | string, ts.SourceFile> {
  const replaced = new Map<ts.SourceFile | string, ts.SourceFile>();
  for (const source of snapshot.files) {
    for (const request of modules.requestsIn(source)) {
      const standIn = snapshot.standInFor(request.specifier, source.fileName);
      if (standIn) replaced.set(modules.targetOf(request) ?? request.specifier, standIn);
    }
  }
  return replaced;
}

function mockingCallAround(literal: ts.Node): ts.CallExpression | undefined {
  return ts.findAncestor(
    literal,
    (node): node is ts.CallExpression =>
      ts.isCallExpression(node) && callDoes('mocksModule', calleeName(node.expression)),
  );
}

function replacesWholeModule(literal: ts.Node): boolean {
  const call = mockingCallAround(literal);
  return !!call && contains(call.arguments[0] ?? call, literal);
}
