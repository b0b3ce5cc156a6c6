import ts from 'typescript';
import { acceptsSyntax, type Syntax } from '../../known/questions/compiler';
import { compilerVersionOf } from '../../project/layout/compiler-version';
import { isStatic } from '../../syntax/classes';
import { hasModifier } from '../../syntax/nodes';

const { SyntaxKind } = ts;

const BY_KIND: ReadonlyMap<ts.SyntaxKind, Syntax> = new Map([
  [SyntaxKind.QuestionDotToken, 'optional chaining'],
  [SyntaxKind.QuestionQuestionToken, 'the ?? operator'],
  [SyntaxKind.PrivateIdentifier, 'a #private member'],
  [SyntaxKind.QuestionQuestionEqualsToken, 'a logical assignment'],
  [SyntaxKind.BarBarEqualsToken, 'a logical assignment'],
  [SyntaxKind.AmpersandAmpersandEqualsToken, 'a logical assignment'],
  [SyntaxKind.NamedTupleMember, 'a labelled tuple'],
  [SyntaxKind.TemplateLiteralType, 'a template literal type'],
  [SyntaxKind.OverrideKeyword, 'the override modifier'],
  [SyntaxKind.ClassStaticBlockDeclaration, 'a static block'],
  [SyntaxKind.SatisfiesExpression, 'the satisfies operator'],
]);

export function accepts(options: ts.CompilerOptions, syntax: Syntax): boolean {
  return acceptsSyntax(compilerVersionOf(options), syntax);
}

/** What the node is, if the project's own compiler is too old to read it. */
export function syntaxTooNew(options: ts.CompilerOptions, node: ts.Node): Syntax | undefined {
  const syntax = BY_KIND.get(node.kind) ?? importSyntax(node) ?? declarationSyntax(node);
  return syntax && !accepts(options, syntax) ? syntax : undefined;
}

function importSyntax(node: ts.Node): Syntax | undefined {
  if (ts.isImportClause(node) && node.phaseModifier === SyntaxKind.TypeKeyword) return 'import type';
  if (ts.isExportDeclaration(node) && node.isTypeOnly) return 'import type';
  return ts.isImportOrExportSpecifier(node) && node.isTypeOnly ? 'type before an imported name' : undefined;
}

function declarationSyntax(node: ts.Node): Syntax | undefined {
  if (ts.isTypeQueryNode(node) && node.typeArguments) return 'typeof with type arguments';
  if (ts.isTypeParameterDeclaration(node) && hasModifier(node, SyntaxKind.ConstKeyword))
    return 'a const type parameter';
  const isHidden = ts.isClassElement(node) && !!node.name && ts.isPrivateIdentifier(node.name);
  const isInstanceField = ts.isPropertyDeclaration(node) && !isStatic(node);
  return isHidden && !isInstanceField ? 'a #private method or static member' : undefined;
}
