import ts from 'typescript';
import { handovers, type Handover } from '../known/questions/carriers';
import { isInvocation, lastName, outer, unwrap, type Invocation } from '../syntax/expressions';
import { isClosure, soleExpression } from '../syntax/functions';
import { collect, nameOf } from '../syntax/nodes';
import type { Use } from './facts';
import type { Walk } from './place';

/** A place where a framework is given a token or a context with its default. */
export interface HandedOver {
  readonly node: Invocation | ts.ObjectLiteralExpression;
  readonly key: ts.Node;
  readonly value: ts.Expression;
}

export function handedOverIn(source: ts.SourceFile, styles: readonly Handover[] = handovers()): HandedOver[] {
  const present = styles.filter(({ word }) => source.text.includes(word));
  if (!present.length) return [];
  const mayHandOver = (node: ts.Node): node is HandedOver['node'] =>
    isInvocation(node) || ts.isObjectLiteralExpression(node);
  return collect(source, mayHandOver).flatMap((node) => present.flatMap((style) => handedOverAt(node, style) ?? []));
}

/** Whether a top-level variable is, or spells out, the default of a token or a context. */
export function holdsDefault(variable: ts.VariableDeclaration, handedOver: readonly HandedOver[]): boolean {
  const isNamedBy = (value: ts.Expression): boolean => ts.isIdentifier(value) && value.text === nameOf(variable);
  return handedOver.some(({ key, value }) => key === variable.name || isNamedBy(value));
}

/** The function that asks for a context names its default, and is no consumer of it. */
export function markHandedOver({ handedOver, uses }: Walk): void {
  for (const { node, value } of handedOver) {
    const choice = ts.isConditionalExpression(node.parent) ? node.parent : node;
    const isDefault = ({ term }: Use): boolean =>
      term.kind === 'name' && term.name === value.getText() && choice.pos <= term.start && term.end <= choice.end;
    for (const use of uses.filter(isDefault)) use.injected = true;
  }
}

function handedOverAt(node: HandedOver['node'], handover: Handover): HandedOver | undefined {
  const [key, value] = partsOf(node, handover);
  return key && value && { node, key, value: unwrap(value) };
}

function partsOf(node: HandedOver['node'], handover: Handover): [key?: ts.Node, value?: ts.Expression] {
  if (handover.style === 'listed') return [propertyOf(node, handover.keyWord), propertyOf(node, handover.word)];
  if (!isInvocation(node) || lastName(node.expression) !== handover.word) return [];
  const [first, second] = node.arguments ?? [];
  if (handover.style === 'fallback') return [first, second];
  const { parent } = outer(node);
  if (handover.style === 'alternative') return ts.isConditionalExpression(parent) ? [first, parent.whenFalse] : [];
  const key = ts.isVariableDeclaration(parent) ? parent.name : undefined;
  if (handover.style === 'created') return [key, first];
  const factory = second && propertyOf(second, handover.factoryWord);
  return [key, factory && isClosure(factory) ? soleExpression(factory) : undefined];
}

function propertyOf(object: ts.Node, name: string): ts.Expression | undefined {
  if (!ts.isObjectLiteralExpression(object)) return undefined;
  return object.properties.filter(ts.isPropertyAssignment).find((each) => nameOf(each) === name)?.initializer;
}
