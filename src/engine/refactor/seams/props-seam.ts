import ts from 'typescript';
import { componentFramework, isComponentType } from '../../known/questions/frameworks';
import { invocationOf, isInType, isWriteTarget } from '../../syntax/expressions';
import { usesArguments, type FunctionNode } from '../../syntax/functions';
import { where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { isTag } from '../hazards/frameworks';
import { unseenRendererOf } from '../hazards/unseen-callers';
import { refuse } from '../refusal';
import { freeName, isFreeIn } from '../text/names';
import { isProp, readComponent, type Component } from './component';
import { serveInBody } from './function-body';
import { dependencyArrays, listInArrays } from './hook-dependencies';
import { writeProp } from './props-text';
import type { Seam, SeamRequest } from './seam';

const INSTEAD = 'Use a static seam instead.';

/** A framework passes a component one object, so the dependency is an optional prop with a default. */
export function openProps(request: SeamRequest, fn: FunctionNode, declaration: ts.Node): Seam {
  const { code } = request;
  const component = readComponent(code, fn, declaration);
  const { label } = component;
  if (request.required)
    refuse(`${label} is a ${componentFramework().name} component.`, 'Give it an optional prop instead.');
  guardPropsParameter(component);
  guardAnnotation(component);
  const { served, unserved } = serveInBody(request, fn, label, INSTEAD);
  guardReassignment(code, component);
  const arrays = dependencyArrays(request, fn, [...served, ...component.tags]);
  const isFree = (name: string): boolean =>
    !request.mentioned.includes(name) && isFreeIn(code, name, fn) && !isProp(code, name, component);
  const name = freeName(request.names, isFree);
  const unseen = unseenRendererOf(code, declaration);
  return {
    host: fn,
    references: new Map(served.map((node) => [node, name])),
    unserved,
    callers: [],
    arity: 0,
    caveats: [...missingPropsCaveats(component), ...(unseen ? [unseen] : [])],
    declare: (draft, seamText) => writeProp(draft, component, name, listInArrays(draft, fn, arrays, name, seamText)),
  };
}

function guardPropsParameter({ fn, label, props, pattern, mentions }: Component): void {
  const canDestructure = !props || !!pattern || (ts.isIdentifier(props.name) && ts.isBlock(fn.body));
  if (usesArguments(fn) || props?.dotDotDotToken || !canDestructure) {
    refuse(`${label} has no place to take a prop out of its props.`, INSTEAD);
  }
  const plainCall = mentions.find((node) => invocationOf(node));
  if (plainCall && !pattern) {
    refuse(`${label} is called as a plain function in ${where(plainCall)}, perhaps without props.`, INSTEAD);
  }
}

function guardAnnotation({ label, annotation }: Component): void {
  if (!annotation) return;
  if (ts.isTypeReferenceNode(annotation) && isComponentType(annotation.typeName.getText())) return;
  refuse(`The type of ${label} is declared elsewhere, so callers could not pass a new prop.`, INSTEAD);
}

function guardReassignment(code: Code, { label, props, pattern }: Component): void {
  if (!props || pattern) return;
  const write = code.references.to(props).nodes.find(isWriteTarget);
  if (write) refuse(`${label} assigns to its props in ${where(write)}.`, INSTEAD);
}

/** A component that takes no props today would throw if it were called without them. */
function missingPropsCaveats({ label, props, mentions }: Component): string[] {
  if (props) return [];
  const asValue = mentions.find(
    (node) => !isTag(node) && !isInType(node) && !ts.isPropertyAccessExpression(node.parent),
  );
  return asValue ? [`${label} is used as a value in ${where(asValue)}, where it may be called without props.`] : [];
}
