import { isCode, isDeclaration, withoutExtension } from './file-types';
import { outputFoldersOf, type Layout } from './layout';
import { childOf, isInside, parentOf, relativePath } from './paths';
import type { Project } from './tsconfig';

const USUAL_OUTPUTS: readonly string[] = ['dist', 'lib', 'build', 'out', 'types', 'esm', 'cjs'];
const FORMAT_FOLDERS = /^((esm?|cjs|mjs|commonjs|types|dts|es\d+|src)\/)+/;
const SOURCE_EXTENSIONS: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** Leads from the files that the workspace's packages build, or would build, back to their sources. */
export class BuildOutputs {
  private readonly sourceFolders = new Map<string, string[]>();

  constructor(private readonly layout: Layout) {
    for (const project of layout.projects) {
      const sources = [project.options.rootDir ?? commonFolderOf(project), project.folder];
      for (const output of outputFoldersOf(project)) this.add(output, sources);
    }
    // A bundler's output folder is in no tsconfig.
    for (const { directory } of layout.packages) {
      const sources = childOf(directory, 'src');
      if (layout.tree.kindOf(sources) !== 'folder') continue;
      for (const name of USUAL_OUTPUTS) this.add(childOf(directory, name), [sources]);
    }
  }

  /** Whether a build would write into the folder or below it. */
  mayHoldOutput(folder: string): boolean {
    for (const output of this.sourceFolders.keys())
      if (isInside(folder, output) || isInside(output, folder)) return true;
    return false;
  }

  sourceOf(output: string): string | undefined {
    if (!isCode(output) || (this.layout.find(output) && !isDeclaration(output))) return undefined;
    for (let folder = parentOf(output); folder !== parentOf(folder); folder = parentOf(folder)) {
      for (const sources of this.sourceFolders.get(folder) ?? []) {
        const stem = withoutExtension(relativePath(folder, output));
        for (const candidate of new Set([stem, stem.replace(FORMAT_FOLDERS, '').replace(/\.(esm?|cjs|umd)$/, '')])) {
          for (const extension of SOURCE_EXTENSIONS) {
            const source = this.layout.find(childOf(sources, candidate + extension));
            if (source) return source;
          }
        }
      }
    }
    return undefined;
  }

  private add(output: string, sources: readonly string[]): void {
    this.sourceFolders.set(output, [...(this.sourceFolders.get(output) ?? []), ...sources]);
  }
}

function commonFolderOf({ listed, folder }: Project): string {
  const sources = listed.filter((file) => !isDeclaration(file));
  let common = sources[0] ? parentOf(sources[0]) : folder;
  for (const file of sources) while (!isInside(file, common) && common !== parentOf(common)) common = parentOf(common);
  return common;
}
