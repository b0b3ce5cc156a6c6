import ts from 'typescript';
import { BuildOutputs } from './build-outputs';
import { isCode, isDeclaration, isLibrary, withoutExtension } from './file-types';
import type { Layout } from './layout';
import { isInside, nameOf, normalizePath, parentOf, resolvePath } from './paths';
import type { Project } from './tsconfig';

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

interface Scope {
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
  /** By mode, importing folder and specifier. */
  readonly known: Map<string, Resolution>;
}

/** Resolves each import under the options of the importing file's project, to sources rather than build output. */
export class Resolver {
  private readonly scopes = new Map<Project, Scope>();
  private readonly targets = new Map<string, Map<string, string | undefined>>();
  private readonly packageFolders = new Map<string, string>();
  private readonly host: ts.ModuleResolutionHost;

  constructor(
    private readonly layout: Layout,
    private readonly outputs = new BuildOutputs(layout),
    private readonly overlay?: { readonly base: Resolver; readonly created: readonly string[] },
  ) {
    for (const { directory, json } of layout.packages) {
      if (typeof json.name === 'string' && !this.packageFolders.has(json.name))
        this.packageFolders.set(json.name, directory);
    }
    this.host = this.createHost();
  }

  /** A resolver that also sees these files. It asks this one about every import that cannot name them. */
  withCreated(files: readonly string[]): Resolver {
    const created = [...(this.overlay?.created ?? []), ...files];
    return new Resolver(this.layout, this.outputs, { base: this.overlay?.base ?? this, created });
  }

  /** The file that an import names, unless it is a library. More lenient than the compiler about extensions. */
  target(specifier: string, from: string): string | undefined {
    if (this.overlay && !this.mayNameCreated(specifier)) return this.overlay.base.target(specifier, from);
    let targets = this.targets.get(from);
    if (!targets) this.targets.set(from, (targets = new Map()));
    let target = targets.get(specifier);
    if (target === undefined && !targets.has(specifier))
      targets.set(specifier, (target = this.findTarget(specifier, from)));
    return target;
  }

  module(specifier: string, from: string, mode: ts.ResolutionMode): Resolution {
    if (this.overlay && !this.mayNameCreated(specifier)) return this.overlay.base.module(specifier, from, mode);
    const { options, cache, known } = this.scopeOf(this.layout.projectOf(from));
    const key = `${mode}|${parentOf(from)}|${specifier}`;
    let resolution = known.get(key);
    if (!resolution) {
      const { resolvedModule } = ts.resolveModuleName(specifier, from, options, this.host, cache, undefined, mode);
      known.set(key, (resolution = { resolvedModule: resolvedModule && this.redirect(resolvedModule) }));
    }
    return resolution;
  }

  private findTarget(specifier: string, from: string): string | undefined {
    const { options } = this.layout.projectOf(from);
    const isRelative = /^\.\.?(\/|$)/.test(specifier);
    const nearby =
      isRelative && !options.moduleSuffixes
        ? this.fileAt(resolvePath(parentOf(from), specifier), specifier)
        : undefined;
    if (nearby) return nearby;
    if (!isRelative && !this.mayBeOwn(specifier, options)) return undefined;
    const found =
      this.module(specifier, from, this.layout.dialectOf(from).format).resolvedModule ??
      this.module(specifier, from, ts.ModuleKind.CommonJS).resolvedModule;
    return found && !found.isExternalLibraryImport && isCode(found.resolvedFileName)
      ? found.resolvedFileName
      : undefined;
  }

  /** Spares a scan the search through node_modules for the names of libraries. */
  private mayBeOwn(specifier: string, options: ts.CompilerOptions): boolean {
    if (options.paths || options.baseUrl || /^([#/]|\w:)/.test(specifier)) return true;
    return this.packageFolders.has(/^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? '');
  }

  /** The common case, without the compiler's bookkeeping of failed lookups. */
  private fileAt(path: string, specifier: string): string | undefined {
    const own = (file: string): string | undefined =>
      this.layout.find(file) ?? this.overlay?.created.find((created) => created === file);
    const first = (stem: string, extensions: readonly string[]): string | undefined => {
      for (const extension of extensions) {
        const file = own(stem + extension);
        if (file) return file;
      }
      return undefined;
    };
    const extensions = ['.ts', '.tsx', '.js', '.jsx', '.d.ts'];
    if (/\.[cm]js$/.test(path)) return own(path.replace(/js$/, 'ts')) ?? own(path);
    if (/\.jsx?$/.test(path)) return first(withoutExtension(path), ['.ts', '.tsx']) ?? own(path);
    if (isCode(path)) return own(path);
    const file = /(^|\/)\.{0,2}$/.test(specifier) ? undefined : first(path, extensions);
    return file ?? (this.layout.tree.isFile(`${path}/package.json`) ? undefined : first(`${path}/index`, extensions));
  }

  private mayNameCreated(specifier: string): boolean {
    const name = withoutExtension(nameOf(specifier));
    return !!this.overlay?.created.some((file) => [name, 'index'].includes(withoutExtension(nameOf(file))));
  }

  private redirect(module: ts.ResolvedModuleFull): ts.ResolvedModuleFull {
    const path = this.underRoot(normalizePath(module.resolvedFileName));
    const own = this.outputs.sourceOf(path) ?? this.layout.find(path);
    if (!own) return isLibrary(path) ? module : { ...module, resolvedFileName: path, isExternalLibraryImport: false };
    const extension = isDeclaration(own) ? module.extension : own.slice(own.lastIndexOf('.'));
    return { resolvedFileName: own, extension, resolvedUsingTsExtension: module.resolvedUsingTsExtension };
  }

  /** Links resolve to real paths, but a root that is itself behind a link keeps the name that the user gave it. */
  private underRoot(path: string): string {
    if (this.layout.find(path)) return path;
    const real = this.layout.tree.realPath(path);
    for (const root of this.layout.roots) {
      const realRoot = this.layout.tree.realPath(root);
      if (isInside(real, realRoot)) return root + real.slice(realRoot.length);
    }
    return path;
  }

  private scopeOf(project: Project): Scope {
    let scope = this.scopes.get(project);
    if (!scope) {
      const options = { ...project.options, allowJs: true, traceResolution: false };
      const cache = ts.createModuleResolutionCache(project.folder, (path) => this.layout.tree.key(path), options);
      this.scopes.set(project, (scope = { options, cache, known: new Map() }));
    }
    return scope;
  }

  /** The disk as it would be after an install and a build: sibling packages are linked and their output exists. */
  private createHost(): ts.ModuleResolutionHost {
    const { tree } = this.layout;
    const created = this.overlay?.created ?? [];
    const locate = (path: string): string => this.throughPackageLink(normalizePath(path));
    return {
      useCaseSensitiveFileNames: tree.caseSensitive,
      readFile: (path) => tree.text(locate(path)),
      realpath: (path) => tree.realPath(locate(path)),
      fileExists: (path) => {
        const file = locate(path);
        return tree.isFile(file) || created.includes(file) || this.outputs.sourceOf(file) !== undefined;
      },
      directoryExists: (path) => {
        const folder = locate(path);
        if (tree.kindOf(folder) === 'folder' || /\/node_modules(\/@[^/]+)?$/.test(folder)) return true;
        return (
          !isLibrary(folder) && (this.outputs.mayHoldOutput(folder) || created.some((file) => isInside(file, folder)))
        );
      },
    };
  }

  private throughPackageLink(path: string): string {
    const [, modules = '', name = '', rest = ''] = /^(.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)(.*)$/.exec(path) ?? [];
    const folder = this.packageFolders.get(name);
    if (!folder) return path;
    const { tree, roots } = this.layout;
    if (tree.kindOf(modules + name))
      return this.underRoot(tree.realPath(modules + name)) === folder ? folder + rest : path;
    // A link is imagined only at a root, so that an installed package of that name further down is found first.
    return roots.includes(parentOf(modules.slice(0, -1))) ? folder + rest : path;
  }
}
