import ts from 'typescript';
import {
  constructorOf,
  extendsClause,
  superStatement,
  type ClassNode,
  type InitialisedField,
} from '../../syntax/classes';
import { isJavaScript } from '../../syntax/nodes';
import { indented, innerIndent, insertInto } from '../text/blocks';
import type { Draft } from '../text/draft';
import { docComment } from '../text/jsdoc';
import { parameterList } from '../text/lists';
import type { SeamText } from './seam';
import { spellInherited, type Inherited } from './inherited';
import { lastLeadingField } from './instance-member';
import { moveFields } from './moved-fields';
import { addParameter, parameterText, tagFor } from './signature';

/** `hidden` is a `#private` field, which serialising, spreading and comparing do not see. */
export interface Storage {
  readonly kind: 'parameter-property' | 'field' | 'hidden';
  readonly member: string;
}

interface ConstructorChange {
  readonly cls: ClassNode;
  readonly name: string;
  readonly seamText: SeamText;
  readonly storage: Storage | undefined;
  readonly moved: readonly InitialisedField[];
  /** Set where the class has no constructor yet. */
  readonly inherited: Inherited | undefined;
}

export function writeConstructor(
  draft: Draft,
  { cls, name, seamText, storage, moved, inherited }: ConstructorChange,
): void {
  const style = draft.style(cls);
  const { semicolon } = style;
  const modifiers = storage?.kind === 'parameter-property' ? 'private readonly ' : '';
  const assignment = storage && !modifiers ? [`this.${storage.member} = ${name}${semicolon}`] : [];
  const statements = [...assignment, ...moveFields(draft, moved)];
  const field = storage && !modifiers ? fieldText(cls, storage, seamText) : undefined;
  const anchor = lastLeadingField(cls);
  const constructor = constructorOf(cls);
  if (constructor) {
    if (field) insertInto(draft, cls, anchor, field + semicolon, !anchor);
    addParameter(draft, constructor, name, seamText, modifiers);
    if (statements.length) insertInto(draft, constructor.body, superStatement(constructor), statements.join('\n'));
    return;
  }
  const passedOn = inherited ? spellInherited(draft, cls, inherited, !seamText.initializer) : [];
  const head = `${inherited?.isProtected ? 'protected ' : isJavaScript(cls) ? '' : style.publicKeyword}constructor`;
  const parameters = [...passedOn.map(({ text }) => text), parameterText(cls, name, seamText, modifiers)];
  if (extendsClause(cls))
    statements.unshift(`super(${inherited?.parameters.map((each) => each.name).join(', ')})${semicolon}`);
  const body = statements.length ? `{${indented(`\n${statements.join('\n')}`, style.indent)}\n}` : '{}';
  const doc = style.jsDoc ? `${docComment([...passedOn.map(({ tag }) => tag), tagFor(name, seamText)])}\n` : '';
  const text = `${doc}${parameterList(draft, cls, head, parameters, innerIndent(draft, cls))} ${body}`;
  if (field && anchor) draft.insert(cls, afterLine(anchor), `\n${innerIndent(draft, cls)}${field}${semicolon}`);
  insertInto(draft, cls, anchor, field && !anchor ? `${field}${semicolon}\n\n${text}` : text, true);
}

function afterLine(member: ts.Node): number {
  return ts.getTrailingCommentRanges(member.getSourceFile().text, member.end)?.at(-1)?.end ?? member.end;
}

function fieldText(cls: ClassNode, { kind, member }: Storage, { type }: SeamText): string | undefined {
  if (isJavaScript(cls)) return kind === 'hidden' ? member : undefined;
  return `${kind === 'hidden' ? '' : 'private '}readonly ${member}${type ? `: ${type}` : ''}`;
}
