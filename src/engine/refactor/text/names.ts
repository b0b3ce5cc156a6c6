import { camelCase, pascalCase, split } from 'change-case';
import ts from 'typescript';
import { isInheritedMemberName } from '../../known/questions/frameworks';
import { extendsClause, isStatic, membersOf, type ClassNode } from '../../syntax/classes';
import { componentOf } from '../../syntax/components';
import { isMemberAccess, isReference, isThis, unwrap } from '../../syntax/expressions';
import { contains, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Origin } from '../code/origins';
import { importedAs } from '../code/outside/packages';
import { isWrittenByAnyKey } from '../code/writes';

/** What goes before a name when all that were wished for are taken. */
const LAST_RESORTS = ['other', 'local', 'own', 'extra'];

export function camel(text: string): string {
  const name = camelCase(text, { mergeAmbiguousCharacters: true });
  return /^[\p{L}$_]/u.test(name) ? name : `value${pascalCase(name)}`;
}

export function pascal(text: string): string {
  const name = camel(text);
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function isIdentifierName(name: string): boolean {
  const keyword = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  const reserved = keyword !== undefined && keyword <= ts.SyntaxKind.LastFutureReservedWord;
  return !reserved && !/^(await|arguments|eval|undefined)$/.test(name);
}

/** Two names as one, without a word that the second has already: `mailQueue` for `mail` and `queue`. */
export function qualifiedName(qualifier: string, name: string): string {
  const own = split(name).map((word) => word.toLowerCase());
  const added = split(qualifier).filter((word) => !own.includes(word.toLowerCase()));
  if (!added.length || !name) return name || qualifier;
  const prefix = /^[A-Z]/.test(name) ? pascal(added.join(' ')) : camel(added.join(' '));
  return prefix + name.charAt(0).toUpperCase() + name.slice(1);
}

/** Words that a path runs together, told apart as the file's own names do: `GenreSlider` for `genreslider`. */
export function wordsApart(text: string, source: ts.SourceFile): string {
  if (!/^[a-z]+$/.test(text)) return text;
  const spellings = source.text.match(new RegExp(text, 'gi')) ?? [];
  return spellings.find((spelling) => /[a-z][A-Z]\w/.test(spelling)) ?? text;
}

/** What a module is about, by its file or package: `payment` for `payment.service.ts`. */
export function moduleWordOf({ module, specifier }: Origin): string {
  const stem = importedAs(module?.fileName ?? specifier ?? '').replace(/^node:/, '');
  const words = split(stem).filter((word) => !/^(services?|utils?|helpers?|lib|index|src|js|\d.*)$/i.test(word));
  return words.length ? camel(words.join(' ')) : '';
}

/** The first of the candidates that is free, or else the first one with a word before it. */
export function freeName(candidates: readonly string[], isFree: (name: string) => boolean): string {
  const good = candidates.find((name) => isIdentifierName(name) && isFree(name));
  if (good) return good;
  const [wish = 'value'] = candidates;
  const initial = wish.charAt(0).toUpperCase();
  const longer = LAST_RESORTS.map((word) => (wish.startsWith(initial) ? pascal(word) : word) + initial + wish.slice(1));
  return freeName(longer, isFree);
}

/** Whether declaring the name for all of `scope` would neither capture nor be hidden by anything in it. */
export function isFreeIn(code: Code, name: string, scope: ts.Node): boolean {
  if (ts.isSourceFile(scope) && componentOf(scope)?.hiddenNames.has(name)) return false;
  return !code.named(name, scope.getSourceFile()).some((node) => contains(scope, node) && isVariableName(node));
}

/** Whether no class up or down the hierarchy declares or uses a member of this name. */
export function isFreeMember(code: Code, name: string, cls: ClassNode, side: 'instance' | 'static'): boolean {
  if (isInheritedMemberName(name)) return false;
  const uses = (each: ClassNode): boolean =>
    membersOf(each).some((member) => nameOf(member) === name && isStatic(member) === (side === 'static')) ||
    code.named(name, each.getSourceFile()).some(({ parent }) => contains(each, parent) && isOnThis(parent));
  if (code.hierarchy.family(cls).some(uses)) return false;
  if (code.named(name).some(isKey) && code.once(takesAnyKey, cls)) return false;
  const merged = cls.name && code.references.declarationsOf(cls.name).length > 1;
  if (!merged && !(extendsClause(cls) && code.hierarchy.ancestry(cls).foreign)) return true;
  const { checker } = code;
  const symbol = checker.getTypeAtLocation(cls).getSymbol();
  const type =
    symbol && (side === 'static' ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol));
  return !type?.getProperty(name);
}

function isKey(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isStringLiteralLike(node) ||
    ((ts.isObjectLiteralElement(parent) || ts.isTypeElement(parent)) && parent.name === node)
  );
}

/** `Object.assign(this, options)` and `this[key] = value` can write any member whose name the workspace uses as a key. */
function takesAnyKey(code: Code, cls: ClassNode): boolean {
  return code.hierarchy
    .family(cls)
    .flatMap((each) => each.members.flatMap((member) => code.syntax.thisesIn(member)))
    .some(isWrittenByAnyKey);
}

function isOnThis(node: ts.Node): boolean {
  return isMemberAccess(node) && isThis(unwrap(node.expression));
}

function isVariableName(node: ts.Node): boolean {
  const { parent } = node;
  const declares =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isFunctionExpression(parent) ||
    ts.isClassLike(parent) ||
    ts.isEnumDeclaration(parent);
  return isReference(node) || (declares && parent.name === node);
}
