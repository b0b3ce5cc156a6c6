import ts from 'typescript';

/** The expression without parentheses, assertions and `await`, none of which change the object it means. */
export function bare(node: ts.Expression): ts.Expression {
  let inner = node;
  for (;;) {
    switch (inner.kind) {
      case ts.SyntaxKind.ParenthesizedExpression:
      case ts.SyntaxKind.AsExpression:
      case ts.SyntaxKind.SatisfiesExpression:
      case ts.SyntaxKind.TypeAssertionExpression:
      case ts.SyntaxKind.NonNullExpression:
      case ts.SyntaxKind.AwaitExpression:
      case ts.SyntaxKind.ExpressionWithTypeArguments:
        inner = (inner as ts.ParenthesizedExpression).expression;
        break;
      default:
        return inner;
    }
  }
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return (node as ts.HasModifiers).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

export function isFunctionValue(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** A computed name is spelled as it is written, so that `[KEY]` is the same member in all of its file. */
export function memberName(name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return name.text;
  if (ts.isStringLiteralLike(name.expression)) return name.expression.text;
  return ts.isIdentifier(name.expression) ? `[${name.expression.text}]` : undefined;
}

/** `a.b.c` as its three names. Empty for any other expression. */
export function dottedNames(node: ts.Expression): string[] {
  const inner = bare(node);
  if (ts.isIdentifier(inner)) return [inner.text];
  if (!ts.isPropertyAccessExpression(inner)) return [];
  const names = dottedNames(inner.expression);
  return names.length ? [...names, inner.name.text] : [];
}

/** The function that a call runs on the spot. */
export function invokedFunction(call: ts.CallExpression): ts.ArrowFunction | ts.FunctionExpression | undefined {
  let callee = bare(call.expression);
  if (ts.isPropertyAccessExpression(callee) && ['call', 'apply'].includes(callee.name.text)) {
    callee = bare(callee.expression);
  }
  return isFunctionValue(callee) ? callee : undefined;
}

/** What to call something that only its file names: a default export, or the module itself. */
export function nameOfFile(file: string): string {
  const [base = '', folder] = file.split('/').reverse();
  const name = base.replace(/\.[^.]+$/, '');
  return name === 'index' && folder ? folder : name;
}
