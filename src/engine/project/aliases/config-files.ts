import ts from 'typescript';
import type { FileTree } from '../files/file-tree';
import { isCode, isLibrary } from '../files/file-types';
import { parentOf, resolvePath } from '../files/paths';
import { inferredOptions } from '../layout/compiler-options';
import { SOURCE_EXTENSIONS } from '../layout/build-outputs';
import { dialectOf, syntaxTreeOf } from '../parsing/syntax-tree';

const ENDINGS = ['', ...SOURCE_EXTENSIONS, '.json', '/index.js', '/index.ts'];

/** The syntax trees of configs, and of the files that they import. JSON is read as a script that exports it. */
export class ConfigFiles {
  private readonly sources = new Map<string, ts.SourceFile | undefined>();

  constructor(private readonly tree: FileTree) {}

  /** Whether an edit of the file may change an alias. */
  wasRead(file: string): boolean {
    return this.sources.has(this.tree.key(file));
  }

  source(file: string): ts.SourceFile | undefined {
    const key = this.tree.key(file);
    if (!this.sources.has(key)) this.sources.set(key, this.read(file));
    return this.sources.get(key);
  }

  /** The project's file that a relative import names. */
  imported(specifier: string, from: ts.SourceFile): ts.SourceFile | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const path = resolvePath(parentOf(from.fileName), specifier);
    const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')];
    const file = candidates.find((candidate) => this.tree.isFile(candidate));
    return file && !isLibrary(file) ? this.source(file) : undefined;
  }

  /** Counted from 1, in the file as it is saved. */
  lineOf(node: ts.Node): number {
    const before = node.getSourceFile().text.slice(0, node.getStart());
    return before.split(/\r\n?|\n/).length;
  }

  private read(file: string): ts.SourceFile | undefined {
    const content = this.tree.content(file);
    const text = isCode(file) ? content.text : `export default ${content.text}`;
    // The parser would take a name that ends in `.json` at its word.
    const source = syntaxTreeOf(isCode(file) ? file : `${file}.js`, text, dialectOf(inferredOptions(), undefined));
    if (typeof source === 'string') return undefined;
    source.fileName = file;
    return source;
  }
}
