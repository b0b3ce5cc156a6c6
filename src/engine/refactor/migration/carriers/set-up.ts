import ts from 'typescript';
import { declaresTests } from '../../../known/questions/files';
import { isMemberAccess, isWriteTarget } from '../../../syntax/expressions';
import type { Code } from '../../code/code';
import { spyOn } from '../../code/members';
import { wantedAs } from '../../code/origins';
import { mocksOf } from '../../code/outside/mocks';
import { mocksKeepFor, rewiresImportsOf } from '../../code/outside/steady-mocks';
import { isNeverAssigned } from '../../code/writes';
import { namespacesOf } from '../../hazards/exports';

/**
 * Whether an import that a hook names at each set-up means one value for as long as the consumer lives.
 * Unlike a copy that is taken at load, this is not at the mercy of the tests of other consumers.
 */
export function isSteadyFromSetUp(code: Code, name: ts.Expression): boolean {
  const origin = ts.isIdentifier(name) ? wantedAs(code, name).origin : undefined;
  const [module, user] = [origin?.module, name.getSourceFile()];
  if (!origin || !module || origin.required || !code.owns(module) || code.modules.loadedBy(module).has(module))
    return false;
  const { exported } = origin;
  const isReplacedByTest =
    rewiresImportsOf(code, user) || !!spyOn(code, exported) || isAssigned(code, module, exported);
  const isFixed = isWholeCommonJsModule(code, module, exported) || isConstantOf(code, module, name);
  return isFixed && !isReplacedByTest && mocksKeepFor(code, exported, module, user);
}

/** A test can assign to an export only if it, or what it loads, mocks the module or has it as one object. */
function isAssigned(code: Code, module: ts.SourceFile, exported: string): boolean {
  const holders = [...namespacesOf(code, module), ...mocksOf(code, module)].map((node) => node.getSourceFile());
  const mayHoldModule = (file: ts.SourceFile): boolean =>
    !declaresTests(file.text) || holders.some((each) => each === file || code.modules.loadedBy(file).has(each));
  const isWritten = (key: ts.Node): boolean =>
    isMemberAccess(key.parent) && key.parent.expression !== key && isWriteTarget(key.parent);
  return code.named(exported).some((key) => isWritten(key) && mayHoldModule(key.getSourceFile()));
}

/** Such an import is what `module.exports` was once the module had loaded, unless that has a default of its own. */
function isWholeCommonJsModule(code: Code, module: ts.SourceFile, exported: string): boolean {
  const [only, second] = code.named('exports', module);
  const isCommonJs = !!only && !second && isWriteTarget(only.parent) && !module.statements.some(ts.isExportAssignment);
  return (
    exported === 'default' && isCommonJs && ['default', '__esModule'].every((key) => !code.named(key, module).length)
  );
}

/** Whoever has a module as one object could replace its exports. */
function isConstantOf(code: Code, module: ts.SourceFile, name: ts.Expression): boolean {
  const declaration = code.references.declarationOf(name);
  const isOwn = !!declaration && ts.isVariableDeclaration(declaration) && declaration.getSourceFile() === module;
  return (
    isOwn && module !== name.getSourceFile() && isNeverAssigned(code, declaration) && !namespacesOf(code, module).length
  );
}
