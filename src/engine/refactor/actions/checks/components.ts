import ts from 'typescript';
import type { Edit } from '../../../model/actions';
import { componentOf, scriptAround, scriptOf, type Component } from '../../../syntax/components';
import { isInType, isMemberAccess, isThis, outerReferencesIn, referencesIn } from '../../../syntax/expressions';
import { hasModifier, nodeAt } from '../../../syntax/nodes';
import { declaredNamesOf } from '../../../syntax/top-level';
import { UNKNOWN_MEMBER } from './error-codes';
import type { Compiled, Problem, Trial } from './trial';

const PLAIN_NAMES = /^[\w$.(): ]+$/;

/** The first thing that the compiler would accept in an edited component, and its framework would not. */
export function brokenComponent({ code, edits }: Trial, { source }: Compiled): Problem | undefined {
  const original = code.snapshot.file(source.fileName);
  const before = original && componentOf(original);
  const after = componentOf(source);
  if (!before || !after) return undefined;
  const own = edits.get(source.fileName) ?? [];
  const gap = before.gap ?? after.gap;
  const message = gap
    ? `The component cannot be checked, because ${gap}.`
    : (misplacedEdit(before, own) ?? changedMeaning(original, before, source, own));
  return message ? { source, start: Math.min(own[0]?.start ?? 0, after.text.length), message } : undefined;
}

/**
 * Whether an error comes from how a component is read. The compiler takes `$store` for the store, and in options that no
 * function types it takes `this` for the object that a method is written in.
 */
export function isMisreading(source: ts.SourceFile, { code, start = 0 }: ts.Diagnostic): boolean {
  const component = componentOf(source);
  if (!component) return false;
  const node = nodeAt(source, start);
  if (component.subscriptions.has(node)) return true;
  const { parent } = node;
  if (!UNKNOWN_MEMBER.includes(code)) return false;
  const exported = ts.findAncestor(parent, ts.isExportAssignment)?.expression;
  return !!exported && ts.isObjectLiteralExpression(exported) && isMemberAccess(parent) && isThis(parent.expression);
}

function misplacedEdit(component: Component, edits: readonly Edit[]): string | undefined {
  const { scripts, subscriptions } = component;
  const fits = (edit: Edit): boolean => !!scriptAround(scripts, edit) || onlyRenames(component, edit);
  if (!edits.every(fits)) return 'Its markup would have to change.';
  if (edits.some(({ text }) => /<\/script/i.test(text))) return 'The new text would end the script.';
  const touched = [...subscriptions].find((node) => isTouched(node, edits));
  return touched && `${touched.getText()} would no longer follow its store.`;
}

function isTouched(node: ts.Node, edits: readonly Edit[]): boolean {
  return edits.some(({ start, end }) => start < node.end && node.getStart() < end);
}

/** Such text needs no quoting, and ends no attribute or tag. */
function onlyRenames({ expressions, fixed }: Component, { start, end, text }: Edit): boolean {
  const around = expressions.find((node) => node.getStart() <= start && end <= node.end);
  return !!around && !fixed.has(around) && start < end && PLAIN_NAMES.test(text);
}

function changedMeaning(
  original: ts.SourceFile,
  before: Component,
  edited: ts.SourceFile,
  edits: readonly Edit[],
): string | undefined {
  const [oldNames, newNames] = [topLevelNames(original), topLevelNames(edited)];
  const captured = newNames.find((name) => !oldNames.includes(name) && before.hiddenNames.has(name));
  if (captured) return `${captured} would hide what the component calls by that name today.`;
  const staying = before.expressions.flatMap(referencesIn).filter((name) => !isTouched(name, edits));
  const inMarkup = new Set([...staying.map(({ text }) => text), ...before.implicitUses]);
  const lost = oldNames.find((name) => !newNames.includes(name) && inMarkup.has(name));
  if (lost) return `${lost} is still in use, and would no longer be declared.`;
  const unreachable = instanceNameInModule(edited);
  if (unreachable && !instanceNameInModule(original)) return `Its module script cannot see ${unreachable}.`;
  return instanceExports(edited) > instanceExports(original) ? 'Its instance script would gain an export.' : undefined;
}

/** A module script runs before any instance exists. Only the imports of the two scripts are shared. */
function instanceNameInModule({ statements }: ts.SourceFile): string | undefined {
  const instance = statements.filter((each) => scriptOf(each)?.isInstance && !ts.isImportDeclaration(each));
  const own = instance.flatMap((statement) => declaredNamesOf(statement)).map(({ text }) => text);
  const used = statements.filter((each) => scriptOf(each)?.isInstance === false).flatMap(outerReferencesIn);
  return used.find((name) => own.includes(name.text) && !isInType(name))?.text;
}

function topLevelNames({ statements }: ts.SourceFile): string[] {
  return statements.flatMap((statement) => declaredNamesOf(statement)).map(({ text }) => text);
}

function instanceExports({ statements }: ts.SourceFile): number {
  const isExport = (node: ts.Node): boolean =>
    hasModifier(node, ts.SyntaxKind.ExportKeyword) || ts.isExportDeclaration(node) || ts.isExportAssignment(node);
  return statements.filter((statement) => isExport(statement) && scriptOf(statement)?.isInstance).length;
}
