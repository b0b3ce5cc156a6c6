import ts from 'typescript';
import { isNull } from '../../code/accessor-trace';
import type { Code } from '../../code/code';
import { statementOf } from '../../code/references';
import { refuse } from '../../refusal';
import { isPublic, isStatic } from '../../../syntax/classes';
import { dottedName, isAssignment, isThis, isWriteTarget, unwrap } from '../../../syntax/expressions';
import { enclosingFunction, labelOf } from '../../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf, some, where } from '../../../syntax/nodes';
import { insertInto } from '../../text/blocks';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { docComment, parameterTag } from '../../text/jsdoc';
import { appendToList, parameterList } from '../../text/lists';
import { freeName, isFreeIn, isFreeMember, pascal } from '../../text/names';
import { inScope } from '../../code/origins';
import { indentOf } from '../../text/style';
import { operand, typeText } from '../../text/types';
import { removeModifier } from '../removal';
import { usesOf, type Singleton } from './singleton';

export interface ResetHook {
  readonly name: string;
  write(draft: Draft): void;
}

/** A function beside the accessor that fills the slot with what it is given, or else as a fresh start would. */
export function openResetHook(code: Code, singleton: Singleton): ResetHook {
  const { accessor, owner, slot, lazy, label, created } = singleton;
  const source = accessor.getSourceFile();
  const existing = slot && usesOf(code, slot).find((use) => isInResetHook(use, singleton));
  if (existing) {
    refuse(
      `${label} can be reset already, by ${labelOf(enclosingFunction(existing) ?? existing)} in ${where(existing)}.`,
      'Call that.',
    );
  }
  if (!lazy && some(created, ts.isAwaitExpression, ts.isFunctionLike)) {
    refuse(`Making ${label} awaits something, which a hook cannot repeat.`, 'Inject it instead.');
  }
  if (slot && ts.isVariableDeclaration(slot) && !lazy) guardVariable(code, slot, label);
  const base = nameOf(accessor)?.replace(/^get(?=[A-Z])/, '') ?? label;
  const name = owner
    ? freeName(['resetInstance', 'resetForTests'], (each) => isFreeMember(code, each, owner, 'static'))
    : freeName([`reset${pascal(base)}`], (each) => isFreeIn(code, each, source) && !inScope(code, each, source));
  const exporter = owner ? undefined : exporterBeside(code, accessor, name);
  return {
    name,
    write(draft) {
      const text = hookText(draft, singleton, name, !exporter && ts.isExternalModule(source));
      if (owner) insertInto(draft, owner, singleton.fn ? accessor : lastFieldOrConstructor(owner), text, true);
      else insertInto(draft, source, statementOf(accessor), text, true);
      exporter?.(draft);
      if (slot && !lazy) makeAssignable(draft, slot);
    },
  };
}

function isInResetHook(use: ts.Node, { accessor }: Singleton): boolean {
  const fn = enclosingFunction(use);
  if (!fn || !isWriteTarget(use) || contains(accessor, use) || !ts.isBlock(fn.body)) return false;
  const isOpen = ts.isClassElement(fn) ? isStatic(fn) && isPublic(fn) : hasModifier(fn, ts.SyntaxKind.ExportKeyword);
  return isOpen && fn.body.statements.length === 1;
}

function guardVariable(code: Code, slot: ts.VariableDeclaration, label: string): void {
  const source = slot.getSourceFile();
  const name = nameOf(slot) ?? '';
  const copy = code
    .named(name, source)
    .find(({ parent }) => ts.isExportAssignment(parent) || isCommonJsExport(parent) || isCommonJsExport(parent.parent));
  if (copy) {
    refuse(
      `${where(copy)} exports a copy of ${name}, so its users would never see a new ${label}.`,
      'Export a function that returns it, or inject it.',
    );
  }
  if (ts.isVariableDeclarationList(slot.parent) && slot.parent.declarations.length > 1) {
    refuse(`${name} shares its declaration with other constants.`, 'Give it a statement of its own first.');
  }
}

function isCommonJsExport(node: ts.Node): boolean {
  const assignment = ts.isObjectLiteralExpression(node) ? node.parent : node;
  return isAssignment(assignment) && /^(module\.)?exports\b/.test(dottedName(assignment.left) ?? '');
}

/** Exports the hook in a CommonJS module, as the accessor is. */
function exporterBeside(code: Code, accessor: ts.Node, name: string): ((draft: Draft) => void) | undefined {
  const source = accessor.getSourceFile();
  if (ts.isExternalModule(source)) return undefined;
  const mention = usesOf(code, accessor).find(
    ({ parent }) => isCommonJsExport(parent) || isCommonJsExport(parent.parent),
  );
  if (!mention) return undefined;
  const object = mention.parent.parent;
  if (ts.isObjectLiteralExpression(object)) {
    return (draft) => appendToList(draft, object.properties, object, object.end - 1, [name]);
  }
  const target = /^exports\./.test(object.getText()) ? 'exports' : 'module.exports';
  return (draft) => insertInto(draft, source, object, `${target}.${name} = ${name}${draft.style(source).semicolon}`);
}

function lastFieldOrConstructor(cls: ts.ClassLikeDeclaration): ts.Node | undefined {
  return cls.members.findLast((member) => ts.isPropertyDeclaration(member) || ts.isConstructorDeclaration(member));
}

function makeAssignable(draft: Draft, slot: ts.PropertyDeclaration | ts.VariableDeclaration): void {
  if (ts.isPropertyDeclaration(slot)) return removeModifier(draft, slot, ts.SyntaxKind.ReadonlyKeyword);
  const keyword = slot.parent.getFirstToken();
  if (keyword?.kind === ts.SyntaxKind.ConstKeyword) draft.replace(keyword, 'let');
}

function hookText(draft: Draft, singleton: Singleton, name: string, exported: boolean): string {
  const { accessor, owner, lazy, slotName, created } = singleton;
  const style = draft.style(accessor);
  const typed = !isJavaScript(accessor);
  const parameter = freeName(
    ['instance', 'replacement'],
    (each) => each !== slotName && isFreeIn(draft.code, each, created),
  );
  const type = instanceType(draft, singleton);
  const signature = lazy
    ? `${parameter}${typed ? `?: ${type}` : ''}`
    : `${parameter}${typed ? `: ${type}` : ''} = ${draft.imports.spell(created, accessor)}`;
  const head = owner ? `${typed ? style.publicKeyword : ''}static ` : `${exported ? 'export ' : ''}function `;
  const summary = lazy
    ? 'For tests: replaces the instance, or forgets it so that the next use creates a new one.'
    : 'For tests: replaces the instance, by default with a new one.';
  return [
    docComment([summary, ...(style.jsDoc ? [parameterTag(type, `[${parameter}]`)] : [])]),
    `${parameterList(draft, accessor, head + RENAME_HERE + name, [signature], indentOf(accessor))}${typed ? ': void' : ''} {`,
    `${style.indent}${slotName} = ${lazy ? valueFor(draft, singleton, parameter, type) : parameter}${style.semicolon}`,
    '}',
  ].join('\n');
}

function instanceType(draft: Draft, { slot, created, accessor, slotName }: Singleton): string {
  const written = slot?.type;
  const parts = written && (ts.isUnionTypeNode(written) ? [...written.types] : [written]);
  const present = parts?.map((part) => part.getText()).filter((text) => !/^(null|undefined)$/.test(text));
  if (present?.length) return present.join(' | ');
  const type = draft.code.checker.getTypeAtLocation(created).getNonNullableType();
  const made = unwrap(created);
  const named = ts.isNewExpression(made) && !some(made, isThis) ? dottedName(made.expression) : undefined;
  return typeText(draft, type, accessor) ?? named ?? `NonNullable<typeof ${slotName}>`;
}

/** The slot is emptied to the value that it starts with, since that is what the accessor tests for. */
function valueFor(draft: Draft, singleton: Singleton, parameter: string, type: string): string {
  const { slot, accessor } = singleton;
  const startsNull = startsAsNull(singleton);
  const value = startsNull ? `${parameter} ?? null` : parameter;
  if (isJavaScript(accessor)) return draft.exact ? `/** @type {*} */ (${value})` : value;
  if (draft.exact) return `${startsNull ? `(${value})` : value} as ${type}`;
  if (slot && !startsNull) allowUndefined(draft, slot);
  return value;
}

function startsAsNull({ slot, reading }: Singleton): boolean {
  if (!slot) return !!reading?.testsForNull;
  return !!slot.initializer && some(slot.initializer, isNull);
}

function allowUndefined(draft: Draft, slot: ts.PropertyDeclaration | ts.VariableDeclaration): void {
  const options = draft.code.optionsAt(slot);
  if (!slot.type || !(options.strictNullChecks ?? options.strict ?? true)) return;
  const written = slot.type.getText();
  const isOptional = ts.isPropertyDeclaration(slot) && slot.questionToken && !options.exactOptionalPropertyTypes;
  if (isOptional || /\b(undefined|any|unknown)\b/.test(written)) return;
  if (slot.exclamationToken) draft.replace(slot.exclamationToken, '');
  draft.replace(slot.type, `${ts.isUnionTypeNode(slot.type) ? written : operand(written)} | undefined`);
}
