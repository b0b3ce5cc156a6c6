import ts from 'typescript';
import { unwrap } from '../../syntax/expressions';
import { soleExpression, isFunction } from '../../syntax/functions';
import { isJavaScript, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Draft } from '../text/draft';
import { appendToList } from '../text/lists';
import type { Form } from './form';
import { sameExpression } from './matching';
import { keepNarrowing, replaceUse } from './narrowing';

/** One expression of today's code, as a member of an object literal. */
export interface Entry {
  readonly key: string;
  readonly source: ts.Expression;
  readonly uses: readonly ts.Expression[];
  /** A `copy` is taken with the object. The others are accessors, which reach the expression at each use. */
  readonly access: 'copy' | 'read' | 'write';
  type(draft: Draft, at: ts.Node): string | undefined;
}

interface Description extends Pick<Form, 'label' | 'names' | 'selected'> {
  readonly entries: readonly [Entry, ...Entry[]];
  /** Whether another expression could be an entry too, so that an object which has it can be given these. */
  isKin?(value: ts.Expression): boolean;
}

/** An object literal that spells out each expression. Unlike a provider's result, its members keep what a check has proved. */
export function objectForm(code: Code, { entries, isKin, ...described }: Description): Form {
  const missingIn = (literal: ts.ObjectLiteralExpression): Entry[] =>
    entries.filter((entry) => !hasEntry(code, literal, entry));
  return {
    ...described,
    shape: 'owner',
    source: entries[0].source,
    eager: false,
    uses: entries.flatMap(({ uses }) => uses),
    rewrite(draft, use, reference) {
      const { key } = entries.find(({ uses }) => uses.includes(use)) ?? entries[0];
      const replace = (): void => replaceUse(draft, use, `${reference}.${key}`);
      if (draft.exact) keepNarrowing(draft, use, replace);
      else replace();
    },
    type(draft, at) {
      const types = entries.map((entry) => entry.type(draft, at));
      if (!types.every(Boolean)) return undefined;
      const members = entries.map(({ key }, index) => `${key}: ${types[index]}`);
      return braced(draft, at, members.join(isJavaScript(at) ? ', ' : '; '));
    },
    initializer: (draft, at) => braced(draft, at, entries.flatMap((entry) => spell(draft, entry, at)).join(', ')),
    isSpelledBy(value) {
      const literal = unwrap(value);
      return ts.isObjectLiteralExpression(literal) && !missingIn(literal).length;
    },
    completionOf(literal) {
      if (!isKin || !ts.isObjectLiteralExpression(literal) || !literal.properties.length) return undefined;
      const missing = missingIn(literal);
      const isAlike = (property: ts.ObjectLiteralElementLike): boolean => {
        const value = valueOf(property);
        const isTaken = missing.some(({ key }) => key === nameOf(property));
        return !isTaken && (ts.isSetAccessor(property) || (!!value && isKin(value)));
      };
      if (!missing.length || !literal.properties.every(isAlike)) return undefined;
      return (draft) => {
        const added = missing.flatMap((entry) => spell(draft, entry, literal));
        appendToList(draft, literal.properties, literal, literal.end - 1, added);
      };
    },
  };
}

export function braced(draft: Draft, at: ts.Node, members: string): string {
  const { pad } = draft.style(at);
  return `{${pad}${members}${pad}}`;
}

function spell(draft: Draft, { key, source, access }: Entry, at: ts.Node): string[] {
  const value = draft.imports.spell(source, at);
  if (access === 'copy') return [value === key ? key : `${key}: ${value}`];
  const { semicolon } = draft.style(at);
  const getter = `get ${key}() { return ${value}${semicolon} }`;
  const given = value === 'value' ? 'next' : 'value';
  return access === 'read' ? [getter] : [getter, `set ${key}(${given}) { ${value} = ${given}${semicolon} }`];
}

function hasEntry(code: Code, { properties }: ts.ObjectLiteralExpression, { key, source, access }: Entry): boolean {
  const namesakes = properties.filter((property) => nameOf(property) === key);
  const reader = namesakes.find((property) => access === 'copy' || ts.isGetAccessor(property));
  const value = reader && valueOf(reader);
  return !!value && sameExpression(code, value, source) && (access !== 'write' || namesakes.some(ts.isSetAccessor));
}

function valueOf(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isGetAccessor(property) && isFunction(property) ? soleExpression(property) : undefined;
}
