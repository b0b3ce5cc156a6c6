import ts from 'typescript';
import { prefersTypeAliases } from '../code/type-habit';
import { lateReadingComment, withSharedComments } from '../hazards/late-reading';
import { indented } from '../text/blocks';
import type { Draft } from '../text/draft';
import { keepsItsReceiver } from './member-forms';
import type { Member } from './members';

/** A member as it is written in the object and in its type. */
export interface MemberText {
  readonly name: string;
  readonly type: string | undefined;
  readonly property: string;
}

/** The room that a parameter's name and type take on the line of its default. */
const ROOM_FOR_DECLARATION = 45;

/** `isAnnotated` says that the object has a declared type, so that its members need none of their own. */
export function propertyText(
  draft: Draft,
  { name, form, isGetter }: Member,
  at: ts.Node,
  isAnnotated: boolean,
): string {
  const value = form.initializer(draft, at, !isAnnotated && !isGetter);
  if (!isGetter && value === name) return name;
  const isWrapper = !form.eager && form.shape === 'function' && keepsItsReceiver(draft.code, form.source, form.uses);
  const comment = isGetter || isWrapper ? lateReadingComment(draft.code, form.source) : '';
  if (!isGetter) return `${comment}${name}: ${value}`;
  const { indent, semicolon } = draft.style(at);
  return `${comment}get ${name}() {\n${indent}return ${value}${semicolon}\n}`;
}

export function literalText(draft: Draft, properties: readonly string[], at: ts.Node): string {
  const { pad, indent, width, trailingCommas } = draft.style(at);
  const flat = `{${pad}${properties.join(', ')}${pad}}`;
  if (!flat.includes('\n') && flat.length + ROOM_FOR_DECLARATION <= width) return flat;
  return `{${indented(`\n${withSharedComments(properties).join(',\n')}`, indent)}${trailingCommas ? ',' : ''}\n}`;
}

export function typeDeclarationText(draft: Draft, name: string, members: readonly MemberText[], at: ts.Node): string {
  const { indent, semicolon, memberDelimiter = semicolon } = draft.style(at);
  const source = at.getSourceFile();
  const keyword = ts.isExternalModule(source) ? 'export ' : '';
  const body = `{${members.map((member) => `\n${indent}${member.name}: ${member.type}${memberDelimiter}`).join('')}\n}`;
  const isAlias = draft.code.once(prefersTypeAliases, undefined);
  return isAlias ? `${keyword}type ${name} = ${body}${semicolon}` : `${keyword}interface ${name} ${body}`;
}

/** The type for a JSDoc tag. */
export function inlineTypeText(members: readonly MemberText[]): string {
  return `{ ${members.map(({ name, type }) => `${name}: ${type ?? '*'}`).join(', ')} }`;
}
