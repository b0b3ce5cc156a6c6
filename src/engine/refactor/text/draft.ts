import type ts from 'typescript';
import type { Edit } from '../../model/actions';
import type { Position } from '../../model/location';
import type { Code } from '../code/code';
import { requireSoundSyntax } from '../code/syntax-errors';
import { applyEdits, editsByFile, joinTouching } from './edits';
import { Imports } from './imports';
import { indentedAsScript } from './script-indent';
import { lineEnd, lineStart, startsLine, styleOf, type Style } from './style';

/** A noncharacter that stands before the name to offer for renaming, until `finish` takes it out. */
export const RENAME_HERE = '\uFDD0';

/** Stands for a line break inside a template literal, which must not be indented when its code moves. */
export const KEPT_BREAK = '\uFDD1';

/** An edit under construction. Texts are written with `\n`, and get each file's own line ends at the end. */
export class Draft {
  readonly imports: Imports = new Imports(this);
  /** Files besides the edited ones whose errors the change can affect. */
  readonly affected = new Set<ts.SourceFile>();
  /** What the user should know, and only building the edit has shown. */
  readonly notes: string[] = [];
  private edits: Edit[] = [];
  private readonly rewritten = new Set<ts.SourceFile>();
  private readonly done = new Set<string>();

  /** An `exact` draft is the second try, after the compiler rejected the first: it prefers precise types to short ones. */
  constructor(
    readonly code: Code,
    readonly exact = false,
  ) {}

  style(node: ts.Node): Style {
    return styleOf(this.code, node);
  }

  /** True once per node and purpose, for a change that several readers may ask for. */
  isFirst(node: ts.Node, purpose: string): boolean {
    const key = `${purpose} ${node.pos} ${node.getSourceFile().fileName}`;
    return !this.done.has(key) && !!this.done.add(key);
  }

  affect(nodes: Iterable<ts.Node>): void {
    for (const node of nodes) this.affected.add(node.getSourceFile());
  }

  replaceRange(near: ts.Node, start: number, end: number, text: string): void {
    this.edits.push({ file: near.getSourceFile().fileName, start, end, text });
  }

  replace(node: ts.Node, text: string): void {
    this.replaceRange(node, node.getStart(), node.end, text);
  }

  insert(near: ts.Node, offset: number, text: string): void {
    this.replaceRange(near, offset, offset, text);
  }

  /** Removes a range, with its lines if nothing else is on them. */
  removeRange(near: ts.Node, start: number, end: number): void {
    const { text } = near.getSourceFile();
    const wholeLines = startsLine(text, start) && !text.slice(end, lineEnd(text, end)).trim();
    if (wholeLines) this.replaceRange(near, lineStart(text, start), text.indexOf('\n', end) + 1 || text.length, '');
    else this.replaceRange(near, start, end + (/^[ \t]*/.exec(text.slice(end))?.[0].length ?? 0), '');
  }

  remove(node: ts.Node): void {
    this.removeRange(node, node.getStart(), node.end);
  }

  /** A new file's text is taken as it is, line ends included. */
  create(file: string, text: string): void {
    this.edits.push({ file, start: 0, end: 0, text });
  }

  /** Gives a file a whole new text, imports included. */
  rewrite(source: ts.SourceFile, text: string): void {
    this.rewritten.add(source);
    this.replaceRange(source, 0, source.end, text);
  }

  /** The node's text with the edits made inside it so far, which leave the draft. For moving code. */
  take(node: ts.Node): string {
    const { fileName } = node.getSourceFile();
    const start = node.getStart();
    const inside = this.edits.filter((edit) => edit.file === fileName && edit.start >= start && edit.end <= node.end);
    this.edits = this.edits.filter((edit) => !inside.includes(edit));
    const relative = inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    return applyEdits(node.getText(), relative);
  }

  finish(): { edits: Edit[]; rename?: Position } {
    const { snapshot } = this.code;
    for (const [file, edits] of editsByFile(this.edits)) {
      const source = snapshot.file(file);
      if (source) requireSoundSyntax(source, edits);
      if (source && !this.rewritten.has(source))
        this.imports.write(source, applyEdits(source.text, edits).replaceAll(RENAME_HERE, ''));
    }
    let rename: Position | undefined;
    const edits = [...editsByFile(this.edits)].flatMap(([file, own]) => {
      const source = snapshot.file(file);
      const eol = source && this.style(source).eol;
      const placed = source ? own.map((edit) => indentedAsScript(source, edit)) : own;
      const final = placed.map((edit) =>
        eol ? { ...edit, text: edit.text.replaceAll(KEPT_BREAK, '\n').replace(/\r?\n/g, eol) } : edit,
      );
      const offset = applyEdits(source?.text ?? '', final).indexOf(RENAME_HERE);
      if (offset >= 0) rename ??= { file, offset };
      return joinTouching(final.map((edit) => ({ ...edit, text: edit.text.replaceAll(RENAME_HERE, '') })));
    });
    return rename ? { edits, rename } : { edits };
  }
}
