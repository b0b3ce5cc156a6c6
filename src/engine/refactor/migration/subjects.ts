import ts from 'typescript';
import type { Kind } from '../../model/findings';
import type { Code } from '../code/code';
import type { Target } from '../plan';
import type { ClassNode } from '../syntax/classes';
import { accessOn, invocationOf, isInType, isMemberAccess, isOnlyTested, keyOf, unwrap } from '../syntax/expressions';

/** The declaration whose name or keywords the cursor is on. */
export function declarationAt(node: ts.Node): ts.Node {
  const isName = (node.parent as ts.NamedDeclaration | undefined)?.name === node;
  return isName || ts.isModifier(node) ? node.parent : node;
}

/** The declarations that a finding of one of these kinds runs through: `size`, `getInstance`, `Db`, from the right. */
export function declarationsBehind({ code, dependency }: Target, kinds: readonly Kind[]): ts.Declaration[] {
  if (!dependency?.finding || !kinds.includes(dependency.finding.kind)) return [];
  const found: ts.Declaration[] = [];
  for (let node = unwrap(dependency.node); ; node = unwrap(node.expression)) {
    const declaration = ts.isCallExpression(node) ? undefined : code.references.declarationOf(node);
    if (declaration && code.owns(declaration)) found.push(declaration);
    if (!ts.isCallExpression(node) && !isMemberAccess(node)) return found;
  }
}

/** The mentions of a class, with those in the CommonJS modules that require it. */
export function classMentions(code: Code, cls: ClassNode): ts.Node[] {
  const bindings = code.modules
    .requestsFor(cls.getSourceFile())
    .flatMap(({ node }): (ts.VariableDeclaration | ts.BindingElement)[] => {
      const variable = ts.isCallExpression(node) ? ts.findAncestor(node, ts.isVariableDeclaration) : undefined;
      return !variable ? [] : ts.isObjectBindingPattern(variable.name) ? [...variable.name.elements] : [variable];
    });
  const required = bindings
    .filter(({ name }) => code.checker.getTypeAtLocation(name).getSymbol()?.valueDeclaration === cls)
    .flatMap((binding) => code.references.to(binding).nodes);
  return [...new Set([...code.hierarchy.mentions(cls), ...required])];
}

/** The places where the class itself is handed on or indexed, so that any of its static members may be used. */
export function escapesOf(code: Code, cls: ClassNode): ts.Node[] {
  return classMentions(code, cls).filter((node) => {
    if (isInType(node) || invocationOf(node) || isOnlyTested(node) || isExported(node)) return false;
    const access = accessOn(node);
    return access ? keyOf(access) === undefined : !ts.isExpressionWithTypeArguments(node.parent);
  });
}

function isExported(node: ts.Node): boolean {
  const value = ts.isObjectLiteralElement(node.parent) ? node.parent.parent : node;
  return ts.isBinaryExpression(value.parent) && /^(module\.)?exports\b/.test(value.parent.left.getText());
}
