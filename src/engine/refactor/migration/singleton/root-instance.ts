import ts from 'typescript';
import type { Code } from '../../code/code';
import { nounFor } from '../../dependency/naming';
import { isEffectFree } from '../../hazards/side-effects';
import { isMemberAccess, isOnlyTested, outer } from '../../../syntax/expressions';
import { enclosingFunction, topStatementOf } from '../../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf } from '../../../syntax/nodes';
import { insertInto } from '../../text/blocks';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { attachedStart, headerOf } from '../../text/import-edits';
import { camel, freeName, pascal } from '../../text/names';
import { inScope } from '../../code/origins';
import { lineStart } from '../../text/style';
import type { Singleton } from './singleton';

/** The one `new` of a composition root. */
export interface RootInstance {
  /** The statement that creates it, or before which it is created. */
  readonly statement: ts.Statement;
  /** Whether it is created at the very moment of today's first access. */
  readonly onTime: boolean;
  write(draft: Draft, creation: string): void;
}

/** `accesses` are in one file. */
export function rootInstance(code: Code, singleton: Singleton, unsorted: readonly ts.Expression[]): RootInstance {
  const accesses = unsorted.toSorted((a, b) => a.pos - b.pos);
  const [first, ...others] = accesses as [ts.Expression, ...ts.Expression[]];
  const source = first.getSourceFile();
  const statement = accesses.some(enclosingFunction)
    ? earliestStatement(source, singleton, first)
    : topStatementOf(first);
  const once = contains(statement, first) && alwaysRunsOnce(first);
  if (once && !others.length && !isOnlyTested(first)) {
    return { statement, onTime: true, write: (draft, creation) => draft.replace(first, creation) };
  }
  const variable = outer(first).parent;
  const constantName = once && isConstant(variable) ? nameOf(variable) : undefined;
  if (constantName && others.every((each) => inScope(code, constantName, each)?.valueDeclaration === variable)) {
    return {
      statement,
      onTime: true,
      write(draft, creation) {
        draft.replace(first, creation);
        for (const access of others) replaceByName(draft, access, constantName);
      },
    };
  }
  const { accessor, owner, label, slot } = singleton;
  const noun = owner ? camel(label) : nounFor(first);
  // The name of an imported instance is free, because its import goes.
  const isFree = (name: string): boolean =>
    [source, ...accesses].every((at) => {
      const symbol = inScope(code, name, at);
      const declaration = code.references.behindImports(symbol)?.valueDeclaration;
      return !symbol || declaration === accessor || (!!slot && declaration === slot);
    });
  const name = freeName([noun, `the${pascal(noun)}`], isFree);
  return {
    statement,
    onTime: once && comesFirst(code, first),
    write(draft, creation) {
      for (const access of accesses) replaceByName(draft, access, name);
      const imported = inScope(code, name, source)?.declarations?.[0];
      if (imported && ts.isImportSpecifier(imported)) draft.imports.drop(imported);
      const written = slot?.type && !singleton.lazy && !isJavaScript(source) && draft.exact ? slot.type : undefined;
      const type = written ? `: ${draft.imports.spell(written, statement, 'type')}` : '';
      const text = `const ${RENAME_HERE}${name}${type} = ${creation}${draft.style(source).semicolon}`;
      insertBefore(draft, statement, text);
    },
  };
}

function insertBefore(draft: Draft, statement: ts.Statement, text: string): void {
  const source = statement.getSourceFile();
  const previous = source.statements[source.statements.indexOf(statement) - 1];
  const apart = !previous || /\n\s*\n/.test(source.text.slice(statement.pos, statement.getStart()));
  if (apart) draft.insert(statement, lineStart(source.text, attachedStart(statement)), `${text}\n`);
  else insertInto(draft, source, previous, text);
}

function replaceByName(draft: Draft, access: ts.Expression, name: string): void {
  const { parent } = access;
  if (access.getText() === name) return;
  draft.replace(access, ts.isShorthandPropertyAssignment(parent) ? `${access.getText()}: ${name}` : name);
}

/** A function of the root can be called from anywhere in it, so the instance has to exist before any of it runs. */
function earliestStatement(source: ts.SourceFile, { accessor, slot, cls }: Singleton, first: ts.Node): ts.Statement {
  const before = [...headerOf(source), accessor, slot, cls].filter((each) => each?.getSourceFile() === source);
  const from = Math.max(0, ...before.map((each) => each?.end ?? 0));
  return source.statements.find((statement) => statement.getStart() >= from) ?? topStatementOf(first);
}

function isConstant(node: ts.Node): node is ts.VariableDeclaration {
  return (
    ts.isVariableDeclaration(node) &&
    !node.type &&
    !!(node.parent.flags & ts.NodeFlags.Const) &&
    !hasModifier(node.parent.parent, ts.SyntaxKind.DeclareKeyword)
  );
}

function alwaysRunsOnce(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isSourceFile(parent))
    return ts.isExpressionStatement(node) || ts.isVariableStatement(node) || ts.isExportAssignment(node);
  if (ts.isFunctionLike(parent) || ts.isClassLike(parent) || ts.isBindingElement(parent)) return false;
  if (ts.isOptionalChain(parent) && parent.expression !== node) return false;
  if (ts.isConditionalExpression(parent) && parent.condition !== node) return false;
  const mayBeSkipped =
    ts.isBinaryExpression(parent) && parent.right === node && /^(&&|\|\||\?\?)/.test(parent.operatorToken.getText());
  return !mayBeSkipped && alwaysRunsOnce(parent);
}

/** Whether nothing that can be noticed is evaluated before the node in its statement. */
function comesFirst(code: Code, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isStatement(parent)) return true;
  const isName = (each: ts.Node): boolean => ts.isIdentifier(each) || (isMemberAccess(each) && isName(each.expression));
  const quiet = (each: ts.Node): boolean =>
    !ts.isExpression(each)
      ? ts.isToken(each) || ts.isTypeNode(each)
      : isEffectFree(code, each) ||
        (ts.isCallOrNewExpression(parent) && parent.expression === each && isName(each)) ||
        (parent as ts.NamedDeclaration).name === each;
  const loud = ts.forEachChild(parent, (child) => child.end <= node.pos && !quiet(child));
  return !loud && comesFirst(code, parent);
}
