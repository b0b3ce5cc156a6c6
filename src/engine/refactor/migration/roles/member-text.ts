import ts from 'typescript';
import { isIdentifierText } from '../spelling';
import type { Draft } from '../../text/draft';
import { indentAt, quoted } from '../../text/style';
import { typeText } from '../../text/types';

/** The lines that declare one member of a type in an interface: each overload with its own doc comment. */
export function memberLines(draft: Draft, property: ts.Symbol, at: ts.Node, ownerText: () => string): string[] {
  const { checker } = draft.code;
  const style = draft.style(at);
  const declarations = property.declarations ?? [];
  const optional = property.flags & ts.SymbolFlags.Optional ? '?' : '';
  const name = (isIdentifierText(property.name) ? property.name : quoted(property.name, style)) + optional;
  const declared = checker.getTypeOfSymbol(property);
  const isMethod =
    declarations.length > 0 && declarations.every((each) => ts.isMethodDeclaration(each) || ts.isMethodSignature(each));
  const text = draft.exact
    ? undefined
    : typeText(draft, isMethod ? declared.getNonNullableType() : declared, at, Infinity);
  const signatures = isMethod && text ? signaturesIn(text) : [];
  if (signatures.length) {
    return signatures.flatMap((signature, index) => [
      ...docOf(declarations[index]),
      `${name}${signature}${style.semicolon}`,
    ]);
  }
  const isReadonly = declarations.some(ts.isGetAccessor)
    ? !declarations.some(ts.isSetAccessor)
    : declarations.some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Readonly);
  const type =
    (optional ? text?.replace(/ \| undefined$/, '') : text) ?? `${ownerText()}[${quoted(property.name, style)}]`;
  return [...docOf(declarations[0]), `${isReadonly ? 'readonly ' : ''}${name}: ${type}${style.semicolon}`];
}

/** `(a: A): R` for each signature of a printed function type. */
function signaturesIn(text: string): string[] {
  const [alias] = ts.createSourceFile('member.ts', `type T = ${text}`, ts.ScriptTarget.Latest, true).statements;
  const type = alias && ts.isTypeAliasDeclaration(alias) ? alias.type : undefined;
  if (type && ts.isFunctionTypeNode(type)) {
    const head = type.getText().slice(0, type.type.getStart() - type.getStart());
    return [`${head.replace(/\s*=>\s*$/, '')}: ${type.type.getText()}`];
  }
  const members = type && ts.isTypeLiteralNode(type) ? type.members : undefined;
  return members?.every(ts.isCallSignatureDeclaration) ? members.map((each) => each.getText().replace(/;$/, '')) : [];
}

function docOf(declaration: ts.Declaration | undefined): string[] {
  if (!declaration) return [];
  const source = declaration.getSourceFile();
  if (source.isDeclarationFile) return [];
  const { text } = source;
  const doc = ts.getLeadingCommentRanges(text, declaration.pos)?.findLast(({ pos }) => text.startsWith('/**', pos));
  if (!doc) return [];
  const indent = indentAt(text, doc.pos);
  return text
    .slice(doc.pos, doc.end)
    .split(/\r?\n/)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}
