import ts from 'typescript';
import { constructorOf, isStatic, superStatement, type InitialisedField } from '../../../syntax/classes';
import { refuse } from '../../refusal';
import { lastLeadingField } from '../../seams/instance-member';
import { moveFields } from '../../seams/moved-fields';
import type { SeamText } from '../../seams/seam';
import { addParameter, parameterText } from '../../seams/signature';
import { indented, innerIndent, insertInto } from '../../text/blocks';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { parameterList } from '../../text/lists';
import { typeText } from '../../text/types';
import type { Carrier } from '../carriers/carrier';
import { importCarrier } from '../carriers/carrier-imports';
import { importedName } from '../carriers/spelling';
import { bareInjectors, type TokenClass } from './token-class';

export interface TokenMember extends TokenClass {
  readonly carrier: Carrier;
  readonly name: string;
  /** The fields whose initialisers need the parameter, and so move into the constructor. */
  readonly moved: readonly InitialisedField[];
  /** Whether all that constructs the class supplies the token, so that it needs no default. */
  readonly isRequired?: boolean;
}

/** Declares the member that the container fills, and that holds today's dependency where it does not. */
export function declareTokenMember(draft: Draft, member: TokenMember): void {
  const { cls, carrier, name, style, isRequired } = member;
  if (style === 'field') return insertFirstField(draft, member, fieldText(draft, member));
  const { key, value = '', type: ownType } = carrier.names;
  importCarrier(draft, cls, carrier, isRequired ? [key] : [key, value], ownType);
  const type = ownType ?? classOfService(draft, member);
  if (style === 'parameter')
    return declareTokenParameter(draft, member, key, {
      type,
      initializer: isRequired ? undefined : value,
      standalone: '',
    });
  const property = `private readonly ${RENAME_HERE}${name}: ${type} = ${value}${draft.style(cls).semicolon}`;
  insertFirstField(draft, member, [...decoratorsFor(draft, member, key), property].join('\n'));
}

function classOfService(draft: Draft, { cls, carrier }: TokenMember): string {
  const source = carrier.existing?.variable ?? carrier.service.entries[0]?.source;
  const type = source && typeText(draft, draft.code.checker.getTypeAtLocation(source), cls, Infinity);
  return type ?? refuse(`The type of ${carrier.names.key} cannot be named here.`);
}

function fieldText(draft: Draft, { cls, carrier, framework, name }: TokenMember): string {
  const { key, value = '' } = carrier.names;
  const { name: callee = '', optional } = framework.fieldCall ?? {};
  const mayBeMissing = bareInjectors(draft.code, framework).length > 0;
  importCarrier(draft, cls, carrier, mayBeMissing ? [key, value] : [key]);
  const inject = importedName(draft, cls, framework.module, callee);
  const asked = mayBeMissing ? `${inject}(${key}, ${optional}) ?? ${value}` : `${inject}(${key})`;
  return `private readonly ${RENAME_HERE}${name} = ${asked}${draft.style(cls).semicolon}`;
}

/** It has to be the first instance field, because the others may already need it. */
function insertFirstField(draft: Draft, { cls, style }: TokenMember, text: string): void {
  const first = cls.members.find((member) => !isStatic(member) || !ts.isPropertyDeclaration(member));
  const previous = first && cls.members[cls.members.indexOf(first) - 1];
  insertInto(draft, cls, previous, text, style === 'property' || !first || !ts.isPropertyDeclaration(first));
}

function decoratorsFor(
  draft: Draft,
  { cls, framework, isRequired }: Omit<TokenMember, 'carrier'>,
  key: string,
): string[] {
  const decorators = isRequired ? framework.decorators.slice(-1) : framework.decorators;
  return decorators.map((decorator, index, all) => {
    const argument = index === all.length - 1 ? key : '';
    return `@${importedName(draft, cls, framework.module, decorator)}(${argument})`;
  });
}

export function declareTokenParameter(
  draft: Draft,
  member: Omit<TokenMember, 'carrier'>,
  key: string,
  text: SeamText,
): void {
  const { cls, name, moved } = member;
  const modifiers = `${decoratorsFor(draft, member, key).join(' ')} private readonly `;
  const style = draft.style(cls);
  const statements = moveFields(draft, moved).join('\n');
  const constructor = constructorOf(cls);
  if (constructor) {
    addParameter(draft, constructor, name, text, modifiers);
    if (statements) insertInto(draft, constructor.body, superStatement(constructor), statements);
    return;
  }
  const parameter = parameterText(cls, name, text, modifiers);
  const head = parameterList(
    draft,
    cls,
    `${style.constructorKeyword}constructor`,
    [parameter],
    innerIndent(draft, cls),
  );
  const body = statements ? `{${indented(`\n${statements}`, style.indent)}\n}` : '{}';
  insertInto(draft, cls, lastLeadingField(cls), `${head} ${body}`, true);
}
