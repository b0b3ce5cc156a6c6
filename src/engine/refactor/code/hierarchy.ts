import ts from 'typescript';
import { extendsClause, type ClassNode } from '../../syntax/classes';
import { accessOn, outer, unwrap } from '../../syntax/expressions';
import { namingNodeOf, returnedBy } from '../../syntax/functions';
import type { Code } from './code';
import { reachable } from './modules';

export interface Ancestry {
  /** Base classes in the workspace, nearest first, with those that mixins add. */
  readonly classes: readonly ClassNode[];
  /** The first base whose code cannot be read. */
  readonly foreign?: ts.Expression;
  /** Whether a mixin call stands between the class and its bases. */
  readonly mixed: boolean;
}

/** Base classes and subclasses. */
export class Hierarchy {
  constructor(private readonly code: Code) {}

  ancestry(cls: ClassNode): Ancestry {
    return this.code.once(ancestryOf, cls);
  }

  subclasses(cls: ClassNode): ClassNode[] {
    return this.mentions(cls).flatMap((node) => subclassAt(node) ?? []);
  }

  descendants(cls: ClassNode): ClassNode[] {
    return [...reachable([cls], (parent) => this.subclasses(parent))];
  }

  /** The class with its ancestors and descendants: all code that can run with one of its instances as `this`. */
  family(cls: ClassNode): readonly ClassNode[] {
    return this.code.once(familyOf, cls);
  }

  related(a: ClassNode, b: ClassNode): boolean {
    return a === b || this.ancestry(a).classes.includes(b) || this.ancestry(b).classes.includes(a);
  }

  /** The mentions of a class, with those in the CommonJS modules that require it. */
  mentions(cls: ClassNode): readonly ts.Node[] {
    return this.code.once(mentionsOfClass, cls);
  }

  /** The workspace class that an expression names. */
  classNamed(expression: ts.Expression): ClassNode | undefined {
    const node = unwrap(expression);
    if (isInstantiation(node)) return this.classNamed(node.expression);
    const declaration = ts.isClassExpression(node) ? node : this.code.references.declarationOf(node);
    if (!declaration || !this.code.owns(declaration)) return undefined;
    if (ts.isClassLike(declaration)) return declaration;
    const value = ts.isVariableDeclaration(declaration) && declaration.initializer && unwrap(declaration.initializer);
    return value && ts.isClassExpression(value) ? value : undefined;
  }
}

/** The class that extends the node, directly or through mixin calls. */
export function subclassAt(node: ts.Node): ClassNode | undefined {
  const { parent } = outer(node);
  if (ts.isCallExpression(parent) || isInstantiation(parent)) return subclassAt(parent);
  const cls = parent.parent?.parent;
  return cls && ts.isClassLike(cls) && extendsClause(cls) === parent ? cls : undefined;
}

/** `Base<T>` as a value, such as the argument of a mixin. */
function isInstantiation(node: ts.Node): node is ts.ExpressionWithTypeArguments {
  return ts.isExpressionWithTypeArguments(node) && !ts.isHeritageClause(node.parent);
}

function mentionsOfClass(code: Code, cls: ClassNode): ts.Node[] {
  const naming = namingNodeOf(cls);
  const named = naming && (ts.isVariableDeclaration(naming) || ts.isExportAssignment(naming)) ? [naming, cls] : [cls];
  const required = code.modules
    .requestsFor(cls.getSourceFile())
    .flatMap(({ node }): (ts.VariableDeclaration | ts.BindingElement)[] => {
      const isRequire = ts.isCallExpression(node) && ts.isIdentifier(node.expression);
      const variable = isRequire ? outer(accessOn(node) ?? node).parent : node;
      if (!ts.isVariableDeclaration(variable)) return [];
      return ts.isObjectBindingPattern(variable.name) ? [...variable.name.elements] : [variable];
    })
    .filter(({ name }) => code.checker.getTypeAtLocation(name).getSymbol()?.valueDeclaration === cls);
  return [...new Set([...named, ...required].flatMap((declaration) => code.references.to(declaration).nodes))];
}

function familyOf(code: Code, cls: ClassNode): ClassNode[] {
  // A descendant's bases include the classes that mixins put between the two.
  const lineOf = (each: ClassNode): ClassNode[] => [each, ...code.hierarchy.ancestry(each).classes];
  return [...new Set([cls, ...code.hierarchy.descendants(cls)].flatMap(lineOf))];
}

function ancestryOf(code: Code, cls: ClassNode): Ancestry {
  const classes: ClassNode[] = [];
  let mixed = false;
  let base: ts.Expression | undefined = extendsClause(cls)?.expression;
  while (base) {
    const node = unwrap(base);
    const mixin = ts.isCallExpression(node) ? mixinClass(code, node) : undefined;
    const next = mixin ?? code.hierarchy.classNamed(node);
    if (!next || next === cls || classes.includes(next)) return { classes, foreign: node, mixed };
    classes.push(next);
    mixed ||= !!mixin;
    base = mixin ? (node as ts.CallExpression).arguments[0] : extendsClause(next)?.expression;
  }
  return { classes, mixed };
}

function mixinClass(code: Code, call: ts.CallExpression): ClassNode | undefined {
  const fn = code.references.functionNamed(call.expression);
  const [result, second] = fn ? returnedBy(fn) : [];
  return result && !second ? code.hierarchy.classNamed(result) : undefined;
}
