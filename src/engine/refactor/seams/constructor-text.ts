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
import type { Storage } from './constructor-storage';

interface ConstructorChange {
  readonly cls: ClassNode;
  readonly name: string;
  readonly seamText: SeamText;
  readonly storage: Storage | undefined;
  readonly moved: readonly InitialisedField[];
  /** Set where the class has no constructor yet. */
  readonly inherited: Inherited | undefined;
}

/** What a constructor gains besides its parameter. */
interface Additions {
  /** Those of a parameter property, or nothing. */
  readonly modifiers: string;
  readonly field: string | undefined;
  readonly statements: readonly string[];
}

export function writeConstructor(draft: Draft, change: ConstructorChange): void {
  const { cls, name, seamText } = change;
  const additions = additionsFor(draft, change);
  const { modifiers, field, statements } = additions;
  const lastField = lastLeadingField(cls);
  const constructor = constructorOf(cls);
  if (constructor) {
    if (field) insertInto(draft, cls, lastField, field, !lastField);
    addParameter(draft, constructor, name, seamText, modifiers);
    if (statements.length) insertInto(draft, constructor.body, superStatement(constructor), statements.join('\n'));
    return;
  }
  const text = newConstructorText(draft, change, additions);
  if (field && lastField) draft.insert(cls, afterLine(lastField), `\n${innerIndent(draft, cls)}${field}`);
  insertInto(draft, cls, lastField, field && !lastField ? `${field}\n\n${text}` : text, true);
}

function additionsFor(draft: Draft, { cls, name, seamText, storage, moved }: ConstructorChange): Additions {
  const { semicolon } = draft.style(cls);
  const initialisers = moveFields(draft, moved);
  if (!storage || storage.kind === 'parameter-property') {
    return { modifiers: storage ? 'private readonly ' : '', field: undefined, statements: initialisers };
  }
  const field = fieldText(cls, storage, seamText);
  const assignment = `this.${storage.member} = ${name}${semicolon}`;
  return { modifiers: '', field: field && field + semicolon, statements: [assignment, ...initialisers] };
}

function newConstructorText(draft: Draft, change: ConstructorChange, additions: Additions): string {
  const { cls, name, seamText, inherited } = change;
  const style = draft.style(cls);
  const passedOn = inherited ? spellInherited(draft, cls, inherited, !seamText.initializer) : [];
  const publicKeyword = isJavaScript(cls) ? '' : style.constructorKeyword;
  const head = `${inherited?.isProtected ? 'protected ' : publicKeyword}constructor`;
  const parameters = [...passedOn.map(({ text }) => text), parameterText(cls, name, seamText, additions.modifiers)];
  const superCall = `super(${inherited?.parameters.map((each) => each.name).join(', ')})${style.semicolon}`;
  const statements = extendsClause(cls) ? [superCall, ...additions.statements] : additions.statements;
  const body = statements.length ? `{${indented(`\n${statements.join('\n')}`, style.indent)}\n}` : '{}';
  const doc = style.jsDoc ? `${docComment([...passedOn.map(({ tag }) => tag), tagFor(name, seamText)])}\n` : '';
  return `${doc}${parameterList(draft, cls, head, parameters, innerIndent(draft, cls))} ${body}`;
}

function afterLine(member: ts.Node): number {
  return ts.getTrailingCommentRanges(member.getSourceFile().text, member.end)?.at(-1)?.end ?? member.end;
}

function fieldText(cls: ClassNode, { kind, member }: Storage, { type }: SeamText): string | undefined {
  if (isJavaScript(cls)) return kind === 'hidden' ? member : undefined;
  return `${kind === 'hidden' ? '' : 'private '}readonly ${member}${type ? `: ${type}` : ''}`;
}
