import ts from 'typescript';
import { needsSetUpToLoad } from '../../../../known/questions/containers';
import { isPlatformModule, isPresentName, isPresentObject } from '../../../../known/questions/harmless';
import { packageNameOf } from '../../../../project/layout/manifests';
import { isInType, isReference } from '../../../../syntax/expressions';
import { isJavaScript, nameOf } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { bindingsOf } from '../../../code/modules';
import { wantedAs } from '../../../code/origins';
import type { ModuleRequest } from '../../../code/file-index';
import { isInstalled } from '../../packages';
import { readMember } from './members';
import type { Rehearsal } from './rehearsal';
import { declareFunctions, perform } from './statements';
import { newObject, Scope, UNDEFINED, UNKNOWN, unproved, type Value } from './values';

/** Walks the top-level code of a module, after that of its imports. */
export function load(run: Rehearsal, source: ts.SourceFile): Scope {
  const known = run.modules.get(source);
  if (known) return known;
  const scope = new Scope();
  run.modules.set(source, scope);
  if (source.isDeclarationFile || source.flags & ts.NodeFlags.JsonFile) return scope;
  if (!ts.isExternalModule(source)) {
    const exports = newObject();
    scope.variables.set('exports', exports).set('module', newObject([['exports', exports]]));
  }
  declareFunctions(source.statements, scope);
  run.enter(source, () => {
    for (const request of run.code.modules.requestsIn(source))
      if (isLoadedFirst(run.code, request)) follow(run, request);
    perform(run, source.statements, scope);
  });
  return scope;
}

export function required(run: Rehearsal, call: ts.CallExpression): Value {
  const [specifier] = call.arguments;
  if (!specifier || !ts.isStringLiteralLike(specifier)) unproved(call);
  const scope = follow(run, { specifier: specifier.text, node: call });
  if (!scope) return { kind: 'library', name: 'a package' };
  const module = scope.get('module');
  return module ? readMember(run, module, 'exports', call) : UNKNOWN;
}

/** The value of an import or a global. */
export function valueOfOuterName(run: Rehearsal, name: ts.Identifier): Value {
  const { code } = run;
  if (name.text === 'undefined') return UNDEFINED;
  if (isPresentName(name.text)) return UNKNOWN;
  const isInWorkspace = code.owns(name);
  const declaration = isInWorkspace ? code.references.declarationOf(name) : undefined;
  if (declaration && code.owns(declaration)) return exportedValue(run, declaration) ?? unproved(name);
  const origin = isInWorkspace ? wantedAs(code, name).origin : undefined;
  if (origin) return { kind: 'library', name: isPlatformModule(origin.specifier ?? '') ? name.text : 'a package' };
  return isPresentObject(name.text) ? { kind: 'library', name: name.text } : unproved(name);
}

/** Undefined until its module has come that far, as in an import cycle. */
function exportedValue(run: Rehearsal, declaration: ts.Node): Value | undefined {
  const scope = run.modules.get(declaration.getSourceFile());
  if (ts.isSourceFile(declaration)) return scope && { ...newObject(scope.variables), isOpen: true };
  return scope?.variables.get(nameOf(declaration) ?? 'default');
}

/** Undefined for a package. One that is installed is trusted to load, unless it is only there for its effects. */
function follow(run: Rehearsal, request: ModuleRequest): Scope | undefined {
  const { specifier, node } = request;
  const target = run.code.modules.targetOf(request);
  if (target) return load(run, target);
  if (isPlatformModule(specifier)) return undefined;
  const isForEffects = ts.isImportDeclaration(node) ? !node.importClause : ts.isExpressionStatement(node.parent);
  const isThere =
    !specifier.startsWith('.') && isInstalled(run.code, packageNameOf(specifier), node.getSourceFile().fileName);
  return isThere && !isForEffects && !needsSetUpToLoad(specifier) ? undefined : unproved(node);
}

/** The compiler drops an import of types alone. A `require` is followed where it stands. */
export function isLoadedFirst(code: Code, { node }: ModuleRequest): boolean {
  if (ts.isCallExpression(node)) return false;
  if (!ts.isImportDeclaration(node)) return !node.isTypeOnly;
  if (node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
  const options = code.optionsAt(node);
  if (!node.importClause || isJavaScript(node) || options.verbatimModuleSyntax) return true;
  const isValue = (name: ts.Node): boolean => isReference(name) && (!isInType(name) || isInMetadata(name, options));
  return bindingsOf(node).some(({ name }) => code.named(name?.text ?? '', node.getSourceFile()).some(isValue));
}

function isInMetadata(name: ts.Node, { emitDecoratorMetadata }: ts.CompilerOptions): boolean {
  const cls = emitDecoratorMetadata ? ts.findAncestor(name, ts.isClassLike) : undefined;
  return !!cls && !!ts.getDecorators(cls)?.length;
}
