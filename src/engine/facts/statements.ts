import ts from 'typescript';
import { nameOfFile } from '../syntax/names';
import { hasModifier } from '../syntax/nodes';
import { readClass } from './classes';
import { readValue } from './expressions';
import { definitionOf, PRIMITIVE, UNKNOWN, type Slot, type Term } from './facts';
import { readFunction } from './functions';
import { exportSlots, readAmbientDeclaration, readModuleStatement } from './modules';
import { declare, inBlock, inUnit, newDefinition, newSlot, rangeOf, variableStorage, type Place } from './place';
import { bindPattern, readVariables } from './variables';
import { readTarget } from './writes';

export function readStatements(statements: readonly ts.Statement[], place: Place): void {
  for (const statement of statements) readStatement(statement, place);
}

function readStatement(node: ts.Node, place: Place): void {
  if (ts.isExpressionStatement(node)) readValue(node.expression, place);
  else if (ts.isBlock(node)) readStatements(node.statements, inBlock(place));
  else if (ts.isReturnStatement(node)) {
    if (node.expression) place.routine.returns.push(readValue(node.expression, place));
  } else if (ts.isThrowStatement(node)) place.walk.handedOn.push(readValue(node.expression, place));
  else if (!readDeclaringStatement(node, place)) readControlFlow(node, place);
}

/** Reads a statement that declares, imports or exports. False for any other statement. */
function readDeclaringStatement(node: ts.Node, place: Place): boolean {
  if (place.routine.once && (readAmbientDeclaration(node, place) || readModuleStatement(node, place))) return true;
  if (ts.isVariableStatement(node)) exportSlots(node, readVariables(node.declarationList, place), place);
  else if (ts.isVariableDeclarationList(node)) readVariables(node, place);
  else if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) readDeclaration(node, place);
  else if (ts.isModuleDeclaration(node)) readNamespace(node, place);
  else if (ts.isEnumDeclaration(node)) readEnum(node, place);
  else return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return true;
}

function readControlFlow(node: ts.Node, place: Place): void {
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) readLoop(node, inBlock(place));
  else if (ts.isCatchClause(node)) readCatch(node, inBlock(place));
  else if (ts.isLabeledStatement(node)) readStatement(node.statement, place);
  else if (!ts.isBreakOrContinueStatement(node)) {
    const inner = ts.isForStatement(node) || ts.isCaseBlock(node) ? inBlock(place) : place;
    ts.forEachChild(node, (child) => {
      if (ts.isExpression(child)) readValue(child, inner);
      else readStatement(child, inner);
    });
  }
}

function readEnum(node: ts.EnumDeclaration, place: Place): void {
  const slot = declare(node.name, variableStorage(place), place);
  slot.initial = PRIMITIVE;
  exportSlots(node, [slot], place);
}

function readDeclaration(node: ts.FunctionDeclaration | ts.ClassDeclaration, outer: Place): void {
  const isClass = ts.isClassDeclaration(node);
  if (!isClass && !node.body) return;
  const name = node.name?.text ?? nameOfFile(outer.walk.facts.file);
  const at = node.name ?? node.modifiers?.at(-1) ?? node;
  const place = inUnit(name, at, node, isClass ? 'class' : 'function', outer);
  const slot: Slot = node.name
    ? declare(node.name, variableStorage(place), place, !isClass && place.walk.javascript)
    : newSlot(name, rangeOf(at, place), 'module', place.unit);
  slot.initial = {
    kind: 'definition',
    definition: isClass ? readClass(node, name, place) : readFunction(node, name, place),
  };
  slot.initial.definition.keptIn = slot;
  exportSlots(node, [slot], place);
}

function readNamespace(node: ts.ModuleDeclaration, place: Place): void {
  if (!ts.isIdentifier(node.name) || !node.body) return;
  const slot = declare(node.name, 'module', place);
  const namespace = definitionOf(slot) ?? newDefinition('namespace', slot.name, slot.at, place);
  slot.initial = { kind: 'definition', definition: namespace };
  if (ts.isModuleDeclaration(node.parent) || hasModifier(node, ts.SyntaxKind.ExportKeyword)) {
    const exports = place.namespace ? (place.namespace.statics ??= new Map()) : place.walk.facts.exports;
    exports.set(slot.name, slot);
  }
  const inner: Place = { ...place, namespace, scope: { parent: place.scope, hoists: true } };
  if (ts.isModuleBlock(node.body)) readStatements(node.body.statements, inner);
  else readStatement(node.body, inner);
}

function readLoop(node: ts.ForInOrOfStatement, place: Place): void {
  const of = readValue(node.expression, place);
  const element: Term = ts.isForOfStatement(node)
    ? { kind: 'member', ...rangeOf(node.expression, place), of, unit: place.unit, destructured: true }
    : PRIMITIVE;
  if (ts.isVariableDeclarationList(node.initializer)) readVariables(node.initializer, place, element);
  else readTarget(node.initializer, element, place);
  readStatement(node.statement, place);
}

function readCatch(node: ts.CatchClause, place: Place): void {
  const name = node.variableDeclaration?.name;
  if (name && ts.isIdentifier(name)) declare(name, 'local', place);
  else if (name) bindPattern(name, UNKNOWN, place, { storage: 'local' });
  readStatements(node.block.statements, place);
}
