import { parse } from 'jsonc-parser';
import type { FileTree } from '../files/file-tree';
import { childOf, parentOf } from '../files/paths';
import type { Manifest } from '../snapshot';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export function dependenciesOf(manifest: Manifest | undefined): string[] {
  return DEPENDENCY_FIELDS.flatMap((field) => Object.keys(Object(manifest?.json[field])));
}

export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The package.json files, by the folders they govern. */
export class Manifests {
  private readonly byFolder = new Map<string, Manifest | undefined>();
  private readonly dependencyNames = new Map<Manifest, ReadonlySet<string>>();

  constructor(private readonly tree: FileTree) {}

  nearest(folder: string): Manifest | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.read(folder) ?? this.above(folder));
    return this.byFolder.get(folder);
  }

  above(folder: string): Manifest | undefined {
    const parent = parentOf(folder);
    return parent && parent !== folder ? this.nearest(parent) : undefined;
  }

  /** Whether the folder's package, or one around it, lists the package that an import names. */
  declares(folder: string, specifier: string): boolean {
    const packageName = packageNameOf(specifier);
    for (let manifest = this.nearest(folder); manifest; manifest = this.above(manifest.directory)) {
      if (this.namesIn(manifest).has(packageName)) return true;
    }
    return false;
  }

  private namesIn(manifest: Manifest): ReadonlySet<string> {
    const names = this.dependencyNames.get(manifest) ?? new Set(dependenciesOf(manifest));
    this.dependencyNames.set(manifest, names);
    return names;
  }

  read(directory: string): Manifest | undefined {
    const text = this.tree.text(childOf(directory, 'package.json'));
    if (text === undefined) return undefined;
    const json: unknown = parse(text);
    return { directory, json: json && typeof json === 'object' ? (json as Manifest['json']) : {} };
  }
}
