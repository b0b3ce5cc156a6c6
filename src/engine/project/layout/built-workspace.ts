import type ts from 'typescript';
import { BuildOutputs } from './build-outputs';
import { isLibrary } from '../files/file-types';
import type { Layout } from './layout';
import { isInside, normalizePath, parentOf } from '../files/paths';

/** The disk as it would be after an install and a build: sibling packages are linked, and their output exists. */
export class BuiltWorkspace {
  private readonly outputs: BuildOutputs;
  private readonly packageFolders = new Map<string, string>();

  constructor(private readonly layout: Layout) {
    this.outputs = new BuildOutputs(layout);
    for (const { directory, json } of layout.packages.toSorted((a, b) => b.directory.length - a.directory.length)) {
      if (typeof json.name === 'string') this.packageFolders.set(json.name, directory);
    }
  }

  /** The folder of the workspace's package that a specifier starts with. */
  packageNamedBy(specifier: string): string | undefined {
    return this.packageFolders.get(/^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? '');
  }

  /** The source behind a file that the specifier resolved to, or else that file. */
  origin(resolved: string, specifier: string): string {
    const path = this.layout.underRoot(normalizePath(resolved));
    return this.outputs.sourceOf(path, this.packageNamedBy(specifier)) ?? this.layout.find(path) ?? path;
  }

  /** `created` are files that exist only in memory. */
  hostFor(specifier: string, created: readonly string[]): ts.ModuleResolutionHost {
    const { tree } = this.layout;
    const home = this.packageNamedBy(specifier);
    const locate = (path: string): string => (home ? this.throughLink(normalizePath(path), home) : normalizePath(path));
    return {
      useCaseSensitiveFileNames: tree.caseSensitive,
      readFile: (path) => tree.text(locate(path)),
      realpath: (path) => tree.realPath(locate(path)),
      fileExists: (path) => {
        const file = locate(path);
        return tree.isFile(file) || created.includes(file) || (!isLibrary(file) && !!this.outputs.sourceOf(file, home));
      },
      directoryExists: (path) => {
        const folder = locate(path);
        if (tree.kindOf(folder) === 'folder') return true;
        if (home && (/\/node_modules(\/@[^/]+)?$/.test(folder) || (isInside(folder, home) && !isLibrary(folder))))
          return true;
        return (
          !isLibrary(folder) && (this.outputs.mayHoldOutput(folder) || created.some((file) => isInside(file, folder)))
        );
      },
    };
  }

  private throughLink(path: string, home: string): string {
    const [, modules = '', name = '', rest = ''] = /^(.*\/node_modules)\/((?:@[^/]+\/)?[^/]+)(.*)$/.exec(path) ?? [];
    if (this.packageFolders.get(name) !== home) return path;
    const installed = `${modules}/${name}`;
    if (this.layout.tree.kindOf(installed)) return this.layout.underRoot(installed) === home ? home + rest : path;
    // A link is imagined only at a root, so that an installed package of that name further down is found first.
    return this.layout.roots.includes(parentOf(modules)) ? home + rest : path;
  }
}
