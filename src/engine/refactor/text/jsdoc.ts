import ts from 'typescript';
import { namingNodeOf } from '../../syntax/functions';
import type { Draft } from './draft';
import { indentAt, lineStart, startsLine } from './style';

/** `name` is `[name]` for an optional parameter. */
export function parameterTag(type: string, name: string): string {
  return `@param {${type}} ${name}`;
}

export function docComment(tags: readonly string[]): string {
  return tags.length === 1 ? `/** ${tags[0]} */` : ['/**', ...tags.map((tag) => ` * ${tag}`), ' */'].join('\n');
}

/** Adds a tag to a function's JSDoc, after its other parameters, or writes the comment. */
export function addParameterTag(draft: Draft, fn: ts.SignatureDeclaration, tag: string): void {
  const { text } = fn.getSourceFile();
  const doc = ts
    .getJSDocCommentsAndTags(fn)
    .map((item) => (ts.isJSDoc(item) ? item : item.parent))
    .findLast(ts.isJSDoc);
  if (!doc) {
    const declaration = namingNodeOf(fn) ?? fn;
    const host = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const start = host.getStart();
    return draft.insert(fn, start, docComment([tag]) + (startsLine(text, start) ? `\n${indentAt(text, start)}` : ' '));
  }
  const indent = indentAt(text, doc.pos);
  const comment = text.slice(doc.pos, doc.end);
  if (!comment.includes('\n')) {
    const lines = docComment([comment.slice(3, -2).trim(), tag]);
    return draft.replaceRange(fn, doc.pos, doc.end, lines.replaceAll('\n', `\n${indent}`));
  }
  const tags: readonly ts.JSDocTag[] = doc.tags ?? [];
  const last = tags.findLast(ts.isJSDocParameterTag);
  const next = last ? tags.find((each) => each.pos >= last.end) : tags.find(ts.isJSDocReturnTag);
  const before = next?.pos ?? doc.end - 2;
  if (!/^[\s*]*$/.test(text.slice(lineStart(text, before), before)))
    return draft.insert(fn, before, `\n${indent} * ${tag}\n${indent} `);
  const blankLines = last
    ? /(^[ \t]*\*[ \t]*\r?\n)*$(?![^])/m.exec(text.slice(last.pos, lineStart(text, before)))
    : undefined;
  draft.insert(fn, lineStart(text, before) - (blankLines?.[0].length ?? 0), `${indent} * ${tag}\n`);
}

/** Makes `[name]` a required parameter in the function's JSDoc. */
export function requireParameterTag(draft: Draft, parameter: ts.ParameterDeclaration): void {
  const { text } = parameter.getSourceFile();
  for (const tag of ts.getJSDocParameterTags(parameter).filter((each) => each.isBracketed)) {
    const open = text.lastIndexOf('[', tag.name.getStart());
    draft.replaceRange(parameter, open, text.indexOf(']', tag.name.end) + 1, tag.name.getText());
  }
}
