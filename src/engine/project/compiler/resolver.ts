import { isBuiltin } from 'node:module';
import ts from 'typescript';
import type { Aliased, Aliases } from '../aliases/aliases';
import { BuiltWorkspace } from '../layout/built-workspace';
import { isCode, isComponent, isDeclaration, isLibrary, withoutExtension } from '../files/file-types';
import type { Layout } from '../layout/layout';
import { nameOf, parentOf, relativePath, resolvePath } from '../files/paths';
import type { Project } from '../layout/tsconfig';
import { resolveComponent } from './component-resolution';

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

interface Scope {
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
  /** By mode, importing folder and specifier. */
  readonly known: Map<string, Resolution>;
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** Resolves each import under the options of the importing file's project, to sources rather than build output. */
export class Resolver {
  private readonly scopes = new Map<Project, Scope>();
  private readonly targets = new Map<string, Map<string, string | undefined>>();
  /** All by importing folder and specifier. */
  private readonly knownNearby = new Map<string, string | undefined>();
  private readonly knownMatches = new Map<string, Aliased[]>();
  private readonly knownAliases = new Map<string, Aliased | undefined>();
  private createdNames?: readonly string[];

  constructor(
    private readonly layout: Layout,
    readonly aliases: Aliases,
    private readonly built = new BuiltWorkspace(layout),
    private readonly overlay?: { readonly base: Resolver; readonly created: readonly string[] },
  ) {}

  /** A resolver that also sees these files. It asks this one about every import that cannot name them. */
  withCreated(files: readonly string[]): Resolver {
    const created = [...(this.overlay?.created ?? []), ...files];
    return new Resolver(this.layout, this.aliases, this.built, { base: this.overlay?.base ?? this, created });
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
    const alias = this.aliased(specifier, from);
    if (!alias) return this.compilersModule(specifier, from, mode);
    // A bundler adds extensions, as `require` does.
    const found = this.compilersModule(specifierOf(alias.path, from), from, ts.ModuleKind.CommonJS).resolvedModule;
    return { resolvedModule: found && { ...found, resolvedUsingTsExtension: false } };
  }

  /** The alias that leads an import to a file of the workspace, where the compiler's options do not. */
  aliased(specifier: string, from: string): Aliased | undefined {
    if (isRelative(specifier)) return undefined;
    if (this.overlay && !this.mayNameCreated(specifier)) return this.overlay.base.aliased(specifier, from);
    const key = `${parentOf(from)}|${specifier}`;
    if (!this.knownAliases.has(key)) this.knownAliases.set(key, this.findAlias(specifier, from));
    return this.knownAliases.get(key);
  }

  /** The file of a test's that a runner's config loads in place of what the import names. */
  standIn(specifier: string, from: string): string | undefined {
    const alias = this.matches(specifier, from).find(({ forTests, leadsToTests }) => forTests && leadsToTests);
    const file = alias && this.target(specifierOf(alias.path, from), from);
    return file === this.target(specifier, from) ? undefined : file;
  }

  private matches(specifier: string, from: string): Aliased[] {
    const key = `${parentOf(from)}|${specifier}`;
    let matches = this.knownMatches.get(key);
    if (!matches) {
      matches = this.aliases.matches(specifier, from, (path) => !!this.target(specifierOf(path, from), from));
      this.knownMatches.set(key, matches);
    }
    return matches;
  }

  private findAlias(specifier: string, from: string): Aliased | undefined {
    const isDependency = this.layout.manifests.declares(parentOf(from), specifier);
    if (isDependency && !this.built.packageNamedBy(specifier)) return undefined;
    const [alias] = this.matches(specifier, from);
    if (!alias) return undefined;
    const direct = this.compilersModule(specifier, from, this.layout.dialectOf(from).format).resolvedModule;
    if (direct && !isLibrary(direct.resolvedFileName)) return undefined;
    // What tests put in the place of a library is not what the application runs.
    const isStandIn = (alias.forTests || alias.leadsToTests) && (!!direct || isBuiltin(specifier));
    return isStandIn ? undefined : alias;
  }

  private compilersModule(specifier: string, from: string, mode: ts.ResolutionMode): Resolution {
    const { options, cache, known } = this.scopeOf(this.layout.projectOf(from));
    const key = `${mode}|${parentOf(from)}|${specifier}`;
    let resolution = known.get(key);
    if (!resolution) {
      const host = this.built.hostFor(specifier, this.overlay?.created ?? []);
      const { resolvedModule } = ts.resolveModuleName(specifier, from, options, host, cache, undefined, mode);
      // Where a component has typings or a script of its name beside it, a bundler still takes the component.
      const mayBeComponent = !resolvedModule || isComponent(specifier);
      const component = mayBeComponent
        ? resolveComponent({ specifier, from, options, mode }, this.layout, host)
        : undefined;
      resolution = { resolvedModule: component ?? (resolvedModule && this.redirect(resolvedModule, specifier)) };
      known.set(key, resolution);
    }
    return resolution;
  }

  private findTarget(specifier: string, from: string): string | undefined {
    const { options } = this.layout.projectOf(from);
    const alias = this.aliased(specifier, from);
    if (alias) return this.target(specifierOf(alias.path, from), from);
    const nearby =
      isRelative(specifier) && !options.moduleSuffixes ? this.nearby(specifier, parentOf(from)) : undefined;
    if (nearby) return nearby;
    if (!isRelative(specifier) && !this.mayBeOwn(specifier, options)) return undefined;
    const found =
      this.module(specifier, from, this.layout.dialectOf(from).format).resolvedModule ??
      this.module(specifier, from, ts.ModuleKind.CommonJS).resolvedModule;
    const file = found?.resolvedFileName;
    if (!file || isLibrary(file) || !isCode(file)) return undefined;
    // Hand-written typings say nothing about state. The script beside them does.
    return (isDeclaration(file) && this.layout.find(file.replace(/\.d\.([cm]?)ts$/, '.$1js'))) || file;
  }

  /** Spares a scan the search through node_modules for the names of libraries. */
  private mayBeOwn(specifier: string, options: ts.CompilerOptions): boolean {
    if (options.paths || options.baseUrl || /^([#/]|\w:)/.test(specifier)) return true;
    return this.built.packageNamedBy(specifier) !== undefined;
  }

  private nearby(specifier: string, folder: string): string | undefined {
    const key = `${folder}|${specifier}`;
    const file = this.knownNearby.get(key) ?? this.fileAt(resolvePath(folder, specifier), specifier);
    this.knownNearby.set(key, file);
    return file;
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
    this.createdNames ??= this.overlay?.created.map((file) => withoutExtension(nameOf(file))) ?? [];
    const isNamed = (name: string): boolean => specifier.includes(name) && withoutExtension(nameOf(specifier)) === name;
    return this.createdNames.some((name) => name === 'index' || isNamed(name));
  }

  private redirect(module: ts.ResolvedModuleFull, specifier: string): ts.ResolvedModuleFull {
    const file = this.built.origin(module.resolvedFileName, specifier);
    if (isLibrary(file)) return module;
    const extension = isDeclaration(file) ? module.extension : file.slice(file.lastIndexOf('.'));
    return { resolvedFileName: file, extension, resolvedUsingTsExtension: module.resolvedUsingTsExtension };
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
}

/** A file on another drive has no relative path, and no alias leads there. */
function specifierOf(path: string, from: string): string {
  return `./${relativePath(parentOf(from), path)}`;
}
