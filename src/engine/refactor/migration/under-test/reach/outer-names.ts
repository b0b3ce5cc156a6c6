import ts from 'typescript';
import { declaresPlatform } from '../../../../known/questions/calls';
import { effectOfGlobal, isIrreplaceable, type Effect } from '../../../../known/questions/effects';
import { isGlobalObjectName } from '../../../../known/questions/globals';
import { accessOn, isInType, isReference, isRequire, keyOf, outer } from '../../../../syntax/expressions';
import { topStatementOf } from '../../../../syntax/functions';
import { contains, hasModifier } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { wantedAs } from '../../../code/origins';
import { statementOf } from '../../../code/references';

/** A mention of what another module exports. */
export interface ImportUse {
  readonly kind: 'import';
  readonly node: ts.Expression;
  readonly specifier: string;
  /** An export's name, `default`, or `*` for the whole module. */
  readonly exported: string;
  /** Undefined for a package or an asset. */
  readonly module: ts.SourceFile | undefined;
}

export interface GlobalUse {
  readonly kind: 'global';
  /** The part of the chain that has the effect. */
  readonly node: ts.Expression;
  /** Its names, without a leading `window` or `globalThis`. */
  readonly path: readonly string[];
  readonly effect: Effect;
  readonly isReplaceable: boolean;
}

/** A mention of a top-level declaration of the same file. */
interface OwnUse {
  readonly kind: 'own';
  readonly declaration: ts.Node;
}

export type OuterName = ImportUse | GlobalUse | OwnUse;

/** The names that the language or the module system gives to all code. */
const GIVEN_NAMES: readonly string[] = ['undefined', 'arguments', 'module', 'exports'];

/** What a node takes from outside its top-level declaration. Code can reach the world in no other way. */
export function outerNameAt(code: Code, node: ts.Node): OuterName | undefined {
  const mayBeOuter = ts.isIdentifier(node) || ts.isCallExpression(node) || ts.isMetaProperty(node);
  return mayBeOuter ? code.once(readOuterName, node) : undefined;
}

export function importsAmong(code: Code, nodes: Iterable<ts.Node>): ImportUse[] {
  return [...nodes].map((node) => outerNameAt(code, node)).filter((name) => name?.kind === 'import');
}

export function globalsAmong(code: Code, nodes: Iterable<ts.Node>): GlobalUse[] {
  return [...nodes].map((node) => outerNameAt(code, node)).filter((name) => name?.kind === 'global');
}

/** The top-level statement that holds a node, or the one variable of it. */
export function topDeclarationOf(node: ts.Node): ts.Node {
  if (ts.isSourceFile(node)) return node;
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? topStatementOf(node);
  const variables = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return variables.find((each) => contains(each, node)) ?? statement;
}

function readOuterName(code: Code, node: ts.Node): OuterName | undefined {
  if (ts.isMetaProperty(node)) return node.keywordToken === ts.SyntaxKind.ImportKeyword ? unseen(node) : undefined;
  if (ts.isCallExpression(node)) return loadingCall(code, node);
  if (!isReference(node) || isInType(node) || isNoValue(node)) return undefined;
  if (GIVEN_NAMES.includes(node.text)) return ownExport(code, node);
  const { symbol, origin } = wantedAs(code, node);
  if (origin?.specifier !== undefined) return importUse(node, origin.specifier, origin.exported, origin.module);
  const declaration = symbol?.declarations?.find((each) => isDefinedIn(node.getSourceFile(), each));
  if (!declaration) return globalUse(code, node);
  const isTopLevel = ts.isSourceFile(statementOf(declaration).parent);
  if (ts.isImportEqualsDeclaration(declaration)) return importedWhole(code, node, declaration);
  return isTopLevel ? { kind: 'own', declaration: topDeclarationOf(declaration) } : undefined;
}

function isDefinedIn(source: ts.SourceFile, declaration: ts.Declaration): boolean {
  if (declaration.getSourceFile() !== source || ts.isSourceFile(declaration)) return false;
  const isType = ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration);
  // JavaScript takes `window.a = 1` for a declaration of `window`.
  const isAssigned = ts.isIdentifier(declaration) || ts.isPropertyAccessExpression(declaration);
  const isAmbient = ts.findAncestor(declaration, (each) => hasModifier(each, ts.SyntaxKind.DeclareKeyword));
  return !isType && !isAssigned && !isAmbient;
}

function isNoValue(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isJsxOpeningLikeElement(parent)) return /^[a-z]/.test(name.text);
  if (ts.isCallExpression(parent) && isRequire(parent)) return parent.expression === name;
  return ts.isJsxClosingElement(parent) || ts.isJsxNamespacedName(parent) || ts.isMetaProperty(parent);
}

/** `exports.save`, which may be assigned anywhere in the file. */
function ownExport(code: Code, name: ts.Identifier): OwnUse | undefined {
  const exports = name.text === 'module' ? accessOn(name) : name;
  const member = exports && name.text !== 'undefined' && name.text !== 'arguments' ? accessOn(exports) : undefined;
  if (!member || topDeclarationOf(member).getStart() === member.getStart()) return undefined;
  const declaration = code.references.declarationOf(member);
  const source = name.getSourceFile();
  return { kind: 'own', declaration: declaration?.getSourceFile() === source ? topDeclarationOf(declaration) : source };
}

function loadingCall(code: Code, call: ts.CallExpression): OuterName | undefined {
  if (call.expression.kind === ts.SyntaxKind.ImportKeyword) return unseen(call);
  if (!isRequire(call)) return undefined;
  const [name] = call.arguments;
  if (!name || !ts.isStringLiteralLike(name)) return unseen(call);
  // The variable stands for the module, and each mention of it is a use.
  if (ts.isVariableDeclaration(call.parent) || ts.isExpressionStatement(call.parent)) return undefined;
  return importUse(call, name.text, '*', code.snapshot.resolve(name.text, call.getSourceFile().fileName));
}

function importedWhole(code: Code, name: ts.Identifier, { moduleReference }: ts.ImportEqualsDeclaration): OuterName {
  const literal = ts.isExternalModuleReference(moduleReference) ? moduleReference.expression : undefined;
  if (!literal || !ts.isStringLiteralLike(literal)) return unseen(name);
  return importUse(name, literal.text, '*', code.snapshot.resolve(literal.text, name.getSourceFile().fileName));
}

function importUse(node: ts.Expression, specifier: string, exported: string, module: ImportUse['module']): ImportUse {
  const access = exported === '*' ? accessOn(node) : undefined;
  const key = access && keyOf(access);
  return {
    kind: 'import',
    specifier,
    module,
    ...(access && key ? { node: access, exported: key } : { node, exported }),
  };
}

function unseen(node: ts.Expression): GlobalUse {
  return { kind: 'global', node, path: [], effect: 'outside', isReplaceable: false };
}

function globalUse(code: Code, name: ts.Identifier): GlobalUse | undefined {
  const steps = stepsFrom(name);
  const isGlobalObject = name.text === 'globalThis' || name.text === 'self' || isGlobalObjectName(name.text);
  if (isGlobalObject && steps.length > 1) steps.shift();
  const [root] = steps;
  if (!root || ts.isTypeOfExpression(outer(root.node).parent)) return undefined;
  const declarations = code.references.declarationsOf(root.node);
  const isDeclared = declarations.some((each) => declaresPlatform(each.getSourceFile().fileName));
  const { effect, length } = effectOfGlobal(
    steps.map(({ key }) => key),
    isDeclared,
  );
  const path = steps.slice(0, length).map(({ key }) => key);
  const isReplaceable = !isIrreplaceable(path.join('.'));
  const node = steps[length - 1]?.node ?? name;
  return { kind: 'global', node, path, effect: isReplaceable ? effect : 'outside', isReplaceable };
}

function stepsFrom(name: ts.Identifier): { key: string; node: ts.Expression }[] {
  const steps: { key: string; node: ts.Expression }[] = [{ key: name.text, node: name }];
  for (let access = accessOn(name); access; access = accessOn(access)) {
    const key = keyOf(access);
    if (key === undefined) break;
    steps.push({ key, node: access });
  }
  return steps;
}
