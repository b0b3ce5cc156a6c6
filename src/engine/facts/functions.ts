import ts from 'typescript';
import { declareTypeParameters, readAnnotation } from './annotations';
import { readValue } from './expressions';
import { UNKNOWN, type Definition, type Receiver, type Routine } from './facts';
import { declare, newDefinition, newRoutine, newSlot, rangeOf, type Place } from './place';
import { readStatements } from './statements';
import { bindPattern } from './variables';

export interface FunctionContext {
  readonly receiver?: Receiver;
  readonly runs?: 'once' | 'immediately';
}

export function readFunction(
  node: ts.FunctionLikeDeclaration,
  name: string,
  place: Place,
  context: FunctionContext = {},
): Definition {
  const ownName = ts.isFunctionExpression(node) ? node.name : undefined;
  const definition = newDefinition('function', name || (ownName?.text ?? ''), rangeOf(node.name ?? node, place), place);
  const receiver = ts.isArrowFunction(node) ? place.receiver : (context.receiver ?? { definition, side: 'instance' });
  definition.routine = newRoutine(definition.name, receiver, place, context.runs);
  const inside = inRoutine(definition.routine, place);
  if (ownName) declare(ownName, 'binding', inside).initial = { kind: 'definition', definition };
  readSignatureAndBody(node, inside);
  return definition;
}

export function inRoutine(routine: Routine, place: Place): Place {
  const scope = { parent: place.scope, names: undefined, hoists: true };
  return { ...place, scope, routine, receiver: routine.receiver, namespace: undefined };
}

export function readSignatureAndBody(node: ts.FunctionLikeDeclaration, place: Place): void {
  const { routine } = place;
  declareTypeParameters(node.typeParameters, place);
  for (const parameter of node.parameters) readParameter(parameter, place);
  routine.annotation = readAnnotation(node.type, place);
  if (!node.body) return;
  routine.onlyReturns = !ts.isBlock(node.body) || isLoneReturn(node.body);
  if (ts.isBlock(node.body)) readStatements(node.body.statements, place);
  else routine.returns.push(readValue(node.body, place));
}

function isLoneReturn({ statements }: ts.Block): boolean {
  return statements.length === 1 && statements.every(ts.isReturnStatement);
}

function readParameter(node: ts.ParameterDeclaration, place: Place): void {
  const { name } = node;
  if (ts.isIdentifier(name) && name.text === 'this') return;
  const at = rangeOf(name, place);
  const slot = ts.isIdentifier(name)
    ? declare(name, 'parameter', place)
    : newSlot('', at, 'parameter', place.unit, undefined, place.routine);
  place.routine.parameters.push(slot);
  slot.annotation = node.dotDotDotToken ? UNKNOWN : readAnnotation(node.type, place);
  if (node.initializer) slot.initial = readValue(node.initializer, { ...place, injected: true });
  if (!ts.isIdentifier(name)) bindPattern(name, { kind: 'name', ...at, name: '', slot }, place, { storage: 'local' });
}
