import type ts from 'typescript';

type KeysOf = (source: ts.SourceFile) => Iterable<string>;

/** Finds the files that have a key. Moving on to another list of files costs only as much as the two differ. */
export class FilesByKey {
  private readonly byKey = new Map<string, ts.SourceFile[]>();
  private readonly keys = new Map<ts.SourceFile, readonly string[]>();
  /** The list that the table holds exactly, if there is one. */
  private files?: readonly ts.SourceFile[];

  /** Those of `files` that have the key, sorted by path. `keysOf` is asked once about each file. */
  find(key: string, files: readonly ts.SourceFile[], keysOf: KeysOf): ts.SourceFile[] {
    if (files !== this.files) {
      for (const source of this.keepOnly(files)) this.include(source, keysOf);
      this.files = files;
    }
    return [...(this.byKey.get(key) ?? []).sort((a, b) => (a.fileName < b.fileName ? -1 : 1))];
  }

  /** Does one file's share of the next `find` now. */
  include(source: ts.SourceFile, keysOf: KeysOf): void {
    if (this.keys.has(source)) return;
    const keys = [...keysOf(source)];
    this.files = undefined;
    this.keys.set(source, keys);
    for (const key of keys) if (!this.byKey.get(key)?.push(source)) this.byKey.set(key, [source]);
  }

  /** Forgets all other files, such as earlier versions of an edited one. Returns the files that are still to include. */
  keepOnly(files: readonly ts.SourceFile[]): ts.SourceFile[] {
    const before = this.files;
    const moved = before ? files.filter((source, index) => source !== before[index]) : files;
    const doubtful = before?.filter((source, index) => source !== files[index]) ?? [...this.keys.keys()];
    const kept = new Set(moved);
    for (const source of doubtful) if (!kept.has(source)) this.exclude(source);
    return moved.filter((source) => !this.keys.has(source));
  }

  private exclude(source: ts.SourceFile): void {
    for (const key of this.keys.get(source) ?? []) {
      const files = this.byKey.get(key) ?? [];
      files.splice(files.indexOf(source), 1);
      if (!files.length) this.byKey.delete(key);
    }
    this.keys.delete(source);
    this.files = undefined;
  }
}
