import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { contains } from '../../../syntax/nodes';
import { calleeName } from '../callees';
import type { Code } from '../code';
import type { NamedModule } from '../syntax-cache';
import { importedAs } from './packages';

/**
 * A test that names a module in a string other than an import's, as `jest.mock`, `proxyquire` and `rewire` do. Whatever
 * the function is, it can replace the module or reach into it.
 */
export function mockOf(code: Code, source: ts.SourceFile): ts.Node | undefined {
  return mocksOf(code, source)[0];
}

/** The same, where the module itself still runs, with its variables or its imports replaced. */
export function rewiringOf(code: Code, source: ts.SourceFile): ts.Node | undefined {
  return mocksOf(code, source).find((literal) => !replacesWholeModule(literal));
}

/** A test that mocks a module which does not lead to a file of the workspace. */
export function mockOfLibrary(code: Code, specifier: string): ts.Node | undefined {
  const spellings = [specifier, `node:${specifier}`, specifier.replace(/^node:/, '')];
  const isMocked = ({ literal }: NamedModule): boolean => spellings.includes(literal.text);
  return code.once(modulesNamedInTests, undefined).find(isMocked)?.literal;
}

function mocksOf(code: Code, { fileName }: ts.SourceFile): ts.StringLiteralLike[] {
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

function replacesWholeModule(literal: ts.Node): boolean {
  const call = ts.findAncestor(
    literal,
    (node) => ts.isCallExpression(node) && callDoes('mocksModule', calleeName(node.expression)),
  );
  return !!call && contains((call as ts.CallExpression).arguments[0] ?? call, literal);
}
