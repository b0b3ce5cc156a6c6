import ts from 'typescript';
import { unwrap } from '../../syntax/expressions';

/** Stands for a value that only running the code would give. As a key, it marks an object with such a spread. */
export const COMPUTED = '\0computed';

/** Constants that refer to each other are followed this far. */
const DEEPEST = 24;

/** What a script exports, as far as its text says. `load` gives what another module exports. Nothing is run. */
export function exportedLiteral(file: string, text: string, load: (specifier: string) => unknown): unknown {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const exported = source.statements.map(exportedBy).findLast(Boolean);
  return exported ? new Literals(source, load).valueOf(exported, 0) : COMPUTED;
}

function exportedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.expression;
  if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return undefined;
  const { left, right } = statement.expression;
  return left.getText() === 'module.exports' ? right : undefined;
}

class Literals {
  private readonly constants = new Map<string, unknown>();

  constructor(
    private readonly source: ts.SourceFile,
    private readonly load: (specifier: string) => unknown,
  ) {}

  valueOf(expression: ts.Expression, depth: number): unknown {
    const node = unwrap(expression);
    if (depth > DEEPEST) return COMPUTED;
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
    if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
    if (ts.isIdentifier(node)) return this.constant(node.text, depth + 1);
    if (ts.isArrayLiteralExpression(node)) return this.listOf(node.elements, depth + 1);
    if (ts.isObjectLiteralExpression(node)) return this.objectOf(node, depth + 1);
    return ts.isCallExpression(node) ? this.resultOf(node, depth + 1) : COMPUTED;
  }

  /** A helper such as `defineConfig(a, b)` is taken for the list of its arguments. */
  private resultOf({ expression, arguments: values }: ts.CallExpression, depth: number): unknown {
    const list = this.listOf(values, depth);
    if (expression.getText() !== 'require') return list;
    return typeof list[0] === 'string' ? this.load(list[0]) : COMPUTED;
  }

  private listOf(elements: readonly ts.Expression[], depth: number): unknown[] {
    return elements.flatMap((element) =>
      ts.isSpreadElement(element) ? this.valueOf(element.expression, depth) : [this.valueOf(element, depth)],
    );
  }

  private objectOf({ properties }: ts.ObjectLiteralExpression, depth: number): object {
    return Object.fromEntries(properties.flatMap((property) => this.entriesOf(property, depth)));
  }

  private entriesOf(property: ts.ObjectLiteralElementLike, depth: number): [string, unknown][] {
    if (ts.isSpreadAssignment(property)) {
      const spread = this.valueOf(property.expression, depth);
      return spread && typeof spread === 'object' && !Array.isArray(spread)
        ? Object.entries(spread)
        : [[COMPUTED, true]];
    }
    if (ts.isShorthandPropertyAssignment(property)) return [[property.name.text, this.valueOf(property.name, depth)]];
    if (!ts.isPropertyAssignment(property) || ts.isComputedPropertyName(property.name)) return [];
    return [[property.name.text, this.valueOf(property.initializer, depth)]];
  }

  private constant(name: string, depth: number): unknown {
    if (!this.constants.has(name)) {
      this.constants.set(name, COMPUTED);
      this.constants.set(name, this.declared(name, depth));
    }
    return this.constants.get(name);
  }

  private declared(name: string, depth: number): unknown {
    const { statements } = this.source;
    const imported = statements.filter(ts.isImportDeclaration).find((each) => each.importClause?.name?.text === name);
    if (imported && ts.isStringLiteral(imported.moduleSpecifier)) return this.load(imported.moduleSpecifier.text);
    const initializer = statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
      .find((declaration) => declaration.name.getText() === name)?.initializer;
    return initializer ? this.valueOf(initializer, depth) : COMPUTED;
  }
}
