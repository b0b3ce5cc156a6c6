import ts from 'typescript';
import { defaultJsxFactory } from '../../known/questions/compiler';
import { isInType, outerReferencesIn } from '../../syntax/expressions';
import { decoratorsOf, some } from '../../syntax/nodes';

/** The value of `importsNotUsedAsValues: "error"`. Version 6 reads the option, and no longer acts on it. */
const ERROR = 2;

/** Whether the project's compiler rejects a plain import of which only types are used. */
export function demandsImportType(options: ts.CompilerOptions): boolean {
  return (options.importsNotUsedAsValues as number | undefined) === ERROR;
}

/** Whether a type among imported values has to be marked as one. */
export function keepsUnmarkedImports({ verbatimModuleSyntax, preserveValueImports }: ts.CompilerOptions): boolean {
  return !!(verbatimModuleSyntax || preserveValueImports);
}

/** The names from outside any function that the file still needs once its types are erased. */
export function namesUsedAsValues(source: ts.SourceFile, options: ts.CompilerOptions): Set<string> {
  const isValue = (name: ts.Identifier): boolean =>
    !isErased(name) || (!!options.emitDecoratorMetadata && isInMetadata(name));
  const written = outerReferencesIn(source).filter(isValue);
  return new Set([...written.map(({ text }) => text), ...jsxFactoriesOf(source, options)]);
}

/** Classic JSX uses its factory without naming it. */
function jsxFactoriesOf(source: ts.SourceFile, options: ts.CompilerOptions): string[] {
  const { jsx, jsxFactory, jsxFragmentFactory, reactNamespace } = options;
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev;
  if (isAutomatic || !some(source, (node) => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node))) return [];
  const inComments = [...source.text.matchAll(/@jsx(?:Frag)? +([\w$]+)/gi)].map(([, name]) => name);
  const factories = [jsxFactory ?? reactNamespace ?? defaultJsxFactory(), jsxFragmentFactory, ...inComments];
  return factories.flatMap((factory) => factory?.split('.')[0] ?? []);
}

function isErased(name: ts.Identifier): boolean {
  return isInType(name) || ts.isTypeOnlyExportDeclaration(name.parent);
}

/** The compiler emits the classes that a decorated declaration's own annotations name. */
function isInMetadata(name: ts.Identifier): boolean {
  const reference = ts.findAncestor(name, ts.isTypeNode);
  if (!reference || !ts.isTypeReferenceNode(reference)) return false;
  const annotated = ts.isUnionTypeNode(reference.parent) ? reference.parent.parent : reference.parent;
  const member = ts.isParameter(annotated) ? annotated.parent : annotated;
  if (!ts.isClassElement(member)) return false;
  const parameters = ts.isFunctionLike(member) ? member.parameters : [];
  const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
  return [owner, ...parameters].some((each) => decoratorsOf(each).length > 0);
}
