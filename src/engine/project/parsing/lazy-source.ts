import ts from 'typescript';
import type { Source } from '../snapshot';
import { withEditorLines } from './compiler-internals';
import { syntaxTreeOf, type Dialect } from './syntax-tree';

/** A text that is known to parse. It needs no tree to tell lines and columns. */
export class LazySource implements Source {
  private lineMap?: ts.SourceMapSource;

  constructor(
    readonly fileName: string,
    readonly text: string,
    private readonly dialect: Dialect,
    readonly syntaxError: Source['syntaxError'],
    private kept?: ts.SourceFile,
  ) {}

  tree(): ts.SourceFile {
    return (this.kept ??= this.parse());
  }

  dropTree(): void {
    this.kept = undefined;
  }

  placeOf(offset: number): { line: number; column: number } {
    const { line, character } = this.lines().getLineAndCharacterOfPosition(offset);
    return { line: line + 1, column: character + 1 };
  }

  lineAt(offset: number): string {
    const start = offset - (this.placeOf(offset).column - 1);
    const restOfLine = /[^\r\n]*/y;
    restOfLine.lastIndex = start;
    return restOfLine.exec(this.text)?.[0] ?? '';
  }

  private lines(): ts.SourceMapSource {
    return (this.lineMap ??= withEditorLines(ts.createSourceMapSource(this.fileName, this.text)));
  }

  private parse(): ts.SourceFile {
    const tree = syntaxTreeOf(this.fileName, this.text, this.dialect);
    if (typeof tree === 'string') throw new Error(`${this.fileName} cannot be parsed again, because ${tree}.`);
    return tree;
  }
}
