import ts from 'typescript';
import { pathOperationOf, type PathOperation } from '../../known/questions/aliases';
import { lastName } from '../../syntax/expressions';
import { normalizePath, parentOf, resolvePath } from '../files/paths';
import type { ConfigValues, Value } from './config-values';

const OWN_FOLDER = ['__dirname', 'import.meta.dirname'];
const OWN_FILE = ['__filename', 'import.meta.filename', 'import.meta.url'];

/** Works out the texts and paths in a config. A file's URL is taken for its path. */
export class ConfigPaths {
  constructor(
    readonly values: ConfigValues,
    /** Where the tool is started. */
    private readonly workingFolder: string,
  ) {}

  /** Undefined if only running the config would tell. */
  textOf(value: Value): string | undefined {
    return this.values.within(() => this.textOfWritten(this.values.follow(value)));
  }

  /** The items of a list, with those that it spreads. Anything else is a list of one. */
  itemsOf(value: Value): Value[] {
    const list = this.values.follow(value);
    return ts.isArrayLiteralExpression(list.node) ? this.spread(list.node.elements, list.given) : [list];
  }

  spread(nodes: readonly ts.Expression[], given: Value['given']): Value[] {
    return nodes.flatMap((node) => {
      const items =
        ts.isSpreadElement(node) && this.values.within(() => this.itemsOf({ node: node.expression, given }));
      return items || [{ node, given }];
    });
  }

  private textOfWritten({ node, given }: Value): string | undefined {
    const joined = (...parts: (ts.Node | string)[]): string | undefined => {
      const texts = parts.map((part) => (typeof part === 'string' ? part : this.textOf({ node: part, given })));
      return texts.includes(undefined) ? undefined : texts.join('');
    };
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isTemplateExpression(node))
      return joined(node.head.text, ...node.templateSpans.flatMap((span) => [span.expression, span.literal.text]));
    if (ts.isBinaryExpression(node))
      return node.operatorToken.kind === ts.SyntaxKind.PlusToken ? joined(node.left, node.right) : undefined;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.resultOf(node, given);
    if (ts.isPropertyAccessExpression(node) && node.name.text === 'pathname') return joined(node.expression);
    return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? ownPath(node) : undefined;
  }

  private resultOf(call: ts.CallExpression | ts.NewExpression, given: Value['given']): string | undefined {
    const parts = this.spread(call.arguments ?? [], given).map((part) => this.textOf(part));
    if (!parts.every((part) => part !== undefined)) return undefined;
    const [first = '', base] = parts;
    if (call.expression.getText() === 'require.resolve')
      return first.startsWith('.') ? resolvePath(parentOf(call.getSourceFile().fileName), first) : first;
    const name = lastName(call.expression) ?? '';
    if (name === 'URL') return base && keepingSlash(resolvePath(parentOf(base), first), /(^|\/)\.{0,2}$/.test(first));
    const operation = pathOperationOf(name);
    return operation && this.operate(operation, parts);
  }

  private operate(operation: PathOperation, parts: readonly string[]): string | undefined {
    const [first = ''] = parts;
    switch (operation) {
      case 'resolve':
        return parts.reduce(resolvePath, this.workingFolder);
      case 'join':
        return keepingSlash(normalizePath(parts.join('/')), !!parts.at(-1)?.endsWith('/'));
      case 'parent':
        return parentOf(normalizePath(first));
      case 'same':
        return first;
      case 'working folder':
        return this.workingFolder;
    }
  }
}

function ownPath(name: ts.Node): string | undefined {
  const { fileName } = name.getSourceFile();
  if (OWN_FOLDER.includes(name.getText())) return parentOf(fileName);
  return OWN_FILE.includes(name.getText()) ? fileName : undefined;
}

function keepingSlash(path: string, endsWithSlash: boolean): string {
  return endsWithSlash ? `${path}/` : path;
}
