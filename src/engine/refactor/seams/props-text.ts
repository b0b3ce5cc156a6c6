import ts from 'typescript';
import type { Code } from '../code/code';
import { isTag } from '../hazards/frameworks';
import { refuse } from '../refusal';
import { parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains, isJavaScript } from '../../syntax/nodes';
import { insertInto, innerIndent } from '../text/blocks';
import { RENAME_HERE, type Draft } from '../text/draft';
import { isDirective } from '../text/import-edits';
import { addParameterTag, parameterTag } from '../text/jsdoc';
import { appendBinding, appendParameter, fold } from '../text/lists';
import { operand } from '../text/types';
import type { SeamText } from './seam';
import type { Component } from './component';

/** The new prop, as it is spelled in a type and in a destructuring pattern. */
interface PropText {
  readonly member: string;
  readonly element: string;
}

/** Declares an optional prop, and takes it out of the props with its default. */
export function writeProp(draft: Draft, component: Component, name: string, seamText: SeamText): void {
  const { fn, props, pattern, propsTypes } = component;
  const { type, initializer, standalone } = seamText;
  if (type === undefined)
    refuse('The type of this dependency is unknown, so the prop cannot be declared.', 'Use a static seam instead.');
  const hasUntypedProps = !isJavaScript(fn) && !!props && !propsTypes.length;
  const member = `${name}?: ${type}`;
  const element = `${RENAME_HERE}${name} = ${hasUntypedProps ? standalone : initializer}`;

  draft.affect(component.mentions.filter((node) => !isTag(node)));
  const recursiveTags = component.tags.filter((tag) => contains(fn.body, tag));
  for (const tag of recursiveTags) draft.insert(tag, tag.attributes.end, ` ${name}={${name}}`);
  if (!isJavaScript(fn)) for (const node of propsTypes) addToPropsType(draft, node, member, fn);

  const hasInlineType = propsTypes.some((node) => !ts.isTypeReferenceNode(node));
  if (pattern) appendBinding(draft, pattern, element, hasInlineType ? member : '');
  else if (props && ts.isBlock(fn.body)) destructureInBody(draft, fn.body, props, element);
  else addPropsParameter(draft, component, { member, element });
}

function destructureInBody(draft: Draft, body: ts.Block, props: ts.ParameterDeclaration, element: string): void {
  const unpacking = unpackingIn(body, props);
  if (unpacking) return appendBinding(draft, unpacking, element, '');
  const { pad, semicolon, indent, width } = draft.style(body);
  const margin = innerIndent(draft, body);
  const value = `${props.name.getText()}${semicolon}`;
  const flat = `const {${pad}${element}${pad}} = ${value}`;
  const stacked = `const {\n${indent}${fold(draft, body, element, margin + indent, indent)},\n} = ${value}`;
  insertInto(draft, body, body.statements.findLast(isDirective), (margin + flat).length <= width ? flat : stacked);
}

/** The pattern of `const { a } = props`, where the body starts with that and none of its defaults could read the new prop. */
function unpackingIn(body: ts.Block, props: ts.ParameterDeclaration): ts.ObjectBindingPattern | undefined {
  const first = body.statements.find((statement) => !isDirective(statement));
  const [variable] = first && ts.isVariableStatement(first) ? first.declarationList.declarations : [];
  if (variable?.initializer?.getText() !== props.name.getText() || variable.type) return undefined;
  const isPlain = (element: ts.BindingElement): boolean =>
    !element.dotDotDotToken && !element.initializer && ts.isIdentifier(element.name);
  return ts.isObjectBindingPattern(variable.name) && variable.name.elements.every(isPlain) ? variable.name : undefined;
}

function addPropsParameter(
  draft: Draft,
  { fn, annotation, propsTypes }: Component,
  { member, element }: PropText,
): void {
  const { pad, jsDoc } = draft.style(fn);
  const type = `{${pad}${member}${pad}}`;
  const needsType = !isJavaScript(fn) && !propsTypes.length;
  if (needsType && annotation) draft.insert(annotation, annotation.end, `<${type}>`);
  if (jsDoc) addParameterTag(draft, fn, parameterTag(type, 'props'));
  appendParameter(draft, fn, `{${pad}${element}${pad}}${needsType && !annotation ? `: ${type}` : ''}`);
}

/** The prop joins the component's own props type. One that others share is left alone, and intersected. */
function addToPropsType(draft: Draft, node: ts.TypeNode, member: string, fn: FunctionNode): void {
  if (ts.isTypeLiteralNode(node)) return appendMember(draft, node, member);
  if (ts.isTypeReferenceNode(node) && !draft.exact) {
    const own = ownPropsType(draft.code, node, fn);
    if (own) {
      if (own.firstPlace === node.typeName) appendMember(draft, own.body, member);
      return;
    }
  }
  const { pad } = draft.style(node);
  draft.replace(node, `${operand(node.getText())} & {${pad}${member}${pad}}`);
}

type TypeBody = ts.TypeLiteralNode | ts.InterfaceDeclaration;

/** The members behind a named type that is declared once, in this file, and that only the component mentions. */
function ownPropsType(
  code: Code,
  node: ts.TypeReferenceNode,
  fn: FunctionNode,
): { body: TypeBody; firstPlace: ts.Node | undefined } | undefined {
  const [declaration, second] = code.references.localSymbolOf(node.typeName)?.declarations ?? [];
  if (!declaration || second || declaration.getSourceFile() !== node.getSourceFile()) return undefined;
  const statement = ts.findAncestor(fn, ts.isStatement) ?? fn;
  const mentions = code.references.to(declaration).nodes;
  if (!mentions.length || !mentions.every((mention) => contains(statement, mention))) return undefined;
  const body = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
  if (!ts.isTypeLiteralNode(body) && !ts.isInterfaceDeclaration(body)) return undefined;
  return { body, firstPlace: mentions.find((mention) => isPropsPlace(mention, fn)) };
}

function appendMember(draft: Draft, body: TypeBody, member: string): void {
  const last = body.members.at(-1);
  const isOneLine = !body.getText().includes('\n');
  if (last && isOneLine) draft.insert(last, last.end, `${/[;,]$/.test(last.getText()) ? '' : ';'} ${member}`);
  else insertInto(draft, body, last, member + (last?.getText().endsWith(',') ? ',' : draft.style(body).semicolon));
}

/** A named props type can be spelled in several places, and must get the member once. */
function isPropsPlace(mention: ts.Node, fn: FunctionNode): boolean {
  const container = mention.parent.parent;
  return (
    container === parametersOf(fn)[0] ||
    (!contains(fn, mention) && (ts.isTypeReferenceNode(container) || ts.isCallExpression(container)))
  );
}
