import type ts from 'typescript';
import type { Edit } from '../../model/actions';
import { componentOf, scriptAround } from '../../syntax/components';

/** Top-level code is written at the margin, and many components indent all of a script. */
export function indentedAsScript(source: ts.SourceFile, edit: Edit): Edit {
  const script = scriptAround(componentOf(source)?.scripts ?? [], edit);
  const indent = script && /\n([ \t]*)\S/.exec(source.text.slice(script.start, script.end))?.[1];
  if (!indent) return edit;
  const lineBreak = source.text[edit.start - 1] === '\n' ? '\n' : '';
  const text = lineBreak + edit.text;
  if (!/\n\S/.test(text)) return edit;
  return { ...edit, text: text.replace(/\n(?=[^\r\n])/g, `\n${indent}`).slice(lineBreak.length) };
}
