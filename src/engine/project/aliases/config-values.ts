import ts from 'typescript';
import { dottedName, isAssignment, isMemberAccess, isRequire, keyOf, unwrap } from '../../syntax/expressions';
import { collect, hasModifier, nameOf, some } from '../../syntax/nodes';
import type { ConfigFiles } from './config-files';

/** A piece of a config. Inside a helper function, `given` has the values of its parameters. */
export interface Value {
  readonly node: ts.Node;
  readonly given?: ReadonlyMap<string, Value>;
}

/** Ends definitions that go round in a circle. */
const MOST_STEPS = 20_000;
const DEEPEST = 50;

/** Follows names, members, imports and one-line helpers to the place where a value is written out. It runs nothing. */
export class ConfigValues {
  private steps = 0;
  private depth = 0;

  constructor(private readonly files: ConfigFiles) {}

  /** What cannot be followed stays as it is. */
  follow(value: Value): Value {
    const here = { ...value, node: ts.isExpression(value.node) ? unwrap(value.node) : value.node };
    return (
      this.within(() => {
        const next = this.definitionOf(here);
        return next && this.follow(next);
      }) ?? here
    );
  }

  /** Runs a recursive step of reading, unless too many came before. */
  within<Result>(step: () => Result): Result | undefined {
    if (++this.steps > MOST_STEPS || this.depth >= DEEPEST) return undefined;
    this.depth++;
    const result = step();
    this.depth--;
    return result;
  }

  member(owner: Value, name: string | undefined): Value | undefined {
    const { node, given } = this.follow(owner);
    if (ts.isSourceFile(node)) return this.exportOf(node, name);
    if (!ts.isObjectLiteralExpression(node)) return undefined;
    const property = node.properties.findLast((each) => nameOf(each) === name);
    const value = property && valueOfProperty(property);
    return value && { node: value, given };
  }

  private definitionOf({ node, given }: Value): Value | undefined {
    if (ts.isIdentifier(node)) return given?.get(node.text) ?? this.declaredValue(node);
    if (isMemberAccess(node)) return this.member({ node: node.expression, given }, keyOf(node));
    if (!ts.isCallExpression(node)) return undefined;
    if (!isRequire(node)) return this.resultOf(node, given);
    const module = this.moduleNamedBy(node.arguments[0]);
    return module && { node: wholeExportOf(module) ?? module };
  }

  private declaredValue(name: ts.Identifier): Value | undefined {
    const declaration = declarationOf(name);
    if (!declaration || ts.isParameter(declaration)) return undefined;
    if (ts.isFunctionDeclaration(declaration)) return { node: declaration };
    if (ts.isVariableDeclaration(declaration)) return declaration.initializer && { node: declaration.initializer };
    if (ts.isBindingElement(declaration)) {
      const { initializer } = declaration.parent.parent;
      return initializer && this.member({ node: initializer }, (declaration.propertyName ?? name).getText());
    }
    const module = this.moduleNamedBy(ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier);
    if (!module) return undefined;
    if (ts.isImportSpecifier(declaration)) return this.exportOf(module, (declaration.propertyName ?? name).text);
    return { node: (ts.isImportClause(declaration) && wholeExportOf(module)) || module };
  }

  private resultOf(call: ts.CallExpression, given: Value['given']): Value | undefined {
    const helper = this.follow({ node: call.expression, given }).node;
    if (!ts.isFunctionDeclaration(helper) && !ts.isFunctionExpression(helper) && !ts.isArrowFunction(helper))
      return undefined;
    const returned = helper.body && onlyResultOf(helper.body);
    const values = helper.parameters.flatMap((parameter, index): [string, Value][] => {
      const argument = call.arguments[index] ?? parameter.initializer;
      const node = parameter.dotDotDotToken
        ? ts.factory.createArrayLiteralExpression(call.arguments.slice(index))
        : argument;
      return node ? [[parameter.name.getText(), { node, given }]] : [];
    });
    return returned && { node: returned, given: new Map(values) };
  }

  private moduleNamedBy(specifier: ts.Expression | undefined): ts.SourceFile | undefined {
    const isWritten = !!specifier && ts.isStringLiteralLike(specifier);
    return isWritten ? this.files.imported(specifier.text, specifier.getSourceFile()) : undefined;
  }

  private exportOf(module: ts.SourceFile, name: string | undefined): Value | undefined {
    const declared = module.statements.flatMap(declarationsIn).find((each) => nameOf(each) === name);
    const statement = declared && ts.findAncestor(declared, ts.isStatement);
    const isExported = !!statement && hasModifier(statement, ts.SyntaxKind.ExportKeyword);
    const node = isExported ? declared?.name : assignedTo(module, [`exports.${name}`, `module.exports.${name}`]);
    const whole = wholeExportOf(module);
    return node ? { node } : whole && this.member({ node: whole }, name);
  }
}

export function valueOfProperty(property: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isPropertyAssignment(property) ? property.initializer : undefined;
}

/** The nearest declaration of a name that nothing assigns to. */
function declarationOf(name: ts.Identifier): ts.NamedDeclaration | undefined {
  const assignsIt = (node: ts.Node): boolean => isAssignment(node) && dottedName(node.left) === name.text;
  for (let scope: ts.Node | undefined = name; scope; scope = scope.parent) {
    const found = declarationsOfScope(scope).find((each) => nameOf(each) === name.text);
    if (found) return some(scope, assignsIt) ? undefined : found;
  }
  return undefined;
}

function declarationsOfScope(scope: ts.Node): ts.NamedDeclaration[] {
  if (ts.isFunctionLike(scope)) return scope.parameters.flatMap(declarationsIn);
  return ts.isBlock(scope) || ts.isSourceFile(scope) ? scope.statements.flatMap(declarationsIn) : [];
}

function declarationsIn(node: ts.Node): ts.NamedDeclaration[] {
  if (ts.isFunctionDeclaration(node)) return [node];
  if (!ts.isVariableStatement(node) && !ts.isImportDeclaration(node) && !ts.isParameter(node)) return [];
  return collect(node, (each): each is ts.NamedDeclaration => nameOf(each) !== undefined, ts.isExpression);
}

function onlyResultOf(body: ts.ConciseBody): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

function wholeExportOf(module: ts.SourceFile): ts.Expression | undefined {
  return module.statements.find(ts.isExportAssignment)?.expression ?? assignedTo(module, ['module.exports']);
}

function assignedTo(module: ts.SourceFile, targets: readonly string[]): ts.Expression | undefined {
  return module.statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(isAssignment)
    .find(({ left }) => targets.includes(dottedName(left) ?? ''))?.right;
}
