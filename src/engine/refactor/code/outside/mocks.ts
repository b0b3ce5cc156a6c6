import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { declaresTests } from '../../../known/questions/files';
import { isMemberAccess, isWriteTarget } from '../../../syntax/expressions';
import { declaredName, type FunctionNode } from '../../../syntax/functions';
import { contains } from '../../../syntax/nodes';
import { calleeName } from '../callees';
import type { Code } from '../code';
import { spyOn } from '../members';
import type { NamedModule } from '../syntax-cache';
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

/** Such a mock that can be in force while `user` runs: one in a test that loads it, or in a file that tests share. */
export function mockOfLibraryFor(code: Code, specifier: string, user: ts.SourceFile): ts.Node | undefined {
  const mayLoadUser = (test: ts.SourceFile): boolean =>
    !declaresTests(test.text) || code.modules.loadedBy(test).has(user);
  return mocksOfLibrary(code, specifier).find((mock) => mayLoadUser(mock.getSourceFile()));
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
function standIns({ snapshot, modules, syntax }: Code): Map<ts.SourceFile | string, ts.SourceFile> {
  const replaced = new Map<ts.SourceFile | string, ts.SourceFile>();
  for (const source of snapshot.files) {
    for (const request of syntax.linksOf(source, snapshot).replaced) {
      const standIn = snapshot.standInFor(request.specifier, source.fileName);
      if (standIn) replaced.set(modules.targetOf(request) ?? request.specifier, standIn);
    }
  }
  return replaced;
}

export function mockingCallAround(literal: ts.Node): ts.CallExpression | undefined {
  return ts.findAncestor(
    literal,
    (node): node is ts.CallExpression =>
      ts.isCallExpression(node) && callDoes('mocksModule', calleeName(node.expression)),
  );
}

export function replacesWholeModule(literal: ts.Node): boolean {
  const call = mockingCallAround(literal);
  return !!call && contains(call.arguments[0] ?? call, literal);
}
