import ts from 'typescript';
import type { Code } from '../code/code';
import { firstEarlyField, membersRunBy } from '../hazards/construction';
import { isEffectFree } from '../hazards/side-effects';
import { refuse } from '../refusal';
import {
  constructorOf,
  definesFields,
  extendsClause,
  initialisedFields,
  isParameterProperty,
  type ClassNode,
  type InitialisedField,
} from '../../syntax/classes';
import { referencesIn, unwrap } from '../../syntax/expressions';
import { isClosure } from '../../syntax/functions';
import { collect, contains, decoratorsOf, hasModifier, isJavaScript, nameOf } from '../../syntax/nodes';
import { takeForMoving } from '../text/blocks';
import type { Draft } from '../text/draft';
import { typeText } from '../text/types';

/**
 * Field initialisers run before the constructor has stored its arguments. Those that need the dependency move into the
 * constructor, and so does each later one that could notice being overtaken.
 */
export function fieldsToMove(
  code: Code,
  cls: ClassNode,
  nodes: readonly ts.Node[],
  keepsKeyOrder: boolean,
): InitialisedField[] {
  const first = firstEarlyField(code, cls, nodes);
  if (!first) return [];
  const later = initialisedFields(cls).filter((field) => field.pos >= first.pos);
  const stays = ({ initializer }: InitialisedField): boolean =>
    isClosure(unwrap(initializer)) || (!initializer.getText().includes('this') && isEffectFree(code, initializer));
  const active = later.filter((field) => field === first || !stays(field));
  const overtaken = (field: InitialisedField): boolean => {
    const reach = membersRunBy(
      code,
      cls,
      active.filter((each) => each.pos < field.pos).map((each) => each.initializer),
    );
    return reach.anything || reach.names.has(nameOf(field) ?? '');
  };
  const reordersKeys = keepsKeyOrder && !definesFields(code.optionsAt(cls));
  return later.filter((field) => reordersKeys || active.includes(field) || overtaken(field));
}

/** Refuses fields that cannot move, and returns the caveats of moving the rest. `parameters` are the constructor's. */
export function guardMoves(
  code: Code,
  cls: ClassNode,
  fields: readonly InitialisedField[],
  parameters: readonly string[],
): string[] {
  if (!fields.length) return [];
  const constructor = constructorOf(cls);
  const locals = constructor
    ? collect(constructor, isLocalDeclaration, (node) => node.parent !== constructor && ts.isFunctionLike(node.parent))
    : [];
  const hiding = new Set([...parameters, ...locals.map(nameOf)]);
  for (const field of fields) {
    const moves = `The initialiser of ${field.name.getText()} would have to move into the constructor, but`;
    if (
      !ts.isMemberName(field.name) ||
      decoratorsOf(field).length ||
      hasModifier(field, ts.SyntaxKind.AccessorKeyword)
    ) {
      refuse(`${moves} it is decorated or computed.`, 'Use a static seam instead.');
    }
    const isFree = (name: ts.Identifier): boolean =>
      !code.references.localSymbolOf(name)?.declarations?.some((d) => contains(field, d));
    const hidden = referencesIn(field.initializer).find((name) => hiding.has(name.text) && isFree(name));
    if (hidden) refuse(`${moves} another ${hidden.text} is in scope there.`, 'Rename that one, or use a static seam.');
  }
  const own = constructor?.parameters ?? [];
  const eagerDefault = extendsClause(cls)
    ? undefined
    : own.find(({ initializer }) => initializer && !isEffectFree(code, initializer) && !isClosure(initializer));
  const { names } = membersRunBy(
    code,
    cls,
    fields.map((field) => field.initializer),
  );
  const seen = definesFields(code.optionsAt(cls))
    ? own.find((each) => isParameterProperty(each) && names.has(nameOf(each) ?? ''))
    : undefined;
  const parameter = eagerDefault ?? seen;
  return parameter
    ? [
        `Field initialisers move into the constructor, and then run after the parameter ${parameter.name.getText()} is set.`,
      ]
    : [];
}

/** Takes the initialisers off the fields, and returns them as statements. */
export function moveFields(draft: Draft, fields: readonly InitialisedField[]): string[] {
  return fields.map((field) => {
    const { checker } = draft.code;
    const value = takeForMoving(draft, field.initializer);
    const type =
      field.type || isJavaScript(field)
        ? undefined
        : typeText(draft, checker.getTypeAtLocation(field.name), field, 100);
    const start = (field.type ?? field.questionToken ?? field.name).end;
    const comments = /\/\*[^]*\*\/|\/\/.*\r?\n\s*/.exec(
      field.getSourceFile().text.slice(start, field.initializer.getStart()),
    )?.[0];
    draft.replaceRange(field, start, field.end - (field.getText().endsWith(';') ? 1 : 0), type ? `: ${type}` : '');
    return `this.${field.name.getText()} = ${comments ? `${comments} ` : ''}${value}${draft.style(field).semicolon}`;
  });
}

function isLocalDeclaration(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node)
  );
}
