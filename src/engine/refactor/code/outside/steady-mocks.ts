import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { declaresTests, isManualMockPath } from '../../../known/questions/files';
import { referencesIn, unwrap } from '../../../syntax/expressions';
import { enclosingFunction, isClosure, returnedBy, soleExpression } from '../../../syntax/functions';
import { contains, nameOf, some } from '../../../syntax/nodes';
import { calleeName } from '../callees';
import type { Code } from '../code';
import { isWrittenByAnyKey } from '../writes';
import { mockingCallAround, mocksOf, mocksOfLibrary, replacesWholeModule } from './mocks';
import { importedAs } from './packages';

/** Whether each mock of these modules, or of the library, has the export from the start and never swaps it. */
export function mocksKeep(code: Code, exported: string, modules: readonly ts.SourceFile[], library = ''): boolean {
  const mocks = modules.length
    ? modules.flatMap((module) => code.once(mocksOf, module))
    : mocksOfLibrary(code, library);
  return mocks.every((mock) => isSteady(code, mock, exported));
}

/** The same for the mocks that are in force while `user` runs: those of its own tests, and of what sets tests up. */
export function mocksKeepFor(code: Code, exported: string, module: ts.SourceFile, user: ts.SourceFile): boolean {
  const mayLoadUser = (test: ts.SourceFile): boolean =>
    !declaresTests(test.text) || code.modules.loadedBy(test).has(user);
  return code
    .once(mocksOf, module)
    .every((mock) => !mayLoadUser(mock.getSourceFile()) || isSteady(code, mock, exported));
}

function isSteady(code: Code, mock: ts.Node, exported: string): boolean {
  return ts.isStringLiteralLike(mock) && (onlyFetches(mock) || mockKeeps(code, mock, exported));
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
  const manualMocks = code.snapshot.files.filter(
    ({ fileName }) => isManualMockPath(fileName) && importedAs(fileName) === importedAs(literal.text),
  );
  const isAutomatic = !factory && !manualMocks.length;
  if (isAutomatic) return true;
  const object = factory && objectReturnedBy(factory);
  const hasExport = !!object?.properties.some((each) => ts.isSpreadAssignment(each) || nameOf(each) === exported);
  if (!hasExport && !callDoes('mocksLeniently', calleeName(call.expression))) return false;
  if (object) return !object.properties.some(ts.isAccessor);
  const makers = factory ? filesBehind(code, factory) : manualMocks;
  return !makers.some((maker) => code.isTest(maker) && mayComputeMember(code, maker, exported));
}

/** The files that declare what a factory names, or that it loads. Its own is one of them if it does any work. */
function filesBehind({ modules, references }: Code, factory: ts.Expression): ts.SourceFile[] {
  const test = factory.getSourceFile();
  const loaded = modules
    .requestsIn(test)
    .flatMap((each) => (contains(factory, each.node) && modules.targetOf(each)) || []);
  const named = referencesIn(factory).flatMap((name) => references.declarationOf(name)?.getSourceFile() ?? []);
  const result = isClosure(factory) ? soleExpression(factory) : undefined;
  const onlyNames = !!result && (ts.isIdentifier(result) || ts.isPropertyAccessExpression(result));
  return [...loaded, ...named, ...(onlyNames ? [] : [test])];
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
