import { sourceStemsOf } from '../../known/questions/files';
import { isCode, isDeclaration, withoutExtension } from '../files/file-types';
import { ancestorsOf, childOf, isInside, parentOf, relativePath } from '../files/paths';
import { outputFoldersOf, type Layout } from './layout';
import type { Project } from './tsconfig';

export const SOURCE_EXTENSIONS: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** Leads from the files that the workspace's packages build, or would build, back to their sources. */
export class BuildOutputs {
  private readonly sourceFolders = new Map<string, string[]>();

  constructor(private readonly layout: Layout) {
    for (const project of layout.projects) {
      for (const output of outputFoldersOf(project)) {
        const sources = [project.options.rootDir ?? commonFolderOf(project), project.folder];
        this.sourceFolders.set(output, [...(this.sourceFolders.get(output) ?? []), ...sources]);
      }
    }
  }

  /** Whether a compiler would write into the folder or below it. */
  mayHoldOutput(folder: string): boolean {
    return [...this.sourceFolders.keys()].some((output) => isInside(folder, output) || isInside(output, folder));
  }

  /**
   * A bundler's output folder is in no tsconfig. So for a file that was reached through the name of the package in
   * `home`, the source is also sought under that package's `src`.
   */
  sourceOf(output: string, home?: string): string | undefined {
    if (!isCode(output) || this.sourceAt(withoutExtension(output))) return undefined;
    for (const folder of ancestorsOf(parentOf(output))) {
      for (const sources of this.sourceFolders.get(folder) ?? []) {
        const source = this.sourceAt(childOf(sources, withoutExtension(relativePath(folder, output))));
        if (source) return source;
      }
    }
    if (!home || !isInside(output, home)) return undefined;
    const stem = withoutExtension(relativePath(home, output));
    const stems = sourceStemsOf(stem);
    return stems.map((candidate) => this.sourceAt(childOf(home, `src/${candidate}`))).find(Boolean);
  }

  private sourceAt(stem: string): string | undefined {
    return SOURCE_EXTENSIONS.map((extension) => this.layout.find(stem + extension)).find(Boolean);
  }
}

function commonFolderOf({ listed, folder }: Project): string {
  const sources = listed.filter((file) => !isDeclaration(file));
  return (
    ancestorsOf(parentOf(sources[0] ?? folder)).find((ancestor) => sources.every((file) => isInside(file, ancestor))) ??
    folder
  );
}
