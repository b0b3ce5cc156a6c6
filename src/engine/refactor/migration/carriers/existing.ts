import ts from 'typescript';
import { handedOverIn, type HandedOver } from '../../../facts/handovers';
import type { CarrierFacts } from '../../../known/questions/carriers';
import { isHookName } from '../../../known/questions/hooks';
import { dottedName, unwrap } from '../../../syntax/expressions';
import { functionOf, soleExpression, topStatementOf } from '../../../syntax/functions';
import { collect, contains, nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { packageFolderOf } from '../../code/outside/packages';
import { insertInto } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { appendToList } from '../../text/lists';
import { indentOf, quoted } from '../../text/style';
import { sourceBehind, supplies, valueOfMember, type Service } from './service';
import { memberType, memberValue, restyled } from './service-text';
import { spellerIn } from './spelling';

/** A token or context that the workspace has, with all its parts in one file. */
export interface Existing {
  readonly facts: CarrierFacts;
  readonly source: ts.SourceFile;
  readonly key: ts.VariableDeclaration;
  readonly access: ts.NamedDeclaration | undefined;
  /** The variable that holds the default, unless that is written where it is handed over. */
  readonly variable: ts.VariableDeclaration | undefined;
  readonly value: ts.Expression;
  /** Its type's declaration, if the file has that. */
  readonly type: ts.InterfaceDeclaration | ts.TypeAliasDeclaration | undefined;
  readonly handover: ts.Node;
}

/** The carrier of this service in the consumer's package. */
export function existingFor(code: Code, facts: CarrierFacts, service: Service, at: ts.Node): Existing | undefined {
  const packageOf = (node: ts.Node): string => packageFolderOf(code.snapshot, node.getSourceFile().fileName);
  return code
    .once(carriersOf, facts)
    .find((each) => packageOf(each.key) === packageOf(at) && fits(code, each, service));
}

/** Adds the members that no earlier consumer needed. */
export function extendExisting(draft: Draft, existing: Existing, service: Service): void {
  const { type, value } = existing;
  const speller = spellerIn(draft, value);
  const present = keysOf(existing);
  const missing = service.layout === 'single' ? [] : service.entries.filter(({ key }) => !present.includes(key));
  if (!missing.length) return;
  const picked = pickedKeysOf(existing);
  if (picked) draft.insert(picked, picked.end, missing.map(({ key }) => ` | ${quoted(key, speller.style)}`).join(''));
  if (!ts.isObjectLiteralExpression(value)) return;
  const margin = `\n${indentOf(value.properties.at(-1) ?? value)}`;
  const members = missing.map((entry) => restyled(speller, memberValue(speller, entry)).replaceAll('\n', margin));
  appendToList(draft, value.properties, value, value.end - 1, members);
  const shape = type && ts.isTypeAliasDeclaration(type) ? type.type : type;
  if (!shape || !(ts.isInterfaceDeclaration(shape) || ts.isTypeLiteralNode(shape))) return;
  const lines = missing.map((entry) => restyled(speller, `${memberType(speller, entry)};`));
  insertInto(draft, shape, shape.members.at(-1), lines.join('\n'));
}

function carriersOf(code: Code, facts: CarrierFacts): Existing[] {
  const files = new Set(code.named(facts.handover.word).map((node) => node.getSourceFile()));
  return [...files]
    .filter((source) => !code.isTest(source))
    .flatMap((source) => handedOverIn(source, [facts.handover]))
    .flatMap((handedOver) => readCarrier(facts, handedOver) ?? []);
}

function readCarrier(facts: CarrierFacts, handedOver: HandedOver): Existing | undefined {
  const { node } = handedOver;
  const source = node.getSourceFile();
  const declared = declarationsOf(source);
  const exported = declared.filter((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export);
  const key = variableNamed(handedOver.key, exported);
  const variable = facts.inlinesDefault
    ? undefined
    : variableNamed(handedOver.value, facts.hasHook ? declared : exported);
  const value = facts.hasHook && !variable ? handedOver.value : variable?.initializer;
  const access = key && accessOf(facts, node, key, exported);
  const lacksAccess = !access && facts.handover.style !== 'factory';
  if (!key || !value || lacksAccess) return undefined;
  const typeName = typeWrittenAt([variable, node, access]);
  const type = exported.filter(isTypeDeclaration).find((each) => nameOf(each) === typeName);
  return { facts, source, key, access, variable, value: unwrap(value), type, handover: node };
}

function variableNamed(name: ts.Node, among: readonly ts.NamedDeclaration[]): ts.VariableDeclaration | undefined {
  return among.filter(ts.isVariableDeclaration).find((each) => nameOf(each) === name.getText());
}

/** The first type that one of these declares, is given, or returns. */
function typeWrittenAt(places: readonly (ts.Node | undefined)[]): string | undefined {
  const typeAt = (place: ts.Node): ts.TypeNode | undefined => {
    if (ts.isCallExpression(place)) return place.typeArguments?.[0];
    return ts.isVariableDeclaration(place) || ts.isFunctionDeclaration(place) ? place.type : undefined;
  };
  return places.flatMap((place) => (place && typeAt(place)) ?? [])[0]?.getText();
}

/** The hook that does nothing but read the key, or what a module lists to provide it. */
function accessOf(
  { handover }: CarrierFacts,
  node: ts.Node,
  key: ts.VariableDeclaration,
  exported: readonly ts.NamedDeclaration[],
): ts.NamedDeclaration | undefined {
  const around = exported.find((each) => contains(topStatementOf(each), node));
  if (handover.style === 'factory') return undefined;
  if (handover.style === 'listed') return around && isOnlyProvider(around, node) ? around : undefined;
  return exported.find((each) => {
    const fn = isHookName(nameOf(each)) ? functionOf(each) : undefined;
    const result = fn && !fn.parameters.length ? soleExpression(fn) : undefined;
    const call = result && ts.isConditionalExpression(result) ? result.whenTrue : result;
    return !!call && ts.isCallExpression(call) && call.arguments[0]?.getText() === nameOf(key);
  });
}

/** A module with anything else in it would change the application that imports it. */
function isOnlyProvider(declaration: ts.Node, provider: ts.Node): boolean {
  if (ts.isVariableDeclaration(declaration)) return declaration.initializer === provider;
  const lists = collect(declaration, ts.isArrayLiteralExpression);
  const isEmpty = ts.isClassDeclaration(declaration) && !declaration.members.length;
  return isEmpty && lists.length === 2 && lists.every(({ elements }) => elements.length === 1);
}

function declarationsOf({ statements }: ts.SourceFile): ts.NamedDeclaration[] {
  return statements.flatMap((statement): readonly ts.Node[] =>
    ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement],
  ) as ts.NamedDeclaration[];
}

function isTypeDeclaration(node: ts.Node): node is ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

function fits(code: Code, existing: Existing, service: Service): boolean {
  const { value, key } = existing;
  const { layout, entries, nouns } = service;
  if (layout === 'single') return entries.every((entry) => supplies(code, value, entry));
  if (layout === 'global') {
    const isNamedAlike = nouns.some((noun) => nameOf(key)?.toLowerCase().startsWith(noun.toLowerCase()));
    const isSame = existing.type ? keysOf(existing).some(service.includes) : isNamedAlike;
    return dottedName(value) === 'globalThis' && isSame;
  }
  if (!ts.isObjectLiteralExpression(value) || value.properties.some(ts.isSpreadAssignment)) return false;
  const sources = value.properties.flatMap((member) => sourceBehind(valueOfMember(member)) ?? []);
  const isCompatible = entries.every((entry) => {
    const member = value.properties.find((each) => nameOf(each) === entry.key);
    return !member || supplies(code, valueOfMember(member), entry);
  });
  return isCompatible && sources.some(service.includes);
}

function keysOf(existing: Existing): string[] {
  const { value } = existing;
  if (ts.isObjectLiteralExpression(value)) return value.properties.flatMap((member) => nameOf(member) ?? []);
  const picked = pickedKeysOf(existing);
  return picked ? collect(picked, ts.isStringLiteral).map(({ text }) => text) : [];
}

function pickedKeysOf({ type }: Existing): ts.TypeNode | undefined {
  const alias = type && ts.isTypeAliasDeclaration(type) ? type.type : undefined;
  return alias && ts.isTypeReferenceNode(alias) ? alias.typeArguments?.[1] : undefined;
}
