import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { isTestFunction } from '../../known/questions/files';
import { isFolderLoader } from '../../known/questions/loading';
import { dottedName } from '../../syntax/expressions';

export interface ModuleRequest {
  readonly specifier: string;
  readonly node: ts.ImportDeclaration | ts.ExportDeclaration | ts.ImportEqualsDeclaration | ts.CallExpression;
}

/** What searches start from, found in one pass over a file. */
export interface FileIndex {
  /** Every identifier and short string literal, by its text. */
  readonly names: ReadonlyMap<string, readonly ts.Node[]>;
  readonly requests: readonly ModuleRequest[];
  /** Calls that load a module without spelling its name. */
  readonly computedLoads: readonly ts.CallExpression[];
  /** Strings that select scripts by a pattern. */
  readonly globs: readonly ts.StringLiteralLike[];
  /** Strings that a call may take for a module's name. */
  readonly moduleArguments: readonly ts.StringLiteralLike[];
}

const LONGEST_NAME = 80;
const RELATIVE_PATH = /^\.\.?\/\S+$/;
const SCRIPT_GLOB = /^[^\s!]*\*[^\s/]*[.{,][cm]?[jt]sx?\}?$/;

export function indexFile(source: ts.SourceFile): FileIndex {
  const names = new Map<string, ts.Node[]>();
  const requests: ModuleRequest[] = [];
  const computedLoads: ts.CallExpression[] = [];
  const globs: ts.StringLiteralLike[] = [];
  const moduleArguments: ts.StringLiteralLike[] = [];

  const addName = (node: ts.MemberName | ts.StringLiteralLike): void => {
    if (!names.get(node.text)?.push(node)) names.set(node.text, [node]);
  };
  const addString = (literal: ts.StringLiteralLike): void => {
    const request = requestOf(literal);
    if (request) requests.push({ specifier: literal.text, node: request });
    else if (literal.text.length <= LONGEST_NAME) addName(literal);
    if (literal.text.includes('*') && SCRIPT_GLOB.test(literal.text)) globs.push(literal);
    if (mayNameModule(literal)) moduleArguments.push(literal);
  };
  const visit = (node: ts.Node): void => {
    if (ts.isMemberName(node)) return addName(node);
    if (ts.isStringLiteralLike(node)) return addString(node);
    if (ts.isCallExpression(node) && isComputedLoad(node)) computedLoads.push(node);
    ts.forEachChild(node, visit);
  };
  visit(source);
  return { names, requests, computedLoads, globs, moduleArguments };
}

function requestOf({ parent }: ts.StringLiteralLike): ModuleRequest['node'] | undefined {
  if (ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) return parent;
  if (ts.isExternalModuleReference(parent)) return parent.parent;
  return ts.isCallExpression(parent) && loadsModule(parent) ? parent : undefined;
}

function loadsModule({ expression }: ts.CallExpression): boolean {
  return (
    expression.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(expression) && expression.text === 'require')
  );
}

function isComputedLoad(call: ts.CallExpression): boolean {
  const {
    expression,
    arguments: [name],
  } = call;
  if (!name) return false;
  if (loadsModule(call)) return !ts.isStringLiteralLike(name);
  return (
    ts.isPropertyAccessExpression(expression) &&
    ts.isIdentifier(expression.expression) &&
    expression.expression.text === 'require' &&
    isFolderLoader(expression.getText())
  );
}

function mayNameModule(literal: ts.StringLiteralLike): boolean {
  const { parent, text } = literal;
  const isTitle =
    ts.isCallExpression(parent) &&
    parent.arguments[0] === literal &&
    isTestFunction(dottedName(parent.expression) ?? '');
  if (isTitle) return false;
  // A relative path may reach the call by way of a constant, or be joined to a folder first.
  if (RELATIVE_PATH.test(text) && !requestOf(literal)) return true;
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== literal) return false;
  // In `vi.mock(import('./db'))` the import only names the module.
  const call = loadsModule(parent) ? parent.parent : parent;
  if (!ts.isCallExpression(call)) return false;
  const looksLikePath = call === parent && /^[^\s/:]+\/\S+$/.test(text);
  return looksLikePath || callDoes('mocksModule', dottedName(call.expression));
}
