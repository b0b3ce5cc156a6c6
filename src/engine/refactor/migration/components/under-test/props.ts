import ts from 'typescript';
import { scriptOf } from '../../../../syntax/components';
import { collect, hasModifier, nameOf } from '../../../../syntax/nodes';
import { quoted, type Style } from '../../../text/style';
import { isIdentifierText } from '../../spelling';
import type { Asker } from '../asker';

interface Prop {
  readonly name: string;
  /** As the compiler prints it, or the name of its constructor. */
  readonly type: string;
}

/** An entry for each prop that has no default. */
export function sampleProps(asker: Asker, style: Style): string[] {
  return propsOf(asker).map(({ name, type }) => {
    const key = isIdentifierText(name) ? name : quoted(name, style);
    return `${key}: ${sampleOf(quoted(name, style), type.replace(/ \| (undefined|null)/g, ''))}`;
  });
}

function sampleOf(name: string, type: string): string {
  if (/^string$/i.test(type)) return name;
  if (/^number$/i.test(type)) return '1';
  if (/^boolean$/i.test(type)) return 'false';
  return /^Array\b|^[\w.]+\[\]$/.test(type) ? '[]' : `standIn(${name})`;
}

function propsOf(asker: Asker): Prop[] {
  const { code, source, format } = asker;
  const typed = (name: string, node: ts.Node): Prop => ({
    name,
    type: code.checker.typeToString(code.checker.getTypeAtLocation(node)),
  });
  const instance = source.statements.filter((statement) => scriptOf(statement)?.isInstance);
  const exported = instance
    .filter((statement) => hasModifier(statement, ts.SyntaxKind.ExportKeyword))
    .flatMap((statement) => (ts.isVariableStatement(statement) ? statement.declarationList.declarations : []))
    .flatMap(({ name, initializer }) => (initializer ? [] : typed(name.getText(), name)));
  const [macro] = format.propsMacros;
  const call = collect(source, ts.isCallExpression).find(({ expression }) => expression.getText() === macro);
  const [type] = call?.typeArguments ?? [];
  if (type) return requiredMembersOf(asker, type);
  const declared = call ? call.arguments[0] : propsOption(asker);
  if (declared) return declaredIn(declared);
  const pattern = call && ts.isVariableDeclaration(call.parent) ? call.parent.name : undefined;
  const elements = pattern && ts.isObjectBindingPattern(pattern) ? pattern.elements : [];
  const unpacked = elements
    .filter(({ initializer, dotDotDotToken }) => !dotDotDotToken && !hasDefault(initializer))
    .map(({ name, propertyName = name }) => typed(propertyName.getText(), name));
  return [...exported, ...unpacked];
}

/** A macro without an argument only marks the prop. */
function hasDefault(initializer: ts.Expression | undefined): boolean {
  return !!initializer && !(ts.isCallExpression(initializer) && !initializer.arguments.length);
}

function requiredMembersOf({ code: { checker } }: Asker, type: ts.TypeNode): Prop[] {
  return checker
    .getTypeFromTypeNode(type)
    .getProperties()
    .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional))
    .map((member) => ({ name: member.name, type: checker.typeToString(checker.getTypeOfSymbol(member)) }));
}

function propsOption({ source, format }: Asker): ts.Expression | undefined {
  const options = source.statements
    .filter(ts.isExportAssignment)
    .flatMap((each) => collect(each, ts.isPropertyAssignment));
  return options.find((each) => nameOf(each) === format.options?.propsOption)?.initializer;
}

/** `['title']`, `{ title: String }` or `{ title: { type: String } }`. */
function declaredIn(declared: ts.Expression): Prop[] {
  if (ts.isArrayLiteralExpression(declared)) {
    return declared.elements.filter(ts.isStringLiteralLike).map(({ text }) => ({ name: text, type: '' }));
  }
  const entries = ts.isObjectLiteralExpression(declared) ? declared.properties.filter(ts.isPropertyAssignment) : [];
  return entries.flatMap((entry) => {
    const { initializer } = entry;
    const details: readonly ts.Node[] = ts.isObjectLiteralExpression(initializer) ? initializer.properties : [];
    if (details.some((each) => nameOf(each) === 'default')) return [];
    const type = details.filter(ts.isPropertyAssignment).find((each) => nameOf(each) === 'type')?.initializer;
    return { name: nameOf(entry) ?? '', type: (type ?? initializer).getText() };
  });
}
