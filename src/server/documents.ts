import { type Connection, type Location, type Range, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Position, Range as Offsets, Span } from '../engine/model/location';
import { normalizePath } from '../engine/project/files/paths';
import type { Snapshot, Source } from '../engine/project/snapshot';
import type { Workspace } from '../engine/project/workspace';
import type { DocumentPosition } from '../protocol/actions';
import type { Scanner } from './scanner';

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? normalizePath(parsed.fsPath) : undefined;
}

export function rangeIn(document: TextDocument, { start, end }: Offsets): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** The open documents, and the translation between the engine's paths and offsets and the protocol's places. */
export class Documents {
  /** The most recently edited comes last. */
  private readonly open = new Map<string, TextDocument>();
  // TypeScript also ends lines at U+2028 and U+2029, so its line numbers are not the protocol's.
  private readonly lineMaps = new WeakMap<Source, TextDocument>();
  private readonly seen = new WeakSet<TextDocument>();
  private readonly synced = new TextDocuments(TextDocument);

  constructor(private readonly workspace: Pick<Workspace, 'pathOf'>) {}

  listen(connection: Connection, scanner: Scanner): void {
    this.synced.onDidChangeContent(({ document }) => this.take(document, scanner));
    this.synced.onDidClose(({ document }) => this.release(document, scanner));
    // A new root or link can give an open file another path.
    scanner.onStatus(({ state }) => {
      const moved = state === 'ready' ? [...this.open].filter(([file, { uri }]) => this.fileOf(uri) !== file) : [];
      for (const [, document] of moved) {
        this.release(document, scanner);
        this.take(document, scanner);
      }
    });
    this.synced.listen(connection);
  }

  /** The engine's path, which is the same for all URIs that lead to one file. */
  fileOf(uri: string): string | undefined {
    const path = pathOf(uri);
    return path && this.workspace.pathOf(path);
  }

  /** The most recently edited first. */
  openFiles(): string[] {
    return [...this.open.keys()].reverse();
  }

  versionOf(file: string): number | undefined {
    return this.open.get(file)?.version;
  }

  textOf(file: string): string | undefined {
    return this.open.get(file)?.getText();
  }

  /** As the client spells it, where it has. */
  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? URI.file(file).toString();
  }

  /** Undefined if the file is not in the workspace, or has changed since the target was taken. */
  positionOf(snapshot: Snapshot, target: DocumentPosition): Position | undefined {
    const file = this.fileOf(target.uri);
    if (!file || !snapshot.source(file)) return undefined;
    const asked = this.synced.get(target.uri) ?? this.open.get(file);
    if (target.version !== undefined && target.version !== asked?.version) return undefined;
    // The file is open under two paths, and the other one has been edited.
    if (asked?.getText() !== this.open.get(file)?.getText()) return undefined;
    const offset = (this.open.get(file) ?? this.lineMap(snapshot, file))?.offsetAt(target.position) ?? 0;
    return { file, offset: Math.max(0, offset - this.markLength(file)) };
  }

  rangeOf(snapshot: Snapshot, file: string, { start, end }: Offsets): Range | undefined {
    const document = this.open.get(file) ?? this.lineMap(snapshot, file);
    const mark = this.markLength(file);
    return document && rangeIn(document, { start: start + mark, end: end + mark });
  }

  locationOf(snapshot: Snapshot, span: Span): Location {
    const range = this.rangeOf(snapshot, span.file, span) ?? {
      start: { line: span.line - 1, character: span.column - 1 },
      end: { line: span.endLine - 1, character: span.endColumn - 1 },
    };
    return { uri: this.uriOf(span.file), range };
  }

  targetOf(snapshot: Snapshot, { file, offset }: Position): DocumentPosition | undefined {
    const range = this.rangeOf(snapshot, file, { start: offset, end: offset });
    return range && { uri: this.uriOf(file), position: range.start, version: this.versionOf(file) };
  }

  private take(document: TextDocument, scanner: Scanner): void {
    const file = this.fileOf(document.uri);
    if (!file) return;
    // A second path to a file shows what is on disk, and must not hide unsaved edits made under the first.
    const other = this.open.get(file);
    if (other && other !== document && !this.seen.has(document) && other.getText() !== document.getText()) {
      return void this.seen.add(document);
    }
    this.seen.add(document);
    this.open.delete(file);
    this.open.set(file, document);
    scanner.change((workspace) => workspace.setBuffer(file, document.getText().slice(this.markLength(file))));
  }

  private release(document: TextDocument, scanner: Scanner): void {
    const [file] = [...this.open].find(([, open]) => open.uri === document.uri) ?? [];
    if (!file) return;
    this.open.delete(file);
    const twin = this.synced.all().find(({ uri }) => uri !== document.uri && this.fileOf(uri) === file);
    if (twin) this.take(twin, scanner);
    else scanner.change((workspace) => workspace.closeBuffer(file));
  }

  /** VS Code leaves the byte-order mark out of a document. Other clients count it. */
  private markLength(file: string): number {
    return this.open.get(file)?.getText().startsWith('\ufeff') ? 1 : 0;
  }

  private lineMap(snapshot: Snapshot, file: string): TextDocument | undefined {
    const source = snapshot.source(file);
    if (!source) return undefined;
    const known = this.lineMaps.get(source) ?? TextDocument.create('', '', 0, source.text);
    this.lineMaps.set(source, known);
    return known;
  }
}
