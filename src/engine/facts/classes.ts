import ts from 'typescript';
import { extendsClause, isPrivate, isStatic } from '../syntax/classes';
import { unwrapAwaited } from '../syntax/expressions';
import { isClosure } from '../syntax/functions';
import { memberName } from '../syntax/names';
import { hasModifier } from '../syntax/nodes';
import { declareTypeParameters, readAnnotation } from './annotations';
import { readValue } from './expressions';
import type { Definition, Receiver, Routine, Slot, Term } from './facts';
import { inRoutine, readFunction, readSignatureAndBody } from './functions';
import { declare, inBlock, memberSlot, newDefinition, newRoutine, rangeOf, readsSince, type Place } from './place';
import { isSpelledSeam, markSeam, namesDependencies, seamForm } from './seams';
import { readStatements } from './statements';

export function readClass(node: ts.ClassLikeDeclaration, name: string, outer: Place): Definition {
  const place = { ...inBlock(outer), namespace: undefined };
  const definition = newDefinition('class', node.name?.text ?? name, rangeOf(node.name ?? node, place), place);
  place.walk.facts.classes.push(definition);
  if (node.name && ts.isClassExpression(node))
    declare(node.name, 'binding', place).initial = { kind: 'definition', definition };
  declareTypeParameters(node.typeParameters, place);
  definition.decorators = readDecorators(node, place);
  const base = extendsClause(node);
  if (base) definition.base = readValue(base.expression, place, 'extend');
  const construction = newRoutine('constructor', { definition, side: 'instance' }, place);
  definition.routine = construction;
  const statics: Place = { ...place, receiver: { definition, side: 'static' } };
  const instances = inRoutine(construction, place);
  for (const member of node.members) {
    readDecorators(member, place);
    if (ts.isConstructorDeclaration(member)) readConstructor(member, definition, inRoutine(construction, place));
    else if (ts.isClassStaticBlockDeclaration(member)) readStatements(member.body.statements, inBlock(statics));
    else if (isStatic(member)) readMember(member, definition, statics, place);
    else readMember(member, definition, instances, place);
  }
  return definition;
}

function readDecorators(node: ts.Node, place: Place): Term[] | undefined {
  return (node as ts.HasDecorators).modifiers
    ?.filter(ts.isDecorator)
    .map(({ expression }) => readValue(expression, place));
}

function readConstructor(node: ts.ConstructorDeclaration, definition: Definition, place: Place): void {
  if (!node.body) return;
  readSignatureAndBody(node, place);
  node.parameters.forEach((parameter, index) => {
    const slot = place.routine.parameters[index];
    if (!slot || !ts.isParameterPropertyDeclaration(parameter, node)) return;
    const field = memberSlot(definition, 'instance', slot.name, slot.at);
    field.initial = { kind: 'name', ...slot.at, name: slot.name, slot };
    field.writable = isWritable(parameter);
    field.hidden = isPrivate(parameter);
  });
}

/** `initialising` is where a field's initialiser runs. Methods and arrow fields run later, from `declaring`. */
function readMember(node: ts.ClassElement, definition: Definition, initialising: Place, declaring: Place): void {
  if (!node.name) return;
  const { receiver } = initialising;
  const name = memberName(node.name) ?? `[${node.pos}]`;
  const slot = memberSlot(definition, receiver.side, name, rangeOf(node.name, declaring));
  if (!ts.isPropertyDeclaration(node)) {
    readMethod(node as ts.FunctionLikeDeclaration, slot, receiver, declaring);
    return;
  }
  slot.annotation = readAnnotation(node.type, declaring);
  slot.writable = isWritable(node);
  slot.hidden = isPrivate(node);
  if (!node.initializer) return;
  const value = unwrapAwaited(node.initializer);
  const before = declaring.walk.uses.length;
  const isSpelled = (slot.writable || namesDependencies(name)) && isSpelledSeam(node);
  const injected = isSpelled || declaring.injected;
  slot.initial = isClosure(value)
    ? { kind: 'definition', definition: readFunction(value, name, { ...declaring, receiver, injected }, { receiver }) }
    : readValue(value, isSpelled ? { ...initialising, injected } : initialising, 'read', name);
  slot.reads = readsSince(before, initialising);
  if (slot.initial.kind === 'definition' && slot.storage === 'static') slot.initial.definition.keptIn = slot;
  if (slot.writable || isSpelled) markSeam(slot, isSpelled ? 'provider' : seamForm(value), declaring);
}

export function readMethod(
  node: ts.FunctionLikeDeclaration,
  slot: Slot,
  receiver: Receiver,
  place: Place,
): Routine | undefined {
  if (!node.body) return undefined;
  const definition = readFunction(node, slot.name, place, { receiver });
  if (ts.isGetAccessor(node)) slot.getter = definition.routine;
  else if (ts.isSetAccessor(node)) slot.setter = definition.routine;
  else slot.initial = { kind: 'definition', definition };
  return definition.routine;
}

function isWritable(node: ts.PropertyDeclaration | ts.ParameterDeclaration): boolean {
  return !isPrivate(node) && !hasModifier(node, ts.SyntaxKind.ReadonlyKeyword);
}
