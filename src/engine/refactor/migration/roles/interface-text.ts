import ts from 'typescript';
import { topStatementOf } from '../../../syntax/functions';
import { hasModifier, isJavaScript, nameOf } from '../../../syntax/nodes';
import { refuse } from '../../refusal';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { attachedStart } from '../../text/import-edits';
import { docComment } from '../../text/jsdoc';
import { freeName, pascal } from '../../text/names';
import { inScope } from '../../code/origins';
import { indentOf, quoted } from '../../text/style';
import { indented } from '../../text/blocks';
import { operand, typeText } from '../../text/types';
import { memberLines } from './member-text';
import { annotationOf, nounsOf, type Role } from './role';

const LONGEST_NAME = 32;

/** Declares the role's interface above the consumer, and makes it the type of everything that holds the dependency. */
export function writeInterface(draft: Draft, role: Role): void {
  const { injected, annotations, members } = role;
  const statement = topStatementOf(injected);
  const ownerText = (): string =>
    operand(
      annotations[0]?.getText() ??
        typeText(draft, role.type, injected, Infinity) ??
        refuse(`The type of ${injected.name.text} cannot be named here.`, 'Export it first.'),
    );
  const lines = isJavaScript(injected)
    ? members.map((member) => propertyTag(draft, member, injected, ownerText))
    : members.flatMap((member) => memberLines(draft, member, injected, ownerText));
  const generics = typeParametersFor(injected, lines.filter((line) => !/^\s*\/?\*/.test(line)).join('\n'));
  const name = interfaceName(draft, role);
  const reference = generics.length ? `${name}<${generics.map(nameOf).join(', ')}>` : name;
  for (const annotation of annotations) draft.replace(annotation, reference);
  if (!annotationOf(injected)) draft.insert(injected, injected.name.end, `: ${annotationFor(draft, role, reference)}`);
  const { indent } = draft.style(injected);
  const exported =
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) || draft.code.references.to(role.consumer).exported;
  const parameters = generics.length
    ? `<${generics.map((each) => each.getText().replace(/^const /, '')).join(', ')}>`
    : '';
  const text = isJavaScript(injected)
    ? docComment([`@typedef {object} ${RENAME_HERE}${name}`, ...lines])
    : [
        `${exported ? 'export ' : ''}interface ${RENAME_HERE}${name}${parameters} {`,
        ...lines.map((line) => indent + line),
        '}',
      ].join('\n');
  const margin = indentOf(statement);
  draft.insert(statement, attachedStart(statement), `${indented(text, margin)}\n\n${margin}`);
  draft.affect([
    ...role.places,
    ...(ts.isClassLike(role.consumer) ? draft.code.hierarchy.descendants(role.consumer) : []),
  ]);
}

/** For a declaration whose type was inferred. */
function annotationFor({ code }: Draft, { injected, provided }: Role, reference: string): string {
  const declared = code.checker.getTypeAtLocation(injected);
  const dependency = provided ? (declared.getCallSignatures()[0]?.getReturnType() ?? declared) : declared;
  const empties = (dependency.isUnion() ? dependency.types : [])
    .filter(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined))
    .map((type) => code.checker.typeToString(type));
  return (provided ? '() => ' : '') + [reference, ...empties].join(' | ');
}

function propertyTag(draft: Draft, member: ts.Symbol, at: ts.Node, ownerText: () => string): string {
  const { checker } = draft.code;
  const spelled = draft.exact ? undefined : typeText(draft, checker.getTypeOfSymbol(member), at, Infinity);
  const doc = ts.displayPartsToString(member.getDocumentationComment(checker)).replace(/\s+/g, ' ');
  const name = member.flags & ts.SymbolFlags.Optional ? `[${member.name}]` : member.name;
  return `@property {${spelled ?? `${ownerText()}[${quoted(member.name, draft.style(at))}]`}} ${name} ${doc}`.trimEnd();
}

/** The type parameters around the consumer that the members mention, and those that their constraints do. */
function typeParametersFor(at: ts.Node, text: string): ts.TypeParameterDeclaration[] {
  const all: ts.TypeParameterDeclaration[] = [];
  for (let node: ts.Node | undefined = at; node; node = node.parent) {
    if (ts.isClassLike(node) || ts.isFunctionLike(node)) all.unshift(...(node.typeParameters ?? []));
  }
  const wordsIn = (code: string): string[] => code.split(/[^\p{ID_Continue}$]+/u);
  // A member's own type parameter hides one of the same name.
  const free = text.split('\n').flatMap((line) => {
    const own = /^[^(:]*?<(.*?)>\(/
      .exec(line)?.[1]
      ?.split(',')
      .map((each) => wordsIn(each.trim())[0]);
    return wordsIn(line).filter((word) => !own?.includes(word));
  });
  const words = new Set(free);
  for (const word of words)
    for (const each of all) if (each.name.text === word) wordsIn(each.getText()).forEach((other) => words.add(other));
  return all.filter((each) => words.has(each.name.text));
}

function interfaceName(draft: Draft, role: Role): string {
  const source = role.injected.getSourceFile();
  const others = source.statements.filter(ts.isInterfaceDeclaration);
  const prefix = others.length && others.every(({ name }) => /^I[A-Z]/.test(name.text)) ? 'I' : '';
  const capital = (word: string): string => (/^[A-Z]/.test(word) ? word : pascal(word));
  const [consumer, dependency] = nounsOf(role);
  const joined = capital(consumer || 'Used') + capital(dependency);
  const isAwkward = consumer.endsWith(capital(dependency)) || joined.length > LONGEST_NAME;
  const name = prefix + (isAwkward ? `${capital(dependency)}Like` : joined);
  return freeName(
    [name, `${name}Role`],
    (each) => !draft.code.named(each, source).length && !inScope(draft.code, each, source),
  );
}
