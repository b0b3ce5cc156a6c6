import ts from 'typescript';
import { containerBehindDecorator } from '../../known/questions/containers';
import {
  areHandlerParameters,
  baseClassFacts,
  componentFramework,
  constructsAndKeeps,
  hasOnlyDescribingDecorators,
  isComponentType,
  propsTypeArgumentOf,
} from '../../known/questions/frameworks';
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { isInvocation, lastName, outer, rootOf } from '../../syntax/expressions';
import { isClosure, namingNodeOf, parametersOf, soleExpression, type FunctionNode } from '../../syntax/functions';
import { decoratorsOf, nameOf, quote, some } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';

/** Who constructs the class, if a framework does. */
export function constructingFramework(code: Code, cls: ClassNode): string | undefined {
  const marked = [cls, ...code.hierarchy.descendants(cls)].flatMap((each) => [
    each,
    ...(constructorOf(each)?.parameters ?? []),
  ]);
  const decorators = marked.flatMap(decoratorsOf);
  const decorator = decorators.find((each) => isConstructing(importedDecorator(code, each))) ?? decorators[0];
  if (decorator) return `the framework behind ${quote(decorator).replace(/\(.*/, '')}`;
  const { foreign } = code.hierarchy.ancestry(cls);
  const base = (foreign && lastName(foreign)) ?? '';
  const constructedBy = baseClassFacts(base)?.constructedBy?.replace('*', base);
  return constructedBy ?? (code.hierarchy.mentions(cls).some(isTag) ? componentFramework().name : undefined);
}

/** Whether a framework constructs the class that is known neither to serialise nor to copy its instances. */
export function isKeptByFramework(code: Code, cls: ClassNode): boolean {
  const decorators = [cls, ...code.hierarchy.descendants(cls)]
    .flatMap(decoratorsOf)
    .map((each) => importedDecorator(code, each));
  if (!decorators.length) {
    const { foreign } = code.hierarchy.ancestry(cls);
    return !!foreign && !!baseClassFacts(lastName(foreign) ?? '')?.keepsInstances;
  }
  const managing = decorators.filter(isConstructing).map(({ module }) => module);
  return (
    managing.length > 0 &&
    decorators.every(({ module }) => managing.includes(module) || hasOnlyDescribingDecorators(module))
  );
}

function isConstructing({ module, name }: ImportedDecorator): boolean {
  return constructsAndKeeps(module, name) || !!containerBehindDecorator(module, name);
}

interface ImportedDecorator {
  readonly module: string;
  readonly name: string;
}

export function importedDecorator(code: Code, decorator: ts.Decorator): ImportedDecorator {
  // A decorator of the workspace's own often only returns what the framework's helper makes of several others.
  const own = code.references.functionNamed(rootOf(decorator.expression));
  const root = rootOf((own && soleExpression(own)) ?? decorator.expression);
  const origin = ts.isIdentifier(root) ? wantedAs(code, root).origin : undefined;
  const isNamedImport = origin && origin.exported !== '*' && origin.exported !== 'default';
  return { module: origin?.specifier ?? '', name: isNamedImport ? origin.exported : decoratorName(decorator) };
}

/** The declaration that names a function component, through wrappers such as `memo`. */
export function componentDeclaration(code: Code, fn: FunctionNode): ts.Node | undefined {
  if (!ts.isFunctionDeclaration(fn) && !isClosure(fn)) return undefined;
  const wrapper = wrappersOf(fn).at(-1);
  const declaration = wrapper ? outer(wrapper).parent : namingNodeOf(fn);
  if (!declaration || !isNamedLikeComponent(declaration, fn)) return undefined;
  const isComponent =
    wrapper ||
    some(fn, rendersElement) ||
    isTypedAsComponent(declaration) ||
    code.references.to(declaration).nodes.some(isTag);
  return isComponent ? declaration : undefined;
}

function isNamedLikeComponent(declaration: ts.Node, fn: FunctionNode): boolean {
  const standsAlone = declaration === fn || ts.isVariableDeclaration(declaration) || ts.isExportAssignment(declaration);
  return standsAlone && /^[A-Z]/.test(nameOf(declaration) ?? nameOf(fn) ?? 'Default');
}

function isTypedAsComponent(declaration: ts.Node): boolean {
  const type = ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
  return !!type && some(type, (part) => ts.isIdentifier(part) && isComponentType(part.text));
}

function rendersElement(node: ts.Node): boolean {
  return ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node) || createsElement(node);
}

export function wrappersOf(node: ts.Node): ts.CallExpression[] {
  const { parent } = outer(node);
  const wraps = ts.isCallExpression(parent) && propsTypeArgumentOf(lastName(parent.expression) ?? '') !== undefined;
  return wraps && parent.arguments[0] === outer(node) ? [parent, ...wrappersOf(parent)] : [];
}

/** Routers and serverless hosts pass more arguments than a handler declares, and are often outside the workspace. */
export function looksLikeHandler(fn: FunctionNode): boolean {
  return areHandlerParameters(parametersOf(fn).map(nameOf));
}

/** `Injectable` for `@Injectable()` and `@core.Injectable()`. */
export function decoratorName({ expression }: ts.Decorator): string {
  return lastName(ts.isCallExpression(expression) ? expression.expression : expression) ?? '';
}

export function isTag(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isJsxOpeningLikeElement(parent) ||
    (createsElement(parent) && (parent as ts.CallExpression).arguments[0] === node)
  );
}

function createsElement(node: ts.Node): boolean {
  return isInvocation(node) && componentFramework().elementFactories.includes(node.expression.getText());
}
