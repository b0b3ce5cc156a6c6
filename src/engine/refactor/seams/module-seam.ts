import path from 'node:path';
import ts from 'typescript';
import type { Code } from '../code/code';
import { listingOf } from '../hazards/instances';
import { mayRunAtLoad } from '../hazards/load-order';
import { refuse } from '../refusal';
import { isFunction, labelOf, topStatementOf } from '../../syntax/functions';
import { isJavaScript, nameOf, where } from '../../syntax/nodes';
import { insertInto } from '../text/blocks';
import { RENAME_HERE, type Draft } from '../text/draft';
import { headerOf } from '../text/import-edits';
import { appendToList, fold } from '../text/lists';
import { camel, freeName, pascal } from '../text/names';
import { quoted } from '../text/style';
import type { Seam, SeamRequest, SeamText } from './seam';
import { exportStyleOf, namespacesOf, type ExportStyle } from './module-exports';
import { isRemoteCallDirective } from '../../known/questions/frameworks';

export type SeamObject = ts.VariableDeclaration & { readonly initializer: ts.ObjectLiteralExpression };

/** The object that holds a module's replaceable dependencies. */
export function seamObjectOf(source: ts.SourceFile): SeamObject | undefined {
  return source.statements
    .filter(ts.isVariableStatement)
    .flatMap((statement) => [...statement.declarationList.declarations])
    .find(
      (each): each is SeamObject =>
        /Seams\d*$/.test(nameOf(each) ?? '') &&
        !each.type &&
        !!each.initializer &&
        ts.isObjectLiteralExpression(each.initializer),
    );
}

/** A function has no static fields, so its static seam is a member of one exported object at the top of its module. */
export function openModuleSeam(request: SeamRequest, consumer: ts.Node): Seam {
  const { code } = request;
  const source = consumer.getSourceFile();
  const existing = seamObjectOf(source);
  const host = existing ?? source;
  if (host.pos > consumer.pos)
    refuse(`${labelOf(consumer)} stands before the module's seams.`, 'Move it below them first.');
  guardRemoteCalls(source);
  const exportStyle = existing ? undefined : exportStyleOf(code, source);
  const objectName = nameOf(existing ?? source) ?? objectNameFor(code, source);
  const name = freeName(
    request.names,
    (candidate) =>
      !existing?.initializer.properties.some((each) => nameOf(each) === candidate) && !(candidate in Object.prototype),
  );
  const listing = existing || exportStyle === 'hidden' ? undefined : listingOf(code, namespacesOf(code, source));
  return {
    host,
    references: new Map(request.nodes.map((node) => [node, `${objectName}.${name}`])),
    unserved: new Map(),
    callers: [],
    arity: 0,
    caveats: [
      ...(mayRunBeforeItsModule(code, consumer)
        ? [`${labelOf(consumer)} is in an import cycle, and may be called before its module has set up the seam.`]
        : []),
      ...(listing ? [`The module gets a new export, and its exports are listed in ${where(listing)}.`] : []),
    ],
    declare(draft, seamText) {
      const member = memberText(draft, source, name, seamText);
      if (existing)
        appendToList(draft, existing.initializer.properties, existing, existing.initializer.end - 1, [member]);
      if (exportStyle) writeSeamObject(draft, source, objectName, member, exportStyle);
    },
  };
}

function guardRemoteCalls(source: ts.SourceFile): void {
  for (const statement of headerOf(source).filter(ts.isExpressionStatement)) {
    const { expression } = statement;
    if (ts.isStringLiteral(expression) && isRemoteCallDirective(expression.text)) {
      refuse(`A "${expression.text}" module may export only functions.`, 'Use a parameter instead.');
    }
  }
}

/** A function declaration exists before its module has run, so an import cycle can call it that early. */
function mayRunBeforeItsModule(code: Code, consumer: ts.Node): boolean {
  const source = consumer.getSourceFile();
  const isHoisted = ts.isFunctionDeclaration(topStatementOf(consumer)) && isFunction(consumer);
  return isHoisted && code.modules.loadedBy(source).has(source) && mayRunAtLoad(code, consumer);
}

function writeSeamObject(
  draft: Draft,
  source: ts.SourceFile,
  name: string,
  member: string,
  exportStyle: ExportStyle,
): void {
  const style = draft.style(source);
  const { indent, pad, semicolon } = style;
  const line = `${indent}${fold(draft, source, member, indent)}${style.trailingCommas ? ',' : ''}`;
  const declaration = `${declarationKeyword(source, exportStyle)} ${name} = {\n${line}\n}${semicolon}`;
  insertInto(draft, source, headerOf(source).at(-1), declaration, true);
  if (exportStyle === 'export' || exportStyle === 'global') return;
  const statement =
    exportStyle === 'hidden'
      ? `Object.defineProperty(module.exports, ${quoted(name, style)}, {${pad}value: ${name}${pad}})`
      : `module.exports.${name} = ${name}`;
  insertInto(draft, source, source.statements.at(-1), statement + semicolon);
}

function declarationKeyword(source: ts.SourceFile, exportStyle: ExportStyle): string {
  if (exportStyle === 'export') return 'export const';
  const usesOnlyVar = isJavaScript(source) && !/^(const|let) /m.test(source.text);
  return usesOnlyVar ? 'var' : 'const';
}

function memberText(draft: Draft, source: ts.SourceFile, name: string, { type, standalone }: SeamText): string {
  if (standalone === name) return RENAME_HERE + name;
  const needsType = draft.style(source).jsDoc && type && /^\([^)]/.test(standalone);
  return `${RENAME_HERE}${name}: ${needsType ? `/** @type {${type}} */ (${standalone})` : standalone}`;
}

/** The name has to be unique in the workspace, or `export *` would make it ambiguous. */
function objectNameFor(code: Code, { fileName }: ts.SourceFile): string {
  const folder = path.posix.basename(path.posix.dirname(fileName));
  const stem = path.posix.basename(fileName).replace(/\.\w+$/, '');
  const names = stem === 'index' ? [camel(folder)] : [camel(stem), camel(folder) + pascal(stem)];
  return freeName(
    names.map((name) => `${name}Seams`),
    (name) => !code.named(name).length,
  );
}
