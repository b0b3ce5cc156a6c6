import path from 'node:path';
import ts from 'typescript';
import type { Code } from '../code/code';
import { listingOf } from '../hazards/instances';
import { isNeverAssigned } from '../code/writes';
import { mayRunAtLoad } from '../hazards/load-order';
import { refuse } from '../refusal';
import { accessOn, dottedName, isAssignment, isReference, unwrap } from '../../syntax/expressions';
import { isFunction, labelOf, topStatementOf } from '../../syntax/functions';
import { isJavaScript, nameOf, where } from '../../syntax/nodes';
import { insertInto } from '../text/blocks';
import { RENAME_HERE, type Draft } from '../text/draft';
import { headerOf } from '../text/import-edits';
import { appendToList, fold } from '../text/lists';
import { camel, freeName, pascal } from '../text/names';
import { quoted } from '../text/style';
import type { Seam, SeamRequest, SeamText } from './seam';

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
  const header = headerOf(source);
  const host = existing ?? source;
  if (host.pos > consumer.pos)
    refuse(`${labelOf(consumer)} stands before the module's seams. Move it below them first.`);
  if (header.some((statement) => /use server/.test(statement.getText())))
    refuse('A "use server" module may export only functions. Use a parameter instead.');
  const exporter = existing ? undefined : exporterOf(code, source);
  const objectName = nameOf(existing ?? source) ?? objectNameFor(code, source);
  const name = freeName(
    request.names,
    (candidate) =>
      !existing?.initializer.properties.some((each) => nameOf(each) === candidate) && !(candidate in Object.prototype),
  );
  const hoisted = ts.isFunctionDeclaration(topStatementOf(consumer)) && isFunction(consumer);
  const early = hoisted && code.modules.loadedBy(source).has(source) && mayRunAtLoad(code, consumer);
  const listing = existing || exporter === 'hidden' ? undefined : listingOf(code, namespacesOf(code, source));
  return {
    host,
    references: new Map(request.nodes.map((node) => [node, `${objectName}.${name}`])),
    unserved: new Map(),
    callers: [],
    arity: 0,
    caveats: [
      ...(early
        ? [`${labelOf(consumer)} is in an import cycle, and may be called before its module has set up the seam.`]
        : []),
      ...(listing ? [`The module gets a new export, and its exports are listed in ${where(listing)}.`] : []),
    ],
    declare(draft, seamText) {
      const member = memberText(draft, source, name, seamText);
      if (existing)
        return appendToList(draft, existing.initializer.properties, existing, existing.initializer.end - 1, [member]);
      const style = draft.style(source);
      const keyword =
        exporter === 'export'
          ? 'export const'
          : /^(const|let) /m.test(source.text) || !isJavaScript(source)
            ? 'const'
            : 'var';
      const line = fold(draft, source, member, style.indent);
      insertInto(
        draft,
        source,
        header.at(-1),
        `${keyword} ${objectName} = {\n${style.indent}${line}${style.trailingCommas ? ',' : ''}\n}${style.semicolon}`,
        true,
      );
      if (exporter === 'export' || exporter === 'global') return;
      const statement =
        exporter === 'hidden'
          ? `Object.defineProperty(module.exports, ${quoted(objectName, style)}, {${style.pad}value: ${objectName}${style.pad}})`
          : `module.exports.${objectName} = ${objectName}`;
      insertInto(draft, source, source.statements.at(-1), statement + style.semicolon);
    },
  };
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

/** `hidden`: on a CommonJS export that may be enumerated, as a mixin is. */
function exporterOf(code: Code, source: ts.SourceFile): 'export' | 'member' | 'hidden' | 'global' {
  if (source.statements.some((each) => ts.isExportAssignment(each) && each.isExportEquals)) {
    refuse('A module with `export =` cannot export a seam beside it. Use a parameter instead.');
  }
  if (ts.isExternalModule(source)) return 'export';
  const modules = code
    .named('module', source)
    .filter(isReference)
    .flatMap((node) => accessOn(node) ?? []);
  const assignments = modules
    .map(({ parent }) => parent)
    .filter(isAssignment)
    .filter(({ left }) => dottedName(left) === 'module.exports');
  if (!code.named('exports', source).length) return code.modules.requestsIn(source).length ? 'member' : 'global';
  const [only, second] = assignments;
  if (!only) return 'member';
  const value = second || only.parent.parent !== source ? undefined : valueOf(code, only.right);
  if (
    value &&
    (ts.isFunctionLike(value) ||
      ts.isClassLike(value) ||
      ts.isNewExpression(value) ||
      ts.isObjectLiteralExpression(value))
  )
    return 'hidden';
  return refuse(
    `What ${where(only)} exports may be no object of this module's own, so a seam cannot be put on it. Use a parameter instead.`,
  );
}

function valueOf(code: Code, expression: ts.Expression): ts.Node | undefined {
  const node = unwrap(expression);
  const declaration = ts.isIdentifier(node) ? code.references.localSymbolOf(node)?.declarations?.[0] : node;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return declaration;
  return declaration.initializer && isNeverAssigned(code, declaration) ? unwrap(declaration.initializer) : undefined;
}

/** The places that hold all of a module's exports as one object. */
function namespacesOf(code: Code, source: ts.SourceFile): ts.Node[] {
  const modules = new Set([source]);
  const found: ts.Node[] = [];
  for (const module of modules) {
    for (const { node } of code.modules.requestsFor(module)) {
      const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
      if (bindings && ts.isNamespaceImport(bindings)) found.push(...code.references.valuesOfNamespace(bindings));
      if (ts.isCallExpression(node)) found.push(node);
      if (ts.isExportDeclaration(node) && !node.exportClause) modules.add(node.getSourceFile());
    }
  }
  return found;
}
