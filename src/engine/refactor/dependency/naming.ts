import { split } from 'change-case';
import ts from 'typescript';
import { factoryNamesOf, isGlobalObjectAlias, otherNamesOf, synonymsOfVerb } from '../../known/questions/injection';
import { isMemberAccess, lastName, unwrap } from '../../syntax/expressions';
import { nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';
import { camel, moduleWordOf, pascal, qualifiedName } from '../text/names';
import { habitualName } from './habits';
import { findingOn, harmOf } from './site';

/** Member names that say nothing without their owner. */
const VAGUE =
  /^_*(get|set|has|add|of|create|make|new|run|call|init|resolve|lookup|read|write|load|save|clear|reset|start|stop|on|off|emit|value|default|current|main|one|shared|singleton|promises|(get|shared|safe|default)?_?instance|safeGet|getDefault|getCurrent|getShared)$/i;

/** The first word of a name that asks a question. */
const QUESTION = /^(is|has|can|should|was|are|needs)(?=[A-Z])/;

/** What a value is, in a word: `db` for `Db.getInstance()`, `finder` for `Registry.get('finder')`. */
export function nounFor(expression: ts.Expression): string {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) return nounForResult(node);
  const name = lastName(node) ?? 'dependency';
  if (isMemberAccess(node) && (VAGUE.test(name) || !lastName(node))) return nounFor(node.expression);
  return isGlobalObjectAlias(name) ? 'globals' : camel(name);
}

function nounForResult(call: ts.CallExpression): string {
  const [key] = call.arguments;
  const [type] = call.typeArguments ?? [];
  const typeName = type && ts.isTypeReferenceNode(type) ? type.typeName.getText() : undefined;
  const named = [key && wordsOfKey(key), key && typeName].find((text) => text && /\p{L}{2}/u.test(text));
  const fetched = camel(nounFor(call.expression).replace(/^(get|the|use)(?=[A-Z])/, ''));
  if (!named) return fetched;
  const noun = camel(named.replace(/^I(?=[A-Z][a-z])|(?<=.)_?(KEY|TOKEN|Key|Token)$/g, ''));
  // `model('User')` gives no user, but what finds and stores them.
  return /^(model|repository|collection|table|queue)$/.test(fetched) ? qualifiedName(noun, fetched) : noun;
}

/** `Mailer` for `'Mailer'`, `TYPES.Mailer`, `Mailer.name` and `Symbol.for('Mailer')`. */
function wordsOfKey(key: ts.Expression): string | undefined {
  const node = unwrap(key);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isCallExpression(node)) return node.arguments[0] && wordsOfKey(node.arguments[0]);
  const name = lastName(node);
  return isMemberAccess(node) && /^(name|key|token|id)$/i.test(name ?? '') ? wordsOfKey(node.expression) : name;
}

/** The natural name first. A parameter cannot have the name that its default mentions, so others follow. */
export function valueNames(code: Code, expression: ts.Expression): string[] {
  const node = unwrap(expression);
  const [own = nounFor(node), ...declared] = ownNames(code, node);
  const habit = habitualName(code, node);
  const isNamedByItsType = ts.isCallExpression(node) && !node.arguments.length;
  const natural = isNamedByItsType && habit?.isSettled ? [habit.name, own] : [own, habit?.name];
  const words = split(own);
  const shorter = words.slice(1).map((_, index) => camel(words.slice(index + 1).join(' ')));
  return distinct([
    ...natural,
    ...declared,
    ...otherNamesOf(own),
    ...(QUESTION.test(own) ? [camel(own.replace(QUESTION, ''))] : shorter.filter((name) => /^\p{L}{3}/u.test(name))),
    qualifiedName(qualifierOf(code, node), own),
    isService(code, node) ? qualifiedName(own, 'client') : undefined,
    `current${pascal(own)}`,
  ]).filter((name) => !/^value\d/.test(name));
}

/** What the code calls it here, then what it was declared as, then its class. */
function ownNames(code: Code, node: ts.Expression): string[] {
  const noun = nounFor(node);
  if (!ts.isIdentifier(node)) return [noun];
  if (!/\p{L}/u.test(node.text)) return [qualifierOf(code, node) || noun];
  if (isModel(code, node)) return [/model/i.test(noun) ? noun : `${noun}Model`];
  const declaration = code.references.declarationOf(node);
  if (!declaration || !ts.isVariableDeclaration(declaration) || !code.owns(declaration)) return [noun];
  const declared = camel((nameOf(declaration) ?? noun).replace(/^(default|global|shared|the)(?=[A-Z])/, ''));
  const value = declaration.initializer && unwrap(declaration.initializer);
  const isInstance = value && ts.isNewExpression(value) && code.hierarchy.classNamed(value.expression);
  return [...(noun.length > 3 ? [noun, declared] : [declared, noun]), isInstance ? nounFor(value.expression) : noun];
}

/** `Invoice` of `Invoice.find()`, where `invoice` would be taken for one row. */
function isModel(code: Code, name: ts.Identifier): boolean {
  const isEntityName = /^[A-Z][a-z]/.test(name.text) && !/(Db|Database|Client|Store|Service|Repo\w*)$/.test(name.text);
  return isEntityName && harmOf(code, findingOn(code, name)) === 'database';
}

function isService(code: Code, node: ts.Expression): boolean {
  const harm = harmOf(code, findingOn(code, node));
  return (harm === 'network' || harm === 'database') && !/client|model/i.test(nounFor(node));
}

/** Where a name comes from, in a word: its owner, or its module. */
function qualifierOf(code: Code, node: ts.Expression): string {
  if (isMemberAccess(node)) return nounFor(node.expression);
  const origin = ts.isIdentifier(node) ? wantedAs(code, node).origin : undefined;
  return origin && origin.module !== node.getSourceFile() ? moduleWordOf(origin) : '';
}

export function providerNames(code: Code, expression: ts.Expression, type: ts.Type): string[] {
  const [noun = 'value'] = valueNames(code, expression);
  if (!(type.getNonNullableType().flags & ts.TypeFlags.BooleanLike))
    return ['get', 'current', 'read'].map((word) => word + pascal(noun.replace(new RegExp(`^${word}(?=[A-Z])`), '')));
  const quality = pascal(noun.replace(QUESTION, ''));
  return [QUESTION.test(noun) ? noun : `is${quality}`, `check${quality}`];
}

export function functionNames(code: Code, callee: ts.Expression): string[] {
  const node = unwrap(callee);
  const name = lastName(node) ?? 'call';
  const own = /^[a-z]/.test(name) ? name : camel(name);
  const qualifier = qualifierOf(code, node);
  const [first = own, ...rest] = split(own);
  // `Users.load` reads as `loadUsers`, and `localStorage.getItem` as `localStorageGetItem`.
  const qualified =
    !rest.length && synonymsOfVerb(first) ? qualifiedName(own, qualifier) : qualifiedName(qualifier, own);
  const natural = isMemberAccess(node) && VAGUE.test(name) && qualifier ? qualified : own;
  const phrases = rephrased(own);
  return distinct([
    natural,
    ...otherNamesOf(own),
    ...(rest.length ? [...phrases, qualified] : [qualified, ...phrases]),
    `${QUESTION.test(own) ? 'check' : 'perform'}${pascal(own.replace(QUESTION, ''))}`,
  ]);
}

/** The same deed in other words: `loadProfile` for `getProfile`, `fetchApi` for `apiFetch`, `cancel` for `cancelBooking`. */
function rephrased(name: string): string[] {
  if (QUESTION.test(name)) return [name.replace(QUESTION, 'check')];
  const words = split(name);
  const [first = name] = words;
  const last = words.at(-1) ?? name;
  const synonyms = synonymsOfVerb(first);
  if (synonyms) return synonyms.length ? synonyms.map((verb) => verb + name.slice(first.length)) : [first];
  return synonymsOfVerb(last.toLowerCase()) ? [last.toLowerCase() + pascal(name.slice(0, -last.length))] : [];
}

/** `nextId` for a function that gives `lastId++`, and `incrementCalls` for one that only counts. */
export function counterNames(variable: string, isResultUsed: boolean, countsDown: boolean): string[] {
  if (!isResultUsed) return [countsDown ? 'decrement' : 'increment', 'count'].map((verb) => verb + pascal(variable));
  const noun = pascal(camel(variable).replace(/^(next|last|current|max)(?=[A-Z])|(?<=.)(Counter|Seq)$/g, ''));
  return [`next${noun}`, `generate${noun}`];
}

export function factoryNames(callee: ts.Expression): readonly string[] {
  const name = pascal(lastName(callee) ?? 'instance');
  const original = lastName(callee)?.replace(/^[^A-Za-z]+/, '') ?? name;
  const noun = /^[A-Z][\w$]*$/.test(original) ? original : name;
  return factoryNamesOf(noun) ?? [`create${noun}`, `make${noun}`, `new${noun}`];
}

function distinct(names: readonly (string | undefined)[]): string[] {
  return [...new Set(names.flatMap((name) => name || []))];
}
