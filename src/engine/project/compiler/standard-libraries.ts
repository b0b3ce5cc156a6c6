import ts from 'typescript';
import { BundledPrettier } from '../formatting/printer';
import type { Printer } from '../snapshot';

/** The syntax trees of files that are not the workspace's own: the standard library, typings and JSON modules. */
export class Libraries {
  /** As costly to load as a library, and so shared with them. */
  readonly printer: Printer = new BundledPrettier();
  private readonly sources = new Map<string, ts.SourceFile>();

  source(file: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile {
    const key = `${options.impliedNodeFormat}|${file}`;
    let source = this.sources.get(key);
    if (source?.text !== text) {
      source = ts.createSourceFile(file, text, { ...options, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo });
      this.sources.set(key, source);
    }
    return source;
  }
}
