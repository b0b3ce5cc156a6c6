import ts from 'typescript';
import { outer } from '../../syntax/expressions';
import { isClosure, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { contains, hasModifier } from '../../syntax/nodes';
import { OBJECT_NAMES } from '../dependency-object/names';
import { indented, insertAbove, takeForMoving } from '../text/blocks';
import type { Draft } from '../text/draft';
import { attachedStart } from '../text/import-edits';
import { isFreeIn, isIdentifierName } from '../text/names';
import { returnTypeByHabit } from '../text/return-types';
import { indentOf } from '../text/style';
import type { Handler } from './handler';
import { returnTypeOf } from './handler-type';

interface Factory {
  readonly name: string;
  /** `export ` or nothing. */
  readonly keyword: string;
  readonly parameter: string;
  /** Whether the handler is made where it stood. Otherwise another module calls the factory. */
  readonly isCalledHere: boolean;
}

const MOST_LINES_TO_INDENT = 5;

/** Call it after the handler's body has been rewritten, since it may move that. */
export function writeFactory(draft: Draft, handler: Handler, factory: Factory): void {
  if (handler.kind === 'declaration') return wrapDeclaration(draft, handler, factory);
  const returnsFunctionItself = handler.kind !== 'value' || outer(handler.fn) === handler.value;
  const type =
    returnTypeOf(draft, handler) ?? (returnsFunctionItself ? returnTypeByHabit(draft, handler.fn) : undefined);
  const keepsBody = handler.kind === 'value' && keepsBodyInPlace(draft, handler.fn);
  const { indent, trailingCommas } = draft.style(handler.fn);
  const list = keepsBody
    ? `${indented(`\n${factory.parameter}`, indent)}${trailingCommas ? ',' : ''}\n`
    : factory.parameter;
  const head = `${factory.keyword}const ${factory.name} = (${list})${type ? `: ${type}` : ''} =>`;
  if (handler.kind === 'value') return wrapValue(draft, handler, factory, head);
  const { fn, statement } = handler;
  keepNameOfKey(draft, fn);
  const moved = takeForMoving(draft, fn);
  draft.replace(fn, `${factory.name}()`);
  insertAbove(draft, statement, withResult(draft, fn, head, moved) + draft.style(fn).semicolon);
}

/** Without a formatter to insist on another level, the parameter gets its own line, and the body stays out of the diff. */
function keepsBodyInPlace({ code }: Draft, fn: FunctionNode): boolean {
  const { formatter } = code.snapshot.layoutRulesFor(fn.getSourceFile().fileName);
  return formatter === 'none' && fn.body.getText().split('\n').length > MOST_LINES_TO_INDENT;
}

/** The statement that gives the handler its name or exports it, around the call of its factory. */
export function statementMaking(draft: Draft, handler: Handler, factory: string): string {
  const { statement, name, fn } = handler;
  const { semicolon } = draft.style(statement);
  const call = `${factory}()${semicolon}`;
  if (handler.kind === 'value') {
    return `${statement.getSourceFile().text.slice(statement.getStart(), handler.value.pos)} ${call}`;
  }
  if (!hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) {
    return `${hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? 'export ' : ''}const ${name} = ${call}`;
  }
  const isMentioned = !!name && draft.code.named(name, fn.getSourceFile()).some((node) => !contains(fn, node));
  return isMentioned ? `const ${name} = ${call}\nexport default ${name}${semicolon}` : `export default ${call}`;
}

function wrapDeclaration(draft: Draft, handler: Handler, factory: Factory): void {
  const { fn } = handler;
  const { indent, semicolon } = draft.style(fn);
  const signature = fn.getSourceFile().text.slice(fn.getStart(), fn.body.getStart());
  const moved = signature.replace(/^export\s+(default\s+)?/, '') + takeForMoving(draft, fn.body);
  const body = indented(`\nreturn ${moved}${semicolon}`, indent);
  const call = callBelow(draft, handler, factory);
  const type = returnTypeByHabit(draft, fn);
  const head = `${factory.keyword}function ${factory.name}(${factory.parameter})${type ? `: ${type}` : ''}`;
  draft.replace(fn, `${head} {${body}\n}${call}`);
}

function wrapValue(draft: Draft, handler: Handler & { kind: 'value' }, factory: Factory, head: string): void {
  const { statement, value, fn, name } = handler;
  const call = callBelow(draft, handler, factory);
  const isNamedByVariable = outer(fn) === value && !fn.name && ts.isVariableDeclaration(namingNodeOf(fn) ?? fn);
  if (isNamedByVariable && name && isClosure(fn)) keepName(draft, fn, name);
  const moved = takeForMoving(draft, value);
  const made = withResult(draft, value, head, moved.startsWith('{') ? `(${moved})` : moved);
  draft.replaceRange(statement, statement.getStart(), value.end, made);
  draft.insert(statement, statement.end, call);
}

/** An arrow function's result stays on its line if it fits, and then keeps its indentation. */
function withResult(draft: Draft, near: ts.Node, head: string, result: string): string {
  const { indent, width } = draft.style(near);
  const line = `${head.split('\n').at(-1)} ${result.split('\n')[0]}`;
  return line.length <= width ? `${head} ${result}` : head + indented(`\n${result}`, indent);
}

/** A closure in an object has the name of its key. */
function keepNameOfKey(draft: Draft, fn: FunctionNode): void {
  const { parent } = fn;
  if (!isClosure(fn) || fn.name || !ts.isPropertyAssignment(parent) || !ts.isIdentifier(parent.name)) return;
  const key = parent.name.text;
  if (isIdentifierName(key) && !OBJECT_NAMES.includes(key) && isFreeIn(draft.code, key, fn)) keepName(draft, fn, key);
}

/** A closure has the name of its variable, which routers and tracing show. In a factory it needs a name of its own. */
function keepName(draft: Draft, fn: ts.ArrowFunction | ts.FunctionExpression, name: string): void {
  const children = fn.getChildren();
  if (ts.isFunctionExpression(fn)) {
    const keyword = fn.asteriskToken ?? children.find(({ kind }) => kind === ts.SyntaxKind.FunctionKeyword) ?? fn;
    const next = children[children.indexOf(keyword) + 1] ?? fn.body;
    return draft.replaceRange(fn, keyword.end, next.getStart(), ` ${name}`);
  }
  const first = children[fn.modifiers ? 1 : 0] ?? fn;
  const hasParentheses = children.some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
  const { equalsGreaterThanToken: arrow, body } = fn;
  const { indent, semicolon } = draft.style(fn);
  const touchesAsync = fn.modifiers?.end === first.getStart();
  draft.insert(fn, first.getStart(), `${touchesAsync ? ' ' : ''}function ${name}${hasParentheses ? '' : '('}`);
  draft.replaceRange(fn, arrow.pos, arrow.end, hasParentheses ? '' : ')');
  if (ts.isBlock(body)) return;
  const comments = fn
    .getSourceFile()
    .text.slice(arrow.end, body.getStart())
    .trim()
    .replace(/\s*\n\s*/g, '\n');
  const statement = `${comments && `${comments}\n`}return ${takeForMoving(draft, body)}${semicolon}`;
  const block = ` {${indented(`\n${statement}`, indent)}\n}`;
  draft.replaceRange(fn, arrow.end, body.end, indented(block, indentOf(fn)));
}

/** A comment with tags describes the handler's own signature, so it moves down to the statement that makes it. */
function callBelow(draft: Draft, handler: Handler, { name, isCalledHere }: Factory): string {
  if (!isCalledHere) return '';
  const { statement } = handler;
  const start = attachedStart(statement);
  const comment = statement.getSourceFile().text.slice(start, statement.getStart());
  const hasTags = /^\/\*\*[^]*@(param|type|returns?)\b/.test(comment);
  if (hasTags) draft.replaceRange(statement, start, statement.getStart(), '');
  return `\n\n${hasTags ? comment : ''}${statementMaking(draft, handler, name)}`;
}
