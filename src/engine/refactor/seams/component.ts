import ts from 'typescript';
import type { Code } from '../code/code';
import { wrappersOf } from '../hazards/frameworks';
import { lastName } from '../../syntax/expressions';
import { parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains, nameOf } from '../../syntax/nodes';
import { componentFramework, propsTypeArgumentOf } from '../../known/questions/frameworks';

/** A function that a framework renders, and gives one object of props. */
export interface Component {
  readonly fn: FunctionNode;
  readonly label: string;
  readonly props: ts.ParameterDeclaration | undefined;
  /** Set where the props are destructured in the parameter list. */
  readonly pattern: ts.ObjectBindingPattern | undefined;
  /** The type of the variable that the component is assigned to. */
  readonly annotation: ts.TypeNode | undefined;
  /** Every place that spells the props type: the parameter, the annotation, and the calls that wrap the function. */
  readonly propsTypes: readonly ts.TypeNode[];
  readonly mentions: readonly ts.Node[];
  readonly tags: readonly ts.JsxOpeningLikeElement[];
}

export function readComponent(code: Code, fn: FunctionNode, declaration: ts.Node): Component {
  const [props] = parametersOf(fn);
  const annotation = ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
  const mentions = code.references.to(declaration).nodes;
  const propsTypes = [
    props?.type,
    annotation && ts.isTypeReferenceNode(annotation) ? annotation.typeArguments?.[0] : undefined,
    ...wrappersOf(fn).map((call) => call.typeArguments?.[propsTypeArgumentOf(lastName(call.expression) ?? '') ?? 0]),
  ];
  return {
    fn,
    label: nameOf(declaration) ?? nameOf(fn) ?? 'This',
    props,
    pattern: props && ts.isObjectBindingPattern(props.name) ? props.name : undefined,
    annotation,
    propsTypes: propsTypes.flatMap((place) => place ?? []),
    mentions,
    tags: mentions.map(({ parent }) => parent).filter(ts.isJsxOpeningLikeElement),
  };
}

/** Whether the component takes, reads or is given a prop of this name. */
export function isProp(code: Code, name: string, { fn, props, tags }: Component): boolean {
  const has = (node: ts.Node): boolean => {
    const type = code.checker.getTypeAtLocation(node);
    return (type.isUnion() ? type.types : [type]).some((each) => each.getProperty(name));
  };
  const attributes = tags.flatMap((tag) => [...tag.attributes.properties]);
  const mentioned = code
    .named(name, fn.getSourceFile())
    .some((node) => contains(fn, node) && props && node.parent.getText() === `${nameOf(props)}.${name}`);
  return (
    componentFramework().reservedProps.includes(name) ||
    mentioned ||
    (!!props && has(props)) ||
    attributes.some((each) => (ts.isJsxAttribute(each) ? nameOf(each) === name : has(each.expression)))
  );
}
