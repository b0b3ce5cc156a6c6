import ts from 'typescript';
import type { Code } from '../code/code';
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { isInvocation, lastName, outer } from '../../syntax/expressions';
import { namingNodeOf, isClosure, parametersOf, type FunctionNode } from '../../syntax/functions';
import { decoratorsOf, nameOf, quote, some } from '../../syntax/nodes';

const COMPONENT_WRAPPERS = /^(memo|forwardRef|observer)$/;
const HANDLER_PARAMETERS =
  /^_?(req|request),_?(res|response|reply)\b|^_?(err|error),_?req|^event,_?(context|ctx)\b|^ctx,next$/;

/** Who constructs the class, if a framework does. */
export function constructingFramework(code: Code, cls: ClassNode): string | undefined {
  const marked = [cls, ...code.hierarchy.descendants(cls)].flatMap((each) => [
    each,
    ...(constructorOf(each)?.parameters ?? []),
  ]);
  const [decorator] = marked.flatMap(decoratorsOf);
  if (decorator) return `the framework behind ${quote(decorator).replace(/\(.*/, '')}`;
  const { foreign } = code.hierarchy.ancestry(cls);
  const base = (foreign && lastName(foreign)) ?? '';
  if (/^(Pure)?Component$/.test(base) || code.hierarchy.mentions(cls).some(isTag)) return 'React';
  // These build their results with `new this.constructor(...)`.
  if (/^(\w*Array|ArrayBuffer|Promise|RegExp)$/.test(base)) return `the methods of ${base}`;
  return /^(HTML\w*|Lit|Reactive)Element$/.test(base) ? 'the browser' : undefined;
}

/** The declaration that names a React function component, through wrappers such as `memo`. */
export function componentDeclaration(code: Code, fn: FunctionNode): ts.Node | undefined {
  if (!ts.isFunctionDeclaration(fn) && !isClosure(fn)) return undefined;
  const wrapper = wrappersOf(fn).at(-1);
  const holder = wrapper ? outer(wrapper).parent : namingNodeOf(fn);
  if (!holder || !(holder === fn || ts.isVariableDeclaration(holder) || ts.isExportAssignment(holder)))
    return undefined;
  if (!/^[A-Z]/.test(nameOf(holder) ?? nameOf(fn) ?? 'Default')) return undefined;
  const hasJsx = some(fn, (node) => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node));
  const annotated =
    ts.isVariableDeclaration(holder) && /\b(V?FC|FunctionComponent)\b/.test(holder.type?.getText() ?? '');
  const mentions = (): readonly ts.Node[] => code.references.to(holder).nodes;
  return wrapper || hasJsx || annotated || mentions().some(isTag) || some(fn, createsElement) ? holder : undefined;
}

export function wrappersOf(node: ts.Node): ts.CallExpression[] {
  const { parent } = outer(node);
  const wraps = ts.isCallExpression(parent) && COMPONENT_WRAPPERS.test(lastName(parent.expression) ?? '');
  return wraps && parent.arguments[0] === outer(node) ? [parent, ...wrappersOf(parent)] : [];
}

/** Routers and serverless hosts pass more arguments than a handler declares, and are often outside the workspace. */
export function looksLikeHandler(fn: FunctionNode): boolean {
  return HANDLER_PARAMETERS.test(parametersOf(fn).map(nameOf).join());
}

export function isTag(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isJsxOpeningLikeElement(parent) ||
    (createsElement(parent) && (parent as ts.CallExpression).arguments[0] === node)
  );
}

function createsElement(node: ts.Node): boolean {
  return isInvocation(node) && /^(React\.)?createElement$/.test(node.expression.getText());
}
