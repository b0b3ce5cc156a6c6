import { aliasReadersOf, builtInAliasesOf, holdsAliasConfigs } from '../../known/questions/aliases';
import { isTestPath } from '../../known/questions/files';
import { isCode, isLibrary } from '../files/file-types';
import { ancestorsOf, childOf, innermost, isInside, nameOf, parentOf, relativePath, resolvePath } from '../files/paths';
import type { Layout } from '../layout/layout';
import { dependenciesOf } from '../layout/manifests';
import type { Configuration } from '../settings/configuration';
import { ConfigFiles } from './config-files';
import { ConfigReader } from './config-reader';
import { ruleForName, type AliasTable } from './rules';

/** An import that an alias leads to a file. */
export interface Aliased {
  /** The alias, as its config spells it. */
  readonly name: string;
  /** The import with the alias replaced. */
  readonly path: string;
  readonly forTests: boolean;
  /** It leads to a test's file, which may stand in for another. */
  readonly leadsToTests: boolean;
}

export interface ConfigLine {
  readonly file: string;
  readonly line: number;
}

/** What one folder says about the imports below it. */
interface Level {
  readonly tables: readonly AliasTable[];
  readonly unreadable?: ConfigLine;
}

/** The aliases that the settings and the configs of bundlers, runtimes and test runners give. Nothing is run. */
export class Aliases {
  private readonly files: ConfigFiles;
  private readonly ownLevels = new Map<string, Level>();
  private readonly levels = new Map<string, readonly Level[]>();

  constructor(
    private readonly layout: Layout,
    private readonly configuration: Configuration,
  ) {
    this.files = new ConfigFiles(layout.tree);
  }

  restsOn(file: string): boolean {
    return this.files.wasRead(file);
  }

  /** Where the aliases lead an import, the likeliest first. `exists` says whether a path names a module. */
  matches(specifier: string, from: string, exists: (path: string) => boolean): Aliased[] {
    const nearness = ({ path }: Aliased): number =>
      ancestorsOf(from).find((folder) => isInside(path, folder))?.length ?? 0;
    const byLevel = this.levelsOf(parentOf(from)).flatMap(({ tables }) => {
      const lists = tables.map((table) => matchesIn(table, specifier).filter(({ path }) => exists(path)));
      // A server and a client may each have their own config, with the same name for their own folder.
      return lists
        .filter((list): list is [Aliased, ...Aliased[]] => list.length > 0)
        .sort(([a], [b]) => Number(a.forTests) - Number(b.forTests) || nearness(b) - nearness(a))
        .flat();
    });
    return byLevel.sort((a, b) => Number(a.leadsToTests) - Number(b.leadsToTests));
  }

  /** An alias for the file that only running its config would tell. */
  unreadableFor(file: string): ConfigLine | undefined {
    return this.levelsOf(parentOf(file)).at(-1)?.unreadable;
  }

  /** The settings come first, then the configs from the nearest folder outwards. */
  private levelsOf(folder: string): readonly Level[] {
    let levels = this.levels.get(folder);
    if (!levels) this.levels.set(folder, (levels = isLibrary(`${folder}/`) ? [] : this.findLevels(folder)));
    return levels;
  }

  private findLevels(folder: string): Level[] {
    const { roots, manifests } = this.layout;
    const levels: Level[] = this.configuration.aliasesIn(folder).map(({ folder: base, aliases }) => ({
      tables: [
        { folder: base, rules: longestFirst(aliases).map(([name, paths]) => ruleForName(name, [paths].flat())) },
      ],
    }));
    // A root may be a subfolder of its package.
    const root = innermost(roots, folder) ?? folder;
    const top = manifests.nearest(root)?.directory ?? root;
    for (const ancestor of ancestorsOf(folder).filter((each) => isInside(each, top))) {
      const level = this.ownLevels.get(ancestor) ?? this.readLevel(ancestor);
      this.ownLevels.set(ancestor, level);
      if (level.tables.length || level.unreadable) levels.push(level);
      // What cannot be read may hide an alias of the same name further out.
      if (level.unreadable) break;
    }
    return levels;
  }

  private readLevel(folder: string): Level {
    const readers = this.namesIn(folder).flatMap((name) =>
      aliasReadersOf(name).flatMap((tool) => {
        const config = this.files.source(childOf(folder, name));
        return config ? [new ConfigReader(config, folder, tool, this.files)] : [];
      }),
    );
    const dependencies = dependenciesOf(this.layout.manifests.read(folder));
    const builtIn = builtInAliasesOf({ dependsOn: (name) => dependencies.includes(name) });
    const rules = builtIn.map(([name, paths]) => ruleForName(name, paths));
    const [unreadable] = readers.flatMap((reader) => reader.unreadable);
    return {
      tables: [...readers.flatMap(({ tables }) => tables), ...(rules.length ? [{ folder, rules }] : [])],
      unreadable: unreadable && { file: unreadable.getSourceFile().fileName, line: this.files.lineOf(unreadable) },
    };
  }

  /** The scripts and JSON files in a folder, and in its folders of configs. */
  private namesIn(folder: string): string[] {
    const { tree } = this.layout;
    const names = tree.list(folder).flatMap(({ name, kind }) => {
      if (kind === 'file') return [name];
      const inner = holdsAliasConfigs(name) ? tree.list(childOf(folder, name)) : [];
      return inner.filter((entry) => entry.kind === 'file').map((entry) => `${name}/${entry.name}`);
    });
    return names.filter((name) => isCode(name) || /(\.jsonc?|rc)$/.test(name));
  }
}

function matchesIn({ folder, rules, forTests = false }: AliasTable, specifier: string): Aliased[] {
  // To a development server, `/src` starts at the project's folder.
  const placesOf = (path: string): string[] => [...new Set([path, `./${path}`].map((it) => resolvePath(folder, it)))];
  return rules.flatMap((rule) =>
    rule
      .pathsFor(specifier)
      .flatMap(placesOf)
      .filter((path) => !replacesAsset(specifier, path))
      .map((path) => ({
        name: rule.name,
        path,
        forTests,
        leadsToTests: isTestPath(relativePath(folder, isCode(path) ? path : `${path}.js`)),
      })),
  );
}

/** Test runners put one script in the place of all style sheets or pictures. */
function replacesAsset(specifier: string, path: string): boolean {
  return /\/.*\.\w+$/.test(specifier) && !isCode(specifier) && nameOf(path) !== nameOf(specifier);
}

function longestFirst<Paths>(aliases: Readonly<Record<string, Paths>>): [string, Paths][] {
  return Object.entries(aliases).sort(([a], [b]) => b.length - a.length);
}
