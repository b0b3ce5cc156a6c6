import ts from 'typescript';
import { compilerVersionOf } from '../../../project/layout/compiler-version';
import { isReference } from '../../../syntax/expressions';
import { collect, isJavaScript } from '../../../syntax/nodes';
import { bindingsOf } from '../../code/modules';
import { syntaxTooNew } from '../../text/newer-syntax';
import { demandsImportType, namesUsedAsValues } from '../../text/type-imports';
import type { Compiled, Problem, Trial } from './trial';

/** The first thing that the edit adds which the bundled compiler accepts, and the project's older one does not. */
export function rejectedByOwnCompiler({ code }: Trial, { source, options }: Compiled): Problem | undefined {
  if (isJavaScript(source)) return undefined;
  const problemsIn = (file: ts.SourceFile): Problem[] => [...tooNew(file, options), ...unmarkedImports(file, options)];
  const problems = problemsIn(source);
  const before = problems.length ? code.snapshot.file(source.fileName) : undefined;
  const old = new Set(before && problemsIn(before).map(({ message }) => message));
  return problems.find(({ message }) => !old.has(message));
}

function tooNew(source: ts.SourceFile, options: ts.CompilerOptions): Problem[] {
  const version = compilerVersionOf(options);
  if (!version) return [];
  return collect(source, (node): node is ts.Node => !!syntaxTooNew(options, node)).map((node) => ({
    source,
    start: node.getStart(),
    message: `The project's TypeScript ${version} does not accept ${syntaxTooNew(options, node)}.`,
  }));
}

function unmarkedImports(source: ts.SourceFile, options: ts.CompilerOptions): Problem[] {
  if (!demandsImportType(options)) return [];
  const values = namesUsedAsValues(source, options);
  const used = new Set(collect(source, isReference).map(({ text }) => text));
  const lacksMark = (statement: ts.ImportDeclaration): boolean => {
    const names = bindingsOf(statement).map(({ name }) => name?.text ?? '');
    const isMarked = statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
    return !isMarked && names.some((name) => used.has(name)) && !names.some((name) => values.has(name));
  };
  return source.statements
    .filter(ts.isImportDeclaration)
    .filter(lacksMark)
    .map((statement) => ({
      source,
      start: statement.getStart(),
      message: `The import of ${statement.moduleSpecifier.getText()} is never used as a value and must use 'import type'. (TS1371)`,
    }));
}
