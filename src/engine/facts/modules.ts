import ts from 'typescript';
import { isGlobalInterface } from '../known/questions/globals';
import { unwrapAwaited } from '../syntax/expressions';
import { functionInProperty } from '../syntax/functions';
import { memberName, nameOfFile } from '../syntax/names';
import { hasModifier } from '../syntax/nodes';
import { readAnnotation, readEntity } from './annotations';
import { readTerm } from './expressions';
import { UNKNOWN, type Slot, type Term } from './facts';
import { readFunction } from './functions';
import { declare, inUnit, nameTerm, newSlot, rangeOf, readsSince, type Place } from './place';
import { initialise, readDefinition } from './variables';

/** Reads an import or export statement. False for any other statement. */
export function readModuleStatement(node: ts.Node, place: Place): boolean {
  if (ts.isImportDeclaration(node)) readImport(node, place);
  else if (ts.isExportDeclaration(node)) readExportList(node, place);
  else if (ts.isImportEqualsDeclaration(node)) readImportEquals(node, place);
  else if (!ts.isExportAssignment(node)) return false;
  else {
    const { facts } = place.walk;
    const slot = exportValue(nameOfFile(facts.file), node.expression, node.getFirstToken() ?? node, node, place);
    if (node.isExportEquals) facts.exported = slot;
    else facts.exports.set('default', slot);
  }
  return true;
}

export function exportSlots(node: ts.Node, slots: readonly Slot[], place: Place): void {
  // What a component's instance exports is a prop or a member of it.
  if (!hasModifier(node, ts.SyntaxKind.ExportKeyword) || !place.routine.once) return;
  const exports = place.namespace ? (place.namespace.statics ??= new Map()) : place.walk.facts.exports;
  const isDefault = hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  for (const slot of slots) exports.set(isDefault ? 'default' : slot.name, slot);
}

/** Reads `module.exports = ...` and `exports.name = ...`. Undefined for any other assignment. */
export function readCommonJsExport(
  names: readonly string[],
  node: ts.BinaryExpression,
  place: Place,
): Term | undefined {
  const path = names[0] === 'module' ? names.slice(1) : names;
  const [object, name, deeper] = path;
  if (object !== 'exports' || deeper || (path === names && !name)) return undefined;
  const { facts } = place.walk;
  const value = unwrapAwaited(node.right);
  place.walk.isModule = true;
  if (!name && ts.isObjectLiteralExpression(value)) {
    for (const property of value.properties) exportProperty(property, place);
    return UNKNOWN;
  }
  const ownName = ts.isFunctionExpression(value) || ts.isClassExpression(value) ? value.name?.text : undefined;
  const slot = exportValue(name ?? ownName ?? nameOfFile(facts.file), value, node.left, node, place);
  if (name) facts.exports.set(name, slot);
  else facts.exported = slot;
  return { kind: 'either', options: [{ kind: 'name', ...slot.at, name: slot.name, slot }] };
}

function exportProperty(node: ts.ObjectLiteralElementLike, place: Place): void {
  const { facts } = place.walk;
  if (ts.isSpreadAssignment(node)) {
    const spread = readDefinition(node.expression, '', node, node, place, 'read');
    if (spread.kind === 'module') facts.reexports.push(spread.specifier);
    return;
  }
  const name = memberName(node.name) ?? '';
  const body = functionInProperty(node);
  if (!body) {
    const value = ts.isPropertyAssignment(node) ? node.initializer : (node.name as ts.Identifier);
    facts.exports.set(name, exportValue(name, value, node.name, node, place));
    return;
  }
  const inner = inUnit(name, node.name, node, 'function', place);
  const slot = facts.exports.get(name) ?? newSlot(name, rangeOf(node.name, place), 'module', inner.unit);
  const definition = readFunction(body, name, inner, { receiver: { side: 'static', exportsOf: facts.file } });
  if (ts.isGetAccessor(body)) slot.getter = definition.routine;
  else if (ts.isSetAccessor(body)) slot.setter = definition.routine;
  else initialise(slot, { kind: 'definition', definition });
  facts.exports.set(name, slot);
}

function exportValue(name: string, node: ts.Expression, at: ts.Node, body: ts.Node, place: Place): Slot {
  const value = unwrapAwaited(node);
  const slot = newSlot(name, rangeOf(at, place), ts.isIdentifier(value) ? 'binding' : 'module', place.unit);
  const before = place.walk.uses.length;
  initialise(
    slot,
    ts.isIdentifier(value) ? readTerm(value, place) : readDefinition(value, name, at, body, place, 'alias'),
  );
  slot.reads = readsSince(before, place);
  return slot;
}

function specifierOf(node: ts.Expression | undefined, place: Place): string | undefined {
  if (!node || !ts.isStringLiteralLike(node)) return undefined;
  place.walk.facts.specifiers.add(node.text);
  return node.text;
}

function readImport(node: ts.ImportDeclaration, place: Place): void {
  const specifier = specifierOf(node.moduleSpecifier, place);
  if (specifier === undefined || !node.importClause) return;
  const from = place.walk.facts.file;
  const { name, namedBindings } = node.importClause;
  if (name) declare(name, 'binding', place).initial = { kind: 'export', specifier, from, name: 'default' };
  if (!namedBindings) return;
  if (ts.isNamespaceImport(namedBindings)) {
    declare(namedBindings.name, 'binding', place).initial = { kind: 'module', specifier, from, required: false };
    return;
  }
  for (const element of namedBindings.elements) {
    const { text } = element.propertyName ?? element.name;
    declare(element.name, 'binding', place).initial = { kind: 'export', specifier, from, name: text };
  }
}

function readImportEquals(node: ts.ImportEqualsDeclaration, place: Place): void {
  const slot = declare(node.name, 'binding', place);
  if (ts.isExternalModuleReference(node.moduleReference)) {
    const specifier = specifierOf(node.moduleReference.expression, place) ?? '';
    slot.initial = { kind: 'module', specifier, from: place.walk.facts.file, required: true };
  } else {
    slot.initial = readEntity(node.moduleReference, place);
  }
  exportSlots(node, [slot], place);
}

function readExportList(node: ts.ExportDeclaration, place: Place): void {
  const { facts } = place.walk;
  const from = facts.file;
  const specifier = specifierOf(node.moduleSpecifier, place);
  const bind = (name: ts.ModuleExportName, initial: Term): void => {
    const slot = newSlot(name.text, rangeOf(name, place), 'binding', place.unit);
    slot.initial = initial;
    facts.exports.set(name.text, slot);
  };
  if (!node.exportClause) {
    if (specifier !== undefined) facts.reexports.push(specifier);
  } else if (ts.isNamespaceExport(node.exportClause)) {
    bind(node.exportClause.name, { kind: 'module', specifier: specifier ?? '', from, required: false });
  } else {
    for (const element of node.exportClause.elements) {
      const local = element.propertyName ?? element.name;
      if (specifier !== undefined) bind(element.name, { kind: 'export', specifier, from, name: local.text });
      else if (ts.isIdentifier(local)) bind(element.name, nameTerm(local, place));
    }
  }
}

/** Reads a statement that declares what exists elsewhere. False for any other statement. */
export function readAmbientDeclaration(node: ts.Node, place: Place): boolean {
  const { source } = place.walk;
  const declares = source.isDeclarationFile || hasModifier(node, ts.SyntaxKind.DeclareKeyword);
  if (ts.isInterfaceDeclaration(node) && !ts.isExternalModule(source)) declareGlobals(node, place);
  else if (!declares || ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return false;
  else if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) declareGlobals(node, place);
  return true;
}

function declareGlobals(node: ts.Node, place: Place): void {
  const add = (name: ts.Node, type: ts.TypeNode | undefined): void => {
    if (!ts.isIdentifier(name)) return;
    const slot = newSlot(name.text, rangeOf(name, place), 'global', place.unit);
    slot.annotation = readAnnotation(type, place);
    slot.writable = ts.isVariableDeclaration(name.parent);
    place.walk.facts.globals.push(slot);
  };
  if (ts.isVariableStatement(node) && !(node.declarationList.flags & ts.NodeFlags.Const)) {
    for (const { name, type } of node.declarationList.declarations) add(name, type);
  } else if (ts.isInterfaceDeclaration(node) && isGlobalInterface(node.name.text)) {
    for (const member of node.members) if (ts.isPropertySignature(member)) add(member.name, member.type);
  } else if (ts.isModuleDeclaration(node) && node.flags & ts.NodeFlags.GlobalAugmentation) {
    if (node.body && ts.isModuleBlock(node.body))
      for (const inner of node.body.statements) declareGlobals(inner, place);
  }
}
