import ts from 'typescript';
import type { Code } from '../code/code';
import { isTag, wrappersOf } from '../hazards/frameworks';
import { refuse } from '../refusal';
import { invocationOf, isInType, isWriteTarget, lastName } from '../../syntax/expressions';
import { parametersOf, usesArguments, type FunctionNode } from '../../syntax/functions';
import { contains, isJavaScript, nameOf, where } from '../../syntax/nodes';
import { insertInto, innerIndent } from '../text/blocks';
import { RENAME_HERE, type Draft } from '../text/draft';
import { isDirective } from '../text/import-edits';
import { addParameterTag, parameterTag } from '../text/jsdoc';
import { appendBinding, appendParameter, fold } from '../text/lists';
import { freeName, isFreeIn } from '../text/names';
import { operand } from '../text/types';
import { serve, type Seam, type SeamRequest } from './seam';

const INSTEAD = 'Use a static seam instead.';

/** React passes a component one object, so the dependency is an optional prop with a default. */
export function openProps(request: SeamRequest, fn: FunctionNode, component: ts.Node): Seam {
  const { code } = request;
  const label = nameOf(component) ?? nameOf(fn) ?? 'This';
  if (request.required) refuse(`${label} is a React component. Give it an optional prop instead.`);
  const [props] = parametersOf(fn);
  const mentions = code.references.to(component).nodes;
  const tags = mentions.map(({ parent }) => parent).filter(ts.isJsxOpeningLikeElement);
  const pattern = props && ts.isObjectBindingPattern(props.name) ? props.name : undefined;
  if (
    usesArguments(fn) ||
    props?.dotDotDotToken ||
    (props && !pattern && !(ts.isIdentifier(props.name) && ts.isBlock(fn.body)))
  ) {
    refuse(`${label} has no place to take a prop out of its props. ${INSTEAD}`);
  }
  const direct = mentions.find((node) => invocationOf(node));
  if (direct && !pattern)
    refuse(`${label} is called as a plain function in ${where(direct)}, perhaps without props. ${INSTEAD}`);
  const typeNode = propsTypeNode(fn, component);
  const annotation = ts.isVariableDeclaration(component) ? component.type : undefined;
  if (
    annotation &&
    !(ts.isTypeReferenceNode(annotation) && /\b(V?FC|FunctionComponent)$/.test(annotation.typeName.getText()))
  ) {
    refuse(`The type of ${label} is declared elsewhere, so callers could not pass a new prop. ${INSTEAD}`);
  }
  const nodes = request.nodes.filter((node) => contains(fn, node));
  const { served, unserved } = serve(
    { ...request, nodes },
    (node) => (contains(fn.body, node) ? undefined : `it is outside the body of ${label}`),
    INSTEAD,
  );
  const name = freeName(
    request.names,
    (candidate) =>
      !request.mentioned.includes(candidate) && isFreeIn(code, candidate, fn) && !isProp(code, candidate, fn, tags),
  );
  const loose = props
    ? undefined
    : mentions.find((node) => !isTag(node) && !isInType(node) && !ts.isPropertyAccessExpression(node.parent));
  const reassigned = props && !pattern && code.references.to(props).nodes.find(isWriteTarget);
  if (reassigned) refuse(`${label} assigns to its props in ${where(reassigned)}. ${INSTEAD}`);
  return {
    host: fn,
    references: new Map(served.map((node) => [node, name])),
    unserved,
    callers: [],
    arity: 0,
    caveats: loose ? [`${label} is used as a value in ${where(loose)}, where it may be called without props.`] : [],
    declare(draft, { type, initializer, standalone }) {
      const typed = !isJavaScript(fn) && (!!typeNode.length || !props);
      const member = `${name}?: ${type ?? refuse(`The type of this dependency is unknown, so the prop cannot be declared. ${INSTEAD}`)}`;
      const element = `${RENAME_HERE}${name} = ${typed || isJavaScript(fn) ? initializer : standalone}`;
      const { pad, semicolon, jsDoc } = draft.style(fn);
      draft.affect(mentions.filter((node) => !isTag(node)));
      for (const tag of tags.filter((each) => contains(fn.body, each)))
        draft.insert(tag, tag.attributes.end, ` ${name}={${name}}`);
      if (typed) for (const node of typeNode) addToPropsType(draft, node, member, fn);
      if (pattern)
        return appendBinding(
          draft,
          pattern,
          element,
          typeNode.some((node) => !ts.isTypeReferenceNode(node)) ? member : '',
        );
      if (props && ts.isBlock(fn.body)) {
        const statement = `const {${pad}${element}${pad}} = ${props.name.getText()}${semicolon}`;
        const style = draft.style(fn);
        const fits = (innerIndent(draft, fn.body) + statement).length <= style.width;
        const stacked = `const {\n${style.indent}${fold(draft, fn, element, innerIndent(draft, fn.body) + style.indent, style.indent)},\n} = ${props.name.getText()}${semicolon}`;
        return insertInto(draft, fn.body, fn.body.statements.findLast(isDirective), fits ? statement : stacked);
      }
      const literal = `{${pad}${member}${pad}}`;
      if (typed && !typeNode.length && annotation) draft.insert(annotation, annotation.end, `<${literal}>`);
      if (jsDoc) addParameterTag(draft, fn, parameterTag(literal, 'props'));
      appendParameter(
        draft,
        fn,
        `{${pad}${element}${pad}}${typed && !typeNode.length && !annotation ? `: ${literal}` : ''}`,
      );
    },
  };
}

/** Every place that spells the props type: the parameter, `FC<Props>`, `memo<Props>` and `forwardRef<Ref, Props>`. */
function propsTypeNode(fn: FunctionNode, component: ts.Node): ts.TypeNode[] {
  const annotation = ts.isVariableDeclaration(component) ? component.type : undefined;
  const places = [
    parametersOf(fn)[0]?.type,
    annotation && ts.isTypeReferenceNode(annotation) ? annotation.typeArguments?.[0] : undefined,
    ...wrappersOf(fn).map((call) => call.typeArguments?.[lastName(call.expression) === 'forwardRef' ? 1 : 0]),
  ];
  return places.flatMap((place) => place ?? []);
}

function isProp(code: Code, name: string, fn: FunctionNode, tags: readonly ts.JsxOpeningLikeElement[]): boolean {
  const has = (node: ts.Node): boolean => {
    const type = code.checker.getTypeAtLocation(node);
    return (type.isUnion() ? type.types : [type]).some((each) => each.getProperty(name));
  };
  const [props] = parametersOf(fn);
  const attributes = tags.flatMap((tag) => [...tag.attributes.properties]);
  const mentioned = code
    .named(name, fn.getSourceFile())
    .some((node) => contains(fn, node) && props && node.parent.getText() === `${nameOf(props)}.${name}`);
  return (
    /^(key|ref|children)$/.test(name) ||
    mentioned ||
    (!!props && has(props)) ||
    attributes.some((each) => (ts.isJsxAttribute(each) ? nameOf(each) === name : has(each.expression)))
  );
}

/** The prop joins the component's own props type. One that others share is left alone, and intersected. */
function addToPropsType(draft: Draft, node: ts.TypeNode, member: string, fn: FunctionNode): void {
  const { code } = draft;
  const { pad, semicolon } = draft.style(node);
  const declaration =
    ts.isTypeReferenceNode(node) && !draft.exact
      ? code.references.localSymbolOf(node.typeName)?.declarations
      : undefined;
  const [only, second] = declaration ?? [];
  const statement = ts.findAncestor(fn, ts.isStatement) ?? fn;
  const mentions =
    only && !second && only.getSourceFile() === node.getSourceFile() ? code.references.to(only).nodes : [];
  const own = mentions.length && mentions.every((mention) => contains(statement, mention)) ? only : undefined;
  const body = own && ts.isTypeAliasDeclaration(own) ? own.type : (own ?? node);
  if (!ts.isTypeLiteralNode(body) && !ts.isInterfaceDeclaration(body)) {
    const text = node.getText();
    return draft.replace(node, `${operand(text)} & {${pad}${member}${pad}}`);
  }
  if (
    body !== node &&
    mentions.find((mention) => isPropsPlace(mention, fn)) !== (node as ts.TypeReferenceNode).typeName
  )
    return;
  const last = body.members.at(-1);
  const inline = last && !body.getText().includes('\n');
  if (inline) draft.insert(last, last.end, `${/[;,]$/.test(last.getText()) ? '' : ';'} ${member}`);
  else insertInto(draft, body, last, member + (last?.getText().endsWith(',') ? ',' : semicolon));
}

/** A named props type can be spelled in several places, and must get the member once. */
function isPropsPlace(mention: ts.Node, fn: FunctionNode): boolean {
  const holder = mention.parent.parent;
  return (
    holder === parametersOf(fn)[0] ||
    (!contains(fn, mention) && (ts.isTypeReferenceNode(holder) || ts.isCallExpression(holder)))
  );
}
