import type ts from 'typescript';
import type { Compiler } from './compiler';
import { forChecking, mergedOptions } from '../layout/compiler-options';
import type { Layout } from '../layout/layout';

import type { Project } from '../layout/tsconfig';

/** The language services of one layout: one for the whole workspace and one for each project, made on first use. */
export class Compilers {
  /** The projects that own a file, the largest first. */
  readonly projects: readonly Project[];
  private readonly byProject = new Map<Project, Compiler>();
  private merged?: Compiler;

  constructor(
    private readonly layout: Layout,
    private readonly create: (options: ts.CompilerOptions, folder: string) => Compiler,
  ) {
    const sizes = new Map<Project, number>();
    for (const project of layout.files.map((file) => layout.projectOf(file)))
      sizes.set(project, (sizes.get(project) ?? 0) + 1);
    this.projects = [...sizes].sort(([, a], [, b]) => b - a).map(([project]) => project);
  }

  of(project: Project): Compiler {
    let compiler = this.byProject.get(project);
    if (!compiler) {
      compiler = this.create(forChecking(project.options), project.folder);
      this.byProject.set(project, compiler);
    }
    return compiler;
  }

  whole(): Compiler {
    const [largest = this.layout.projectOf('/')] = this.projects;
    if (this.projects.length < 2) return this.of(largest);
    const options = forChecking(
      mergedOptions(
        this.projects.map((project) => project.options),
        largest.folder,
      ),
    );
    return (this.merged ??= this.create(options, largest.folder));
  }
}
