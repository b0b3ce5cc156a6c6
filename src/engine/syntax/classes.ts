import ts from 'typescript';
import { isSuper } from './expressions';
import { isFunction, thisScopeOf } from './functions';
import { hasModifier, nameOf } from './nodes';

export type ClassNode = ts.ClassLikeDeclaration;
export type Constructor = ts.ConstructorDeclaration & { readonly body: ts.Block };
export type InitialisedField = ts.PropertyDeclaration & { readonly initializer: ts.Expression };

export function constructorOf(cls: ClassNode): Constructor | undefined {
  return cls.members.find((member): member is Constructor => ts.isConstructorDeclaration(member) && isFunction(member));
}

export function extendsClause(cls: ClassNode): ts.ExpressionWithTypeArguments | undefined {
  return cls.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

export function isStatic(member: ts.Node): boolean {
  return ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

export function isPrivate(member: ts.Node): boolean {
  return hasModifier(member, ts.SyntaxKind.PrivateKeyword) || !!nameOf(member)?.startsWith('#');
}

export function isPublic(member: ts.Node): boolean {
  return !isPrivate(member) && !hasModifier(member, ts.SyntaxKind.ProtectedKeyword);
}

export function isParameterProperty(node: ts.Node): node is ts.ParameterPropertyDeclaration {
  return ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent);
}

/** Members and parameter properties. */
export function membersOf(cls: ClassNode): ts.NamedDeclaration[] {
  return [...cls.members, ...(constructorOf(cls)?.parameters.filter(isParameterProperty) ?? [])];
}

export function initialisedFields(cls: ClassNode): InitialisedField[] {
  return cls.members.filter(
    (member): member is InitialisedField =>
      ts.isPropertyDeclaration(member) && !!member.initializer && !isStatic(member),
  );
}

/** The member of `cls` that holds the node. */
export function memberAround(node: ts.Node, cls: ClassNode): ts.ClassElement | undefined {
  const child = ts.findAncestor(node, (ancestor) => ancestor.parent === cls);
  return child && ts.isClassElement(child) ? child : undefined;
}

/** The class whose instance `this` is at the node. */
export function classOfThis(node: ts.Node): ClassNode | undefined {
  const scope = thisScopeOf(node);
  return scope && ts.isClassLike(scope.parent) && !isStatic(scope) ? scope.parent : undefined;
}

/** The `super(...)` call, where it is a statement of the constructor's own body. */
export function superStatement(constructor: Constructor): ts.Statement | undefined {
  return constructor.body.statements.find(
    (s) => ts.isExpressionStatement(s) && ts.isCallExpression(s.expression) && isSuper(s.expression.expression),
  );
}

/** Whether fields are initialised as the standard says, which is before parameter properties are assigned. */
export function definesFields(options: ts.CompilerOptions): boolean {
  return options.useDefineForClassFields ?? (options.target ?? ts.ScriptTarget.ESNext) >= ts.ScriptTarget.ES2022;
}

/** Whether some tool may initialise fields that way. Bundlers and checkers set a target of their own, but keep to the option. */
export function mayDefineFields({ useDefineForClassFields }: ts.CompilerOptions): boolean {
  return useDefineForClassFields !== false;
}
