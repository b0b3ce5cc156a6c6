import ts from 'typescript';
import { joinsPaths } from '../../../known/questions/loading';
import { dottedName, isRequire, outer, unwrap } from '../../../syntax/expressions';
import type { Code } from '../code';
import { isNeverAssigned } from '../writes';

/** Stands for a part of a path that is not written in the code. */
export const UNKNOWN = '\0';
const MOST_ALIASES = 4;

/** The expressions in a file that build a path from its own folder, and the constants that stand for those. */
export function pathsFromOwnFolder(code: Code, source: ts.SourceFile): ts.Expression[] {
  const starts = [...code.named('__dirname', source), ...code.named('dirname', source).map(({ parent }) => parent)];
  const paths = new Set(starts.filter(isOwnFolder).map(wholePathAround));
  for (const { parent } of paths) {
    const aliases = ts.isVariableDeclaration(parent) ? code.references.to(parent).nodes : [];
    for (const alias of aliases) if (alias.getSourceFile() === source) paths.add(wholePathAround(alias));
  }
  return [...paths].filter(ts.isExpression);
}

function wholePathAround(part: ts.Node): ts.Node {
  const node = outer(part);
  const { parent } = node;
  if (ts.isTemplateSpan(parent)) return wholePathAround(parent.parent);
  return isConcatenation(parent) || isJoin(parent) ? wholePathAround(parent) : node;
}

function isOwnFolder(node: ts.Node): boolean {
  return node.getText() === '__dirname' || node.getText() === 'import.meta.dirname';
}

function isConcatenation(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
}

function isJoin(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && joinsPaths(dottedName(node.expression) ?? memberOfRequired(node.expression));
}

/** `path.join` for `require('node:path').join`. */
function memberOfRequired(callee: ts.Expression): string | undefined {
  if (!ts.isPropertyAccessExpression(callee) || !ts.isCallExpression(callee.expression)) return undefined;
  const [module] = isRequire(callee.expression) ? callee.expression.arguments : [];
  return module && ts.isStringLiteralLike(module)
    ? `${module.text.replace(/^node:/, '')}.${callee.name.text}`
    : undefined;
}

/** The path that an expression gives, as far as the code spells it. The file's own folder is `.`. */
export function spell(code: Code, expression: ts.Expression, depth = 0): string {
  const node = unwrap(expression);
  const spellPart = (part: ts.Expression): string => spell(code, part, depth);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node)) {
    return node.head.text + node.templateSpans.map((span) => spellPart(span.expression) + span.literal.text).join('');
  }
  if (isConcatenation(node)) return spellPart(node.left) + spellPart(node.right);
  if (isJoin(node)) return joined(node.arguments.map(spellPart), node);
  if (isOwnFolder(node)) return '.';
  const value = depth < MOST_ALIASES ? constantValueOf(code, node) : undefined;
  return value ? spell(code, value, depth + 1) : UNKNOWN;
}

/** A joined path that starts with a literal starts at the working directory. */
function joined(parts: readonly string[], { arguments: [first] }: ts.CallExpression): string {
  const text = parts.join('/').replace(/\/(\.?\/)+/g, '/');
  return first && ts.isStringLiteralLike(first) ? `${UNKNOWN}/${text.replace(/^[./]*\//, '')}` : text;
}

function constantValueOf(code: Code, node: ts.Expression): ts.Expression | undefined {
  const declaration = ts.isIdentifier(node) ? code.references.declarationOf(node) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.getSourceFile() !== node.getSourceFile())
    return undefined;
  return isNeverAssigned(code, declaration) ? declaration.initializer : undefined;
}
