import picomatch from 'picomatch';
import { isGeneratedPath, isTestPath } from '../../known/questions/files';
import { AMBIENT_GROUPS } from '../../model/findings';
import type { Notice } from '../../model/progress';
import { DEFAULT_SETTINGS, type Settings } from '../../model/settings';
import { ancestorsOf, childOf, innermost, isInside, parentOf, relativePath } from '../files/paths';
import type { Layout } from '../layout/layout';
import type { FileRole } from '../snapshot';
import { settingsFromEditor, settingsFromFile, type SettingsSource } from './settings-sources';

/** The editor's `unglobal` section by root. The entry without a root applies to all the others. */
export type EditorSettings = ReadonlyMap<string | undefined, unknown>;

/** The `aliases` of one source of settings, and the folder where their paths start. */
export interface AliasSettings {
  readonly folder: string;
  readonly aliases: Settings['aliases'];
}

interface Scope {
  readonly sources: readonly SettingsSource[];
  readonly settings: Settings;
  isIgnored(file: string): boolean;
  isRoot(file: string): boolean;
}

/** The settings of each folder: the defaults, then the editor's, then every unglobal.json from the outermost in. */
export class Configuration {
  readonly notices: readonly Notice[];
  /** Those of the whole workspace. Imports resolve alike for as long as they are equal. */
  readonly aliases: readonly AliasSettings[];
  private readonly scopes = new Map<string, Scope>();
  private readonly sources = new Map<string, SettingsSource>();
  private readonly interned = new Map<string, Settings>();
  private readonly roles = new Map<string, FileRole>();
  private readonly inherited?: ReadonlyMap<string, Settings>;

  /** Settings that equal those of `previous` keep their identity. */
  constructor(
    private readonly layout: Layout,
    private readonly editor: EditorSettings,
    previous?: Configuration,
  ) {
    this.inherited = previous?.interned;
    const folders = [...layout.roots, ...layout.settingsFiles.map(parentOf)];
    const sources = new Set(folders.flatMap((folder) => this.scopeOf(folder).sources));
    this.notices = [...sources].flatMap((source) => source.notices);
    this.aliases = aliasesOf([...sources]);
  }

  /** The strongest first. */
  aliasesIn(folder: string): AliasSettings[] {
    return aliasesOf(this.scopeOf(folder).sources).reverse();
  }

  settingsFor(file: string): Settings {
    return this.scopeOf(parentOf(file)).settings;
  }

  /** The role as far as the path tells it. */
  roleOf(file: string): FileRole {
    let role = this.roles.get(file);
    if (!role) this.roles.set(file, (role = this.findRole(file)));
    return role;
  }

  /** Whether the whole folder of a config file is one of tests, or is ignored. */
  isSetAside(config: string): boolean {
    const folder = parentOf(config);
    if (this.layout.roots.some((root) => isInside(root, folder))) return false;
    return ['test', 'ignored'].includes(this.roleOf(childOf(folder, 'index.ts')));
  }

  private findRole(file: string): FileRole {
    const scope = this.scopeOf(parentOf(file));
    const root = innermost(this.layout.roots, file);
    const home = this.layout.manifests.nearest(parentOf(file))?.directory;
    const path = relativePath(root ?? home ?? parentOf(file), file);
    // Tests come first: what they do counts as a test's doing even where settings ignore them.
    if (isTestPath(path)) return 'test';
    if (scope.isIgnored(file)) return 'ignored';
    if (scope.isRoot(file)) return 'root';
    const isBuilt = !this.layout.find(file) && this.layout.isInOutputFolder(file);
    return isBuilt || isGeneratedPath(path) ? 'generated' : 'source';
  }

  private scopeOf(folder: string): Scope {
    let scope = this.scopes.get(folder);
    if (!scope) this.scopes.set(folder, (scope = this.createScope(folder)));
    return scope;
  }

  private createScope(folder: string): Scope {
    const { tree, roots } = this.layout;
    const root = innermost(roots, folder);
    if (root && root !== folder && !tree.isFile(childOf(folder, 'unglobal.json')))
      return this.scopeOf(parentOf(folder));
    const source = (key: string, read: () => SettingsSource): SettingsSource => {
      const known = this.sources.get(key) ?? read();
      this.sources.set(key, known);
      return known;
    };
    const files = ancestorsOf(folder).map((ancestor) => childOf(ancestor, 'unglobal.json'));
    const sources = [
      source(root ?? folder, () =>
        settingsFromEditor(this.editor.get(root) ?? this.editor.get(undefined), root ?? folder),
      ),
      ...files
        .filter((file) => tree.isFile(file))
        .reverse()
        .map((file) => source(file, () => settingsFromFile(file, tree.content(file)))),
    ];
    return {
      sources,
      settings: this.intern(merge(sources)),
      isIgnored: matcher(sources, 'ignore', tree.caseSensitive),
      isRoot: matcher(sources, 'compositionRoots', tree.caseSensitive),
    };
  }

  private intern(settings: Settings): Settings {
    const key = JSON.stringify(settings);
    const known = this.interned.get(key) ?? this.inherited?.get(key) ?? settings;
    this.interned.set(key, known);
    return known;
  }
}

function aliasesOf(sources: readonly SettingsSource[]): AliasSettings[] {
  return sources.flatMap(({ folder, layer: { aliases = {} } }) =>
    Object.keys(aliases).length ? [{ folder, aliases }] : [],
  );
}

function merge(sources: readonly SettingsSource[]): Settings {
  let settings = DEFAULT_SETTINGS;
  let groups: Partial<Settings['ambient']> = { console: 'off', logging: 'off' };
  for (const { layer } of sources) {
    // A level for the whole kind outranks what weaker sources say about its groups, but it switches none on.
    if (layer.severity?.ambient)
      groups = Object.fromEntries(Object.entries(groups).filter(([, level]) => level === 'off'));
    groups = { ...groups, ...layer.ambient };
    const severity = { ...settings.severity, ...layer.severity };
    settings = {
      severity,
      ambient: Object.fromEntries(
        AMBIENT_GROUPS.map((group) => [group, groups[group] ?? severity.ambient]),
      ) as Settings['ambient'],
      ignore: layer.ignore ?? settings.ignore,
      compositionRoots: layer.compositionRoots ?? settings.compositionRoots,
      allow: layer.allow ?? settings.allow,
      statefulClasses: layer.statefulClasses ?? settings.statefulClasses,
      aliases: { ...settings.aliases, ...layer.aliases },
      prefer: layer.prefer ?? settings.prefer,
      advice: { ...settings.advice, ...layer.advice },
      maxServices: layer.maxServices ?? settings.maxServices,
    };
  }
  return settings;
}

/** A glob also matches everything in the folders it names. The last glob that matches decides, and `!` negates. */
function matcher(
  sources: readonly SettingsSource[],
  key: 'ignore' | 'compositionRoots',
  caseSensitive: boolean,
): (file: string) => boolean {
  const source = sources.findLast(({ layer }) => layer[key]);
  const rules = (source?.layer[key] ?? []).map((written) => {
    const glob =
      written
        .trim()
        .replaceAll('\\', '/')
        .replace(/^!?(\.?\/)?|\/+$/g, '') || '**';
    const matches = picomatch([glob, `${glob}/**`], { dot: true, nocase: !caseSensitive });
    return {
      negated: written.startsWith('!'),
      matches: (path: string) => path === glob || path.startsWith(`${glob}/`) || matches(path),
    };
  });
  return (file) => {
    if (!source || !isInside(file, source.folder)) return false;
    return rules.findLast(({ matches }) => matches(relativePath(source.folder, file)))?.negated === false;
  };
}
