import ts from 'typescript';
import { freezesArgument } from '../known/questions/values';
import { isInvocation, unwrapAwaited } from '../syntax/expressions';
import { functionInProperty, invokedFunction, isClosure } from '../syntax/functions';
import { memberName } from '../syntax/names';
import { readAnnotation } from './annotations';
import { readTerm, readValue } from './expressions';
import { isChain, UNKNOWN, type Member, type Slot, type Storage, type Term, type Unit, type Use } from './facts';
import { holdsDefault } from './handovers';
import { classLiteral, readClassLiteral } from './objects';
import { holdsDefaultDependencies, sharedSeamLiteral } from './seams';
import { declare, inUnit, rangeOf, readsSince, record, variableStorage, type Place } from './place';

interface Binding {
  readonly storage: Storage;
  readonly hoisted?: boolean;
  readonly declared?: Slot[];
}

/** Declares the variables of a list. `element` is the value that a `for...of` loop gives them. */
export function readVariables(list: ts.VariableDeclarationList, place: Place, element?: Term): Slot[] {
  const declared: Slot[] = [];
  const inLoop = !ts.isVariableStatement(list.parent);
  const hoisted = !(list.flags & ts.NodeFlags.BlockScoped);
  const binding = { storage: inLoop ? 'local' : variableStorage(place), hoisted, declared } as const;
  for (const node of list.declarations) {
    const { name, initializer } = node;
    if (!ts.isIdentifier(name)) {
      const source = initializer && readTerm(unwrapAwaited(initializer), place);
      if (source && isChain(source)) record(source, 'alias', place);
      bindPattern(name, source ?? element ?? UNKNOWN, place, binding);
      continue;
    }
    const slot = declare(name, binding.storage, place, hoisted);
    declared.push(slot);
    slot.annotation ??= readAnnotation(node.type, place);
    const body = list.declarations.length === 1 && !inLoop ? list.parent : node;
    const before = place.walk.uses.length;
    const inner = placeOfValue(node, place);
    const value = initializer ? readDefinition(initializer, name.text, name, body, inner, 'alias') : element;
    if (value) initialise(slot, value);
    slot.reads ??= readsSince(before, place);
  }
  return declared;
}

/** The default of a token, of a context or of several objects of dependencies is injected, as that of a parameter is. */
function placeOfValue(variable: ts.VariableDeclaration, place: Place): Place {
  const isDefault = holdsDefault(variable, place.walk.handedOver) || holdsDefaultDependencies(variable);
  return place.routine.once && isDefault ? { ...place, injected: true } : place;
}

export function initialise(slot: Slot, value: Term): void {
  if (slot.initial) (slot.assigned ??= []).push(value);
  else slot.initial = value;
  if (value.kind === 'definition' && slot.storage === 'module') value.definition.keptIn = slot;
}

/** Reads a named value. In top-level code, one that holds code of its own becomes a consumer. */
export function readDefinition(
  node: ts.Expression,
  name: string,
  at: ts.Node,
  body: ts.Node,
  place: Place,
  mode: Use['mode'],
): Term {
  if (!place.routine.once) return readValue(node, place, mode, name);
  const value = sharedSeamLiteral(node, place) ?? unfrozen(node);
  const literal = classLiteral(value);
  const type = literal ? 'class' : unitType(value);
  const inner = type ? inUnit(name, at, body, type, place) : place;
  if (literal) return { kind: 'definition', definition: readClassLiteral(literal, name, at, inner) };
  return readValue(value, inner, mode, name);
}

function unfrozen(node: ts.Expression): ts.Expression {
  const value = unwrapAwaited(node);
  if (!ts.isCallExpression(value) || !value.arguments[0]) return value;
  return freezesArgument(value.expression.getText()) ? unwrapAwaited(value.arguments[0]) : value;
}

function unitType(value: ts.Expression): Unit['type'] | undefined {
  return ts.isClassExpression(value) ? 'class' : holdsCode(value) ? 'function' : undefined;
}

function holdsCode(node: ts.Expression): boolean {
  const value = unwrapAwaited(node);
  if (isClosure(value) || ts.isClassExpression(value)) return true;
  if (ts.isArrayLiteralExpression(value)) return value.elements.some(holdsCode);
  if (ts.isObjectLiteralExpression(value)) {
    return value.properties.some(
      (it) => functionInProperty(it) ?? (ts.isPropertyAssignment(it) && holdsCode(it.initializer)),
    );
  }
  if (ts.isCallExpression(value) && invokedFunction(value)) return true;
  return isInvocation(value) && (value.arguments ?? []).some(holdsCode);
}

export function bindPattern(pattern: ts.BindingPattern, of: Term, place: Place, binding: Binding): void {
  for (const element of pattern.elements) {
    if (ts.isOmittedExpression(element)) continue;
    const first = place.walk.uses.length;
    const property = element.propertyName ?? (ts.isIdentifier(element.name) ? element.name : undefined);
    if (property && ts.isComputedPropertyName(property)) readValue(property.expression, place);
    const name = property && ts.isObjectBindingPattern(pattern) ? memberName(property) : undefined;
    const member: Member = {
      kind: 'member',
      ...rangeOf(element, place),
      of,
      name,
      unit: place.unit,
      destructured: true,
    };
    let value: Term = element.dotDotDotToken ? UNKNOWN : member;
    if (name && !element.dotDotDotToken) record(member, 'alias', place);
    if (element.initializer) {
      const { uses, fallbacks } = place.walk;
      const before = uses.length;
      value = { kind: 'either', options: [value, readValue(element.initializer, place)] };
      fallbacks.push({ tested: member, uses: uses.slice(before) });
    }
    if (!ts.isIdentifier(element.name)) {
      bindPattern(element.name, value, place, binding);
      continue;
    }
    const slot = declare(element.name, binding.storage, place, binding.hoisted);
    binding.declared?.push(slot);
    slot.reads = readsSince(first, place);
    initialise(slot, value);
  }
}
