import path from 'node:path';
import ts from 'typescript';
import { declaredName, isFunction, labelOf, topStatementOf } from '../../syntax/functions';
import { isJavaScript, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { inScope } from '../code/origins';
import { hasServerOnlyPart } from '../code/outside/routes';
import { mayRunAtLoad } from '../hazards/load-order';
import { refuse } from '../refusal';
import { indented, insertInto } from '../text/blocks';
import { RENAME_HERE, type Draft } from '../text/draft';
import { attachedStart, headerOf } from '../text/import-edits';
import { appendToList, fold } from '../text/lists';
import { camel, freeName, isFreeIn, pascal } from '../text/names';
import { lineStart, startsLine } from '../text/style';
import { exportFromScript, exportStyleOf, type ExportStyle } from './module-exports';
import type { Seam, SeamRequest, SeamText } from './seam';
import { planSeamModule, writeSeamModule, type SeamModule } from './seam-module';
import { seamObjectFor, type SeamObject } from './seam-object';

/** A seam object that is still to be written. */
interface NewObject {
  readonly name: string;
  readonly exportStyle: ExportStyle;
  /** Set where the file itself may gain no export. */
  readonly module?: SeamModule;
}

/** A function has no static fields, so its static seam is a member of one object at the top of its module. */
export function openModuleSeam(request: SeamRequest, consumer: ts.Node): Seam {
  const { code } = request;
  const source = consumer.getSourceFile();
  const existing = seamObjectFor(code, consumer);
  guardPosition(request, consumer, existing);
  const object = existing ?? planObject(code, consumer);
  const isFree = (candidate: string): boolean =>
    !existing?.literal.properties.some((each) => nameOf(each) === candidate) && !(candidate in Object.prototype);
  const name = freeName(request.names, isFree);
  const tooEarly =
    mayRunBeforeItsModule(code, consumer) &&
    `${labelOf(consumer)} is in an import cycle, and may be called before its module has set up the seam.`;
  const module = 'literal' in object ? undefined : object.module;
  return {
    host: existing?.declaration ?? source,
    references: new Map(request.nodes.map((node) => [node, `${object.name}.${name}`])),
    unserved: new Map(),
    callers: [],
    arity: 0,
    caveats: [tooEarly, module?.caveat].flatMap((caveat) => caveat || []),
    declare(draft, seamText) {
      if ('literal' in object) addMember(draft, object, name, seamText);
      else writeSeamObject(draft, source, object, name, seamText);
    },
  };
}

/** A new seam object, whose members the caller spells. */
interface PlannedObject {
  readonly name: string;
  readonly caveats: readonly string[];
  declare(draft: Draft, members: readonly string[]): void;
}

export function planSeamObject(code: Code, consumer: ts.Node): PlannedObject {
  const source = consumer.getSourceFile();
  guardPosition({ code, eager: false, mentioned: [] }, consumer, undefined);
  const object = planObject(code, consumer);
  return {
    name: object.name,
    caveats: object.module?.caveat ? [object.module.caveat] : [],
    declare: (draft, members) =>
      declareObject(draft, source, object, indented(members.join(',\n'), draft.style(source).indent), ''),
  };
}

function guardPosition(
  { code, eager, mentioned }: Pick<SeamRequest, 'code' | 'eager' | 'mentioned'>,
  consumer: ts.Node,
  existing: SeamObject | undefined,
): void {
  const source = consumer.getSourceFile();
  const position = existing?.declaration.pos ?? headerOf(source).at(-1)?.end ?? 0;
  if (position > consumer.pos)
    refuse(`${labelOf(consumer)} stands before the module's seams.`, 'Move it below them first.');
  const isDeclaredBelow = (name: string): boolean =>
    !!inScope(code, name, source)?.declarations?.some(
      (each) =>
        each.getSourceFile() === source &&
        each.pos >= position &&
        (ts.isVariableDeclaration(each) || ts.isBindingElement(each)),
    );
  const below = eager ? mentioned.find(isDeclaredBelow) : undefined;
  if (below) refuse(`${below} is declared further down, and cannot be used before that.`, 'Inject a provider.');
}

function planObject(code: Code, consumer: ts.Node): NewObject {
  const source = consumer.getSourceFile();
  const exportStyle = exportStyleOf(code, consumer);
  const part = hasServerOnlyPart(code, source) ? (declaredName(consumer) ?? 'default') : '';
  const exportName = objectNameFor(code, source, part);
  if (exportStyle !== 'elsewhere') return { name: exportName, exportStyle };
  const name = freeName(
    [part ? `${camel(part)}Seams` : 'seams'],
    (candidate) => candidate !== exportName && isFreeIn(code, candidate, source),
  );
  return { name, exportStyle, module: planSeamModule(code, source, exportName, part) };
}

/** A function declaration exists before its module has run, so an import cycle can call it that early. */
export function mayRunBeforeItsModule(code: Code, consumer: ts.Node): boolean {
  const source = consumer.getSourceFile();
  const isHoisted = ts.isFunctionDeclaration(topStatementOf(consumer)) && isFunction(consumer);
  return isHoisted && code.modules.loadedBy(source).has(source) && mayRunAtLoad(code, consumer);
}

function addMember(draft: Draft, { declaration, literal }: SeamObject, name: string, seamText: SeamText): void {
  const source = declaration.getSourceFile();
  appendToList(draft, literal.properties, declaration, literal.end - 1, [memberText(draft, source, name, seamText)]);
  const { type } = declaration;
  if (type && ts.isTypeLiteralNode(type))
    insertInto(draft, type, type.members.at(-1), memberType(draft, source, name, seamText));
}

function writeSeamObject(
  draft: Draft,
  source: ts.SourceFile,
  object: NewObject,
  name: string,
  seamText: SeamText,
): void {
  const { indent } = draft.style(source);
  const member = fold(draft, source, memberText(draft, source, name, seamText), indent);
  const needsType =
    object.exportStyle === 'export' && !isJavaScript(source) && draft.code.optionsAt(source).isolatedDeclarations;
  const type = needsType ? `: {\n${indent}${memberType(draft, source, name, seamText)}\n}` : '';
  declareObject(draft, source, object, member, type);
}

/** The lines of `members` after the first have their indentation already. */
function declareObject(draft: Draft, source: ts.SourceFile, object: NewObject, members: string, type: string): void {
  const { indent, semicolon, trailingCommas } = draft.style(source);
  const { exportStyle, module } = object;
  const literal = `{\n${indent}${members}${trailingCommas ? ',' : ''}\n}`;
  const value = module ? `Object.assign(${module.exportName}, ${literal})` : literal;
  if (module) writeSeamModule(draft, source, module);
  insertBelowHeader(
    draft,
    source,
    `${declarationKeyword(source, exportStyle)} ${object.name}${type} = ${value}${semicolon}`,
  );
  if (exportStyle === 'hidden') exportFromScript(draft, source, object.name, false);
}

/** It goes ahead of the first code and not behind the last import, so that new imports stay above it. */
function insertBelowHeader(draft: Draft, source: ts.SourceFile, text: string): void {
  const header = headerOf(source);
  const next = source.statements[header.length];
  if (!next || !startsLine(source.text, next.getStart())) return insertInto(draft, source, header.at(-1), text, true);
  const start = lineStart(source.text, attachedStart(next));
  const hasGap = !header.length || /\n\s*\n$/.test(source.text.slice(next.pos, start));
  draft.insert(source, start, `${hasGap ? '' : '\n'}${text}\n\n`);
}

function declarationKeyword(source: ts.SourceFile, exportStyle: ExportStyle): string {
  if (exportStyle === 'export') return 'export const';
  const usesOnlyVar = isJavaScript(source) && !ts.isExternalModule(source) && !/^\s*(const|let) /m.test(source.text);
  return usesOnlyVar ? 'var' : 'const';
}

function memberType(draft: Draft, source: ts.SourceFile, name: string, { type }: SeamText): string {
  const known =
    type ??
    refuse("The seam needs a type under this project's options, and the compiler knows none.", 'Install its types.');
  return `${name}: ${known}${draft.style(source).semicolon}`;
}

function memberText(draft: Draft, source: ts.SourceFile, name: string, { type, standalone }: SeamText): string {
  if (standalone === name) return RENAME_HERE + name;
  const needsType = draft.style(source).jsDoc && type && /^\([^)]/.test(standalone);
  return `${RENAME_HERE}${name}: ${needsType ? `/** @type {${type}} */ (${standalone})` : standalone}`;
}

/** The name has to be unique in the workspace, or `export *` would make it ambiguous. */
function objectNameFor(code: Code, { fileName }: ts.SourceFile, part: string): string {
  const folder = path.posix.basename(path.posix.dirname(fileName));
  const stem = path.posix.basename(fileName).replace(/\.\w+$/, '');
  const above = path.posix.basename(path.posix.dirname(path.posix.dirname(fileName)));
  const words = stem === 'index' ? [above, folder] : [above, folder, stem];
  const names = words.map((_, count) => camel(words.slice(-count - 1).join(' ')));
  return freeName(
    names.map((name) => `${name}${part && pascal(part)}Seams`),
    (name) => !code.named(name).length,
  );
}
