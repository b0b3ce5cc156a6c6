import { parse } from 'jsonc-parser';
import type { FileTree } from '../files/file-tree';
import { childOf, parentOf } from '../files/paths';
import type { Manifest } from '../snapshot';

/** The package.json files, by the folders they govern. */
export class Manifests {
  private readonly byFolder = new Map<string, Manifest | undefined>();

  constructor(private readonly tree: FileTree) {}

  nearest(folder: string): Manifest | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.read(folder) ?? this.above(folder));
    return this.byFolder.get(folder);
  }

  above(folder: string): Manifest | undefined {
    const parent = parentOf(folder);
    return parent && parent !== folder ? this.nearest(parent) : undefined;
  }

  read(directory: string): Manifest | undefined {
    const text = this.tree.text(childOf(directory, 'package.json'));
    if (text === undefined) return undefined;
    const json: unknown = parse(text);
    return { directory, json: json && typeof json === 'object' ? (json as Manifest['json']) : {} };
  }
}
