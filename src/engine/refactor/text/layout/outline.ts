import ts from 'typescript';

/** A text with the places that formatting keeps in their order, whatever it does to spaces, commas and parentheses. */
export interface Outline {
  readonly text: string;
  readonly marks: readonly number[];
  /** The kinds of its nodes with their nesting. Equal for two texts that differ only in layout. */
  readonly shape: string;
  /** Where statements and members start. */
  readonly items: ReadonlySet<number>;
  /** Where bodies start that have a statement or member on the line of their brace. */
  readonly flatBodies: readonly number[];
  /** Whether an offset lies inside a literal, whose lines cannot be indented. */
  isInLiteral(offset: number): boolean;
}

const { SyntaxKind } = ts;

const BRACKETED: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.ArrayBindingPattern,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.Block,
  SyntaxKind.CallExpression,
  SyntaxKind.CaseBlock,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.JsxExpression,
  SyntaxKind.JsxOpeningElement,
  SyntaxKind.JsxSelfClosingElement,
  SyntaxKind.ModuleBlock,
  SyntaxKind.NamedImports,
  SyntaxKind.ObjectBindingPattern,
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.TypeLiteral,
]);

export function outlineOf(fileName: string, text: string): Outline {
  const source = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const marks: number[] = [];
  const shape: number[] = [];
  const items = new Set<number>();
  const flatBodies: number[] = [];
  const literals: [start: number, end: number][] = [];
  const visit = (node: ts.Node): void => {
    if (isSpacing(node)) return;
    if (ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node)) return ts.forEachChild(node, visit);
    const start = node.getStart();
    if (isItem(node)) items.add(start);
    if (isItem(node) && isFirstOnBraceLine(node)) flatBodies.push(start);
    if (ts.isTemplateLiteral(node) || ts.isStringLiteral(node)) literals.push([start, node.end]);
    if (ts.isToken(node) || isItem(node) || BRACKETED.has(node.kind)) marks.push(start);
    // A formatter may add or drop the quotes of a key.
    shape.push(ts.isPropertyName(node) ? SyntaxKind.Identifier : node.kind);
    ts.forEachChild(node, visit);
    shape.push(SyntaxKind.Unknown);
    if (BRACKETED.has(node.kind)) marks.push(node.end - 1);
  };
  source.statements.forEach(visit);
  const spanning = literals.filter(([start, end]) => text.slice(start, end).includes('\n'));
  const isInLiteral = (offset: number): boolean => spanning.some(([start, end]) => start < offset && offset < end);
  return { text, marks, shape: shape.join(), items, flatBodies, isInLiteral };
}

/** What a formatter may add or remove. */
function isSpacing(node: ts.Node): boolean {
  if (ts.isJsxExpression(node)) return /^\{(['"]) \1\}$/.test(node.getText());
  return ts.isJsxText(node) || ts.isEmptyStatement(node) || ts.isSemicolonClassElement(node);
}

function isItem(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isClassLike(parent)) return ts.isClassElement(node);
  if (ts.isInterfaceDeclaration(parent)) return ts.isTypeElement(node);
  return ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isModuleBlock(parent);
}

function isFirstOnBraceLine(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return text[node.pos - 1] === '{' && !text.slice(node.pos, node.getStart()).includes('\n');
}
