import ts from 'typescript';
import { componentFormatOf } from '../known/questions/components';
import { scriptOf, UNKNOWN_NAME, type Component } from '../syntax/components';
import { nameOfFile } from '../syntax/names';
import { declaredNamesOf } from '../syntax/top-level';
import { defaultsIn } from './component-defaults';
import { readValue } from './expressions';
import type { Unit } from './facts';
import { inRoutine } from './functions';
import { declare, newDefinition, newRoutine, newSlot, type Place } from './place';
import { readStatements } from './statements';

/** A component is one function: its instance script, its options and its markup run for each instance. */
export function readComponent(component: Component, module: Place): void {
  const { source, facts, uses } = module.walk;
  const written = source.statements.filter(scriptOf);
  const instance = written.filter((each) => scriptOf(each)?.isInstance && !ts.isImportDeclaration(each));
  const options = written.filter(ts.isExportAssignment).find(({ expression }) => !ts.isIdentifier(expression));
  const rest = written.filter((statement) => statement !== options && !instance.includes(statement));
  readStatements(rest, module);
  if (facts.exports.has('default') && !instance.length) return;

  const inside = enterComponent(component, module);
  const before = uses.length;
  if (options) readValue(options.expression, inRoutine(inside.routine, { ...inside, scope: module.scope }));
  declareReactiveVariables(instance, inside);
  readStatements(instance, inside);
  const supplied = newSlot(UNKNOWN_NAME, inside.unit.at, 'parameter', inside.unit, undefined, inside.routine);
  (inside.scope.names ??= new Map()).set(UNKNOWN_NAME, supplied);
  for (const expression of component.expressions) {
    readValue(expression, inside, component.tags.has(expression) ? 'render' : 'read');
  }
  const defaults = [...instance, ...(options ? [options] : [])].flatMap(defaultsIn);
  for (const use of uses.slice(before)) {
    use.injected ||= defaults.some(({ pos, end }) => pos <= use.term.start && use.term.end <= end);
  }
}

function enterComponent({ scripts, text }: Component, module: Place): Place {
  const { facts, units } = module.walk;
  const name = nameOfFile(facts.file);
  const script = scripts.find(({ isInstance }) => isInstance) ?? scripts[0];
  const at = script ? { start: script.tag, end: script.start } : { start: 0, end: 0 };
  const key = units.has(name) ? `${name}~component` : name;
  const unit: Unit = { file: facts.file, key, name, type: 'function', at, body: { start: 0, end: text.length } };
  facts.units.push(unit);
  const place = { ...module, unit };
  const definition = newDefinition('function', name, at, place);
  definition.routine = newRoutine(name, { definition, side: 'instance' }, place);
  definition.keptIn = newSlot(name, at, 'module', unit);
  definition.keptIn.initial = { kind: 'definition', definition };
  facts.exports.set('default', definition.keptIn);
  return inRoutine(definition.routine, place);
}

function declareReactiveVariables(statements: readonly ts.Statement[], place: Place): void {
  const label = componentFormatOf(place.walk.facts.file)?.reactiveLabel;
  const names = statements.filter(ts.isLabeledStatement).flatMap((statement) => declaredNamesOf(statement, label));
  for (const name of names) if (!place.scope.parent?.names?.has(name.text)) declare(name, 'local', place);
}
