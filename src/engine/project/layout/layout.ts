import ts from 'typescript';
import { COMPONENT_EXTENSIONS } from '../../known/questions/components';
import type { Notice } from '../../model/progress';
import type { FileTree } from '../files/file-tree';
import { isCode, isDeclaration, isLibrary, isTypeScriptSource, withoutExtension } from '../files/file-types';
import { ancestorsOf, childOf, innermost, isInside, nameOf, parentOf } from '../files/paths';
import { dialectOf, type Dialect } from '../parsing/syntax-tree';
import type { Manifest } from '../snapshot';
import { inferredOptions } from './compiler-options';
import type { Discovered } from './discovery';
import { Manifests } from './manifests';
import { readProject, unreadableNotices, type Project } from './tsconfig';

/** Which files the workspace has and which project owns each. It outlives every edit to the text of a source. */
export class Layout {
  readonly manifests: Manifests;
  /** Sorted by path. */
  readonly files: readonly string[];
  /** Those that some file has. */
  readonly componentExtensions: readonly string[];
  readonly embedding: readonly string[];
  readonly misnamed: readonly string[];
  readonly settingsFiles: readonly string[];
  readonly packages: readonly Manifest[];
  readonly projects: readonly Project[];
  readonly notices: readonly Notice[];
  private readonly inferred: Project;
  private readonly outputs: readonly string[];
  private readonly owners = new Map<string, Project>();
  private readonly spellings = new Map<string, string>();
  private readonly projectsByFolder = new Map<string, Project[]>();
  private readonly packageJsons: ts.PackageJsonInfoCache;

  constructor(
    readonly roots: readonly string[],
    readonly tree: FileTree,
    found: Discovered,
  ) {
    const notices = [...found.notices];
    this.manifests = new Manifests(tree);
    this.packageJsons = ts.createModuleResolutionCache('/', (path) => tree.key(path)).getPackageJsonInfoCache();
    this.inferred = {
      folder: roots[0] ?? '/',
      options: inferredOptions(),
      listed: [],
      references: [],
      extended: [],
      notices: [],
    };
    this.projects = this.readProjects(found.configs, notices);
    this.assignListedFiles();

    this.outputs = [...this.projects.flatMap(outputFoldersOf), ...found.outputs];
    const isOutput = (file: string): boolean => this.isInOutputFolder(file) || this.isCompiledInPlace(file);
    const loose = tree.openFiles().filter((file) => takesLooseFile(file) && !innermost(roots, file));
    const unlisted = [...found.code, ...loose].filter((file) => !this.owners.has(file) && !isOutput(file));
    // A config without `include` also lists what a bundler has built.
    const listed = [...this.owners.keys()].filter((file) => isTypeScriptSource(file) || !this.isInOutputFolder(file));
    for (const file of [...listed, ...unlisted]) this.spellings.set(tree.key(file), file);

    this.files = [...this.spellings.values()].sort();
    this.componentExtensions = COMPONENT_EXTENSIONS.filter((each) =>
      this.files.some((file) => file.endsWith(`.${each}`)),
    );
    this.embedding = found.embedding.filter((file) => !isOutput(file));
    this.misnamed = found.misnamed;
    this.settingsFiles = found.settings;
    const packageFolders = new Set([...found.packages, ...this.projects.map(({ folder }) => folder)]);
    this.packages = [...packageFolders].flatMap((folder) => this.manifests.read(folder) ?? []);
    for (const folder of found.packages) {
      const unreadable = unreadableNotices(childOf(folder, 'package.json'), tree);
      notices.push(...unreadable.map((notice) => ({ ...notice, severity: 'warning' as const })));
    }
    this.notices = [...new Map(notices.map((notice) => [JSON.stringify(notice), notice])).values()];
  }

  /** The path as `files` spells it. */
  find(path: string): string | undefined {
    return this.spellings.get(this.tree.key(path));
  }

  /** A file that no config lists goes to the nearest project above it, and there to the one with its neighbours. */
  projectOf(path: string): Project {
    const file = this.find(path) ?? path;
    let project = this.owners.get(file);
    if (!project) this.owners.set(file, (project = this.adopterOf(parentOf(file))));
    return project;
  }

  /** The one name of a file that links give several. A root that is behind a link keeps the name it was given. */
  underRoot(path: string): string {
    const real = this.tree.realPath(path);
    const root = this.roots.find((folder) => isInside(real, this.tree.realPath(folder)));
    return root ? root + real.slice(this.tree.realPath(root).length) : path;
  }

  isInOutputFolder(file: string): boolean {
    return this.outputs.some((folder) => isInside(file, folder));
  }

  dialectOf(file: string): Dialect {
    const { options } = this.projectOf(file);
    return dialectOf(options, this.formatOf(file, options));
  }

  formatOf(file: string, options: ts.CompilerOptions): ts.ResolutionMode {
    return ts.getImpliedNodeFormatForFile(file, this.packageJsons, this.tree.asResolutionHost(), options);
  }

  private readProjects(configs: readonly string[], notices: Notice[]): Project[] {
    const enclosing = this.roots.flatMap((root) => this.enclosingConfig(root) ?? []);
    const pending = new Set([...configs, ...enclosing]);
    const projects: Project[] = [];
    for (const config of pending) {
      const project = readProject(config, this.tree, this.manifests);
      projects.push({ ...project, listed: project.listed.map((file) => this.underRoot(file)) });
      for (const reference of project.references) {
        if (this.tree.isFile(reference)) pending.add(reference);
        else
          notices.push({
            severity: 'warning',
            file: config,
            message: `The referenced project ${reference} does not exist.`,
          });
      }
    }
    const referenced = new Set(projects.flatMap(({ references }) => references));
    const extended = new Set(projects.flatMap((project) => project.extended));
    const rank = ({ config = '' }: Project): number => (isMainConfig(config) ? 0 : referenced.has(config) ? 1 : 2);
    // A file such as tsconfig.base.json only holds options, although by default it includes everything beside it.
    const used = projects.filter((project) => rank(project) < 2 || !extended.has(project.config ?? ''));
    for (const project of used) {
      const isSideConfig = rank(project) === 2;
      notices.push(
        ...project.notices.map((notice) =>
          isSideConfig && notice.severity === 'error' ? { ...notice, severity: 'warning' as const } : notice,
        ),
      );
    }
    return used.sort((a, b) => b.folder.length - a.folder.length || rank(a) - rank(b));
  }

  /** A root may be a subfolder of its project. The search ends with the package or the repository. */
  private enclosingConfig(root: string): string | undefined {
    for (const folder of ancestorsOf(root)) {
      const has = (name: string): boolean => this.tree.kindOf(childOf(folder, name)) !== undefined;
      const config = ['tsconfig.json', 'jsconfig.json'].find(has);
      if (config) return childOf(folder, config);
      if (has('package.json') || has('.git')) break;
    }
    return undefined;
  }

  /** A project takes the files under its own folder before any that it reaches elsewhere. */
  private assignListedFiles(): void {
    for (const ownFolderOnly of [true, false]) {
      for (const project of this.projects) {
        for (const file of project.listed) {
          if (this.owners.has(file) || (ownFolderOnly && !isInside(file, project.folder))) continue;
          this.owners.set(file, project);
        }
      }
    }
    for (const project of this.projects.filter(({ listed }) => listed.length)) {
      for (const folder of new Set([project.folder, ...project.listed.map(parentOf)])) {
        this.projectsByFolder.set(folder, [...(this.projectsByFolder.get(folder) ?? []), project]);
      }
    }
  }

  private adopterOf(folder: string): Project {
    for (const ancestor of ancestorsOf(folder)) {
      const candidates = this.projectsByFolder.get(ancestor);
      if (candidates)
        return candidates.reduce((best, next) =>
          next.folder === best.folder && next.listed.length > best.listed.length ? next : best,
        );
      const empty = this.projects.find((project) => project.folder === ancestor && !project.references.length);
      if (empty) return empty;
    }
    return this.inferred;
  }

  private isCompiledInPlace(file: string): boolean {
    if (!/\.[cm]?js$|\.jsx$/.test(file) && !isDeclaration(file)) return false;
    const flavour = /\.([cm])[jt]s$/.exec(file)?.[1];
    return (flavour ? [`${flavour}ts`] : ['ts', 'tsx']).some((extension) =>
      this.tree.isFile(`${withoutExtension(file)}.${extension}`),
    );
  }
}

/** Whether a file outside the roots is analysed while it is open. */
export function takesLooseFile(file: string): boolean {
  return isCode(file) && !isDeclaration(file) && !isLibrary(file);
}

function isMainConfig(config: string): boolean {
  return /^[jt]sconfig\.json$/.test(nameOf(config));
}

/** An output folder that also holds the project's sources says nothing about the files in it. */
export function outputFoldersOf({ options, folder, listed }: Project): string[] {
  return [options.outDir, options.declarationDir].flatMap((output) =>
    output && !isInside(folder, output) && !listed.some((file) => isInside(file, output) && isTypeScriptSource(file))
      ? [output]
      : [],
  );
}
