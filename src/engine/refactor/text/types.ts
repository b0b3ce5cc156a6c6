import ts from 'typescript';
import { isJavaScript } from '../../syntax/nodes';
import type { Draft } from './draft';
import { existingName, exportOrigin, inScope, specifierFor, type Wanted } from '../code/origins';
import { hasLibraryType } from '../../known/questions/compiler';
import { compilerVersionOf } from '../../project/layout/compiler-version';
import { symbolOfBuiltName } from '../../project/parsing/compiler-internals';
import { libraryOrigin } from './library-types';
import { syntaxTooNew } from './newer-syntax';
import { dependsOnEntryPoint } from './qualifiers';
import { quoted } from './style';

/** Past this length a type says less than `typeof` would. */
const LONGEST = 70;

/**
 * A type as it has to be spelled at `at`, with the imports that takes.
 * Undefined if it cannot be named there, is unwieldy, or stands for something the compiler could not resolve.
 */
export function typeText(draft: Draft, type: ts.Type, at: ts.Node, longest: number = LONGEST): string | undefined {
  const { checker } = draft.code;
  const quotes = draft.style(at).quote === "'" ? ts.NodeBuilderFlags.UseSingleQuotesForStringLiteralType : 0;
  const flags = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope | quotes;
  const node = checker.typeToTypeNode(type, at, flags | ts.NodeBuilderFlags.IgnoreErrors);
  if (!node) return undefined;
  const ownParameters = new Set<string>();
  let nameable = true;

  const visit = (child: ts.Node): ts.Node => {
    if (ts.isTypeParameterDeclaration(child)) ownParameters.add(child.name.text);
    if (!holdsInProject(draft, child, at)) nameable = false;
    const visited = ts.visitEachChild(child, visit, undefined);
    const { factory } = ts;
    // The DOM's typings name some parameters `arguments`, which strict code may not.
    if (ts.isParameter(visited) && ts.isIdentifier(visited.name) && visited.name.text === 'arguments') {
      const { dotDotDotToken, questionToken } = visited;
      return factory.createParameterDeclaration(undefined, dotDotDotToken, 'args', questionToken, visited.type);
    }
    if (ts.isTypeReferenceNode(visited)) {
      return factory.createTypeReferenceNode(rename(visited.typeName), visited.typeArguments);
    }
    if (ts.isTypeQueryNode(visited))
      return factory.createTypeQueryNode(rename(visited.exprName), visited.typeArguments);
    if (!ts.isImportTypeNode(visited)) return visited;
    const { qualifier, typeArguments } = visited;
    if (!qualifier) return ((nameable = false), visited);
    return visited.isTypeOf
      ? factory.createTypeQueryNode(rename(qualifier), typeArguments)
      : factory.createTypeReferenceNode(rename(qualifier), typeArguments);
  };

  const rename = (name: ts.EntityName): ts.EntityName => {
    if (ts.isQualifiedName(name)) return ts.factory.createQualifiedName(rename(name.left), name.right);
    const text = ownParameters.has(name.text) ? name.text : nameOfSymbol(draft, name, at, longest === Infinity);
    if (text === undefined) nameable = false;
    return ts.factory.createIdentifier(text ?? name.text);
  };

  const printed = ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, visit(node), at.getSourceFile());
  const text = printed.replace(/\s+/g, ' ').replaceAll('; }', ' }');
  const unresolved = text === 'any' && type !== checker.getAnyType();
  return nameable && !unresolved && text.length <= longest ? text : undefined;
}

/** Whether `text` needs parentheses before `&`, `|` or `[]`. */
export function operand(text: string): string {
  return /=>| \| | extends /.test(text.replace(/<.*>(?!\s*\w)|\{.*\}/g, '')) ? `(${text})` : text;
}

/** Whether this part of a type means the same at `at` to each compiler that the project runs. */
function holdsInProject({ code }: Draft, part: ts.Node, at: ts.Node): boolean {
  const options = code.optionsAt(at);
  if (ts.isThisTypeNode(part) || syntaxTooNew(options, part)) return false;
  if (!ts.isTypeReferenceNode(part)) return true;
  const { typeName, typeArguments } = part;
  if (ts.isQualifiedName(typeName)) return !dependsOnEntryPoint(code, typeName, at);
  return hasLibraryType(compilerVersionOf(options), typeName.text, !!typeArguments?.length);
}

function nameOfSymbol(draft: Draft, name: ts.Identifier, at: ts.Node, mayAlias: boolean): string | undefined {
  const { code } = draft;
  const symbol = symbolOfBuiltName(name);
  if (!symbol?.declarations?.length) return inScope(code, name.text, at) ? name.text : undefined;
  const origin = exportOrigin(code, symbol) ?? libraryOrigin(code, symbol, at.getSourceFile());
  const wanted: Wanted = { name: name.text, symbol, origin };
  if (!isJavaScript(at)) {
    const text = draft.imports.tryName(wanted, at, 'type');
    // A type that has to be imported under an invented name reads worse than any other spelling.
    const isInvented = text !== origin?.name && !existingName(code, wanted, at);
    return isInvented && !mayAlias ? undefined : text;
  }
  const specifier = origin && specifierFor(code, origin, at.getSourceFile().fileName);
  const imported = specifier && `import(${quoted(specifier, draft.style(at))}).${origin.exported}`;
  return existingName(code, wanted, at) ?? imported;
}
