import JSON5 from 'json5';
import picomatch from 'picomatch';
import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import type { FileTree } from '../files/file-tree';
import { isCode } from '../files/file-types';
import { ancestorsOf, childOf, nameOf, parentOf, relativePath, resolvePath } from '../files/paths';
import { COMPUTED, exportedLiteral } from './literals';

export type Data = Readonly<Record<string, unknown>>;

const MODULE_ENDINGS = ['', '.js', '.json', '.cjs', '.mjs', '/index.js', '/index.json'];
const EXPORT_CONDITIONS = ['.', 'default', 'import', 'require'];
/** Longer code is a plugin that a config requires, and parsing it for each edited file would take seconds. */
const LONGEST_CONFIG = 100_000;

export function isData(value: unknown): value is Data {
  return !!value && typeof value === 'object' && !Array.isArray(value);
}

export function asData(value: unknown): Data {
  return isData(value) ? value : {};
}

export function asStrings(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}

/** Whether a file matches one of the patterns of a config in `folder`. One without a slash matches in any folder. */
export function matches(patterns: unknown, folder: string, file: string): boolean {
  return asStrings(patterns).some((pattern) => {
    const path = pattern.includes('/') ? relativePath(folder, file) : nameOf(file);
    const glob = pattern.replace(/^\.?\//, '');
    return glob !== '' && picomatch.isMatch(path, glob, { dot: true });
  });
}

/** Reads the configs of other tools as data. What is broken, missing or computed reads as `COMPUTED`. */
export class ConfigFiles {
  constructor(readonly tree: FileTree) {}

  /** The first config that a folder has. A package's manifest is one only if it has the tool's key. */
  firstIn(folder: string, names: readonly string[], manifestKey = ''): { file: string; value: unknown } | undefined {
    for (const name of names) {
      const file = childOf(folder, name);
      if (!this.tree.isFile(file)) continue;
      const value = name.startsWith('package.') ? asData(this.read(file))[manifestKey] : (this.read(file) ?? {});
      if (value !== undefined) return { file, value };
    }
    return undefined;
  }

  /** What a config gets by naming a file or an installed package. `trail` has the files that led here. */
  load(specifier: string, from: string, trail: readonly string[] = []): unknown {
    const file = this.resolve(specifier, parentOf(from));
    return file === undefined || trail.includes(file) ? COMPUTED : this.read(file, trail);
  }

  /** The major version of a package that is installed for the folder, or else asked for. */
  majorVersion(name: string, folder: string): string | undefined {
    const installed = ancestorsOf(folder).map((each) => this.manifestIn(childOf(each, `node_modules/${name}`)).version);
    const asked = ancestorsOf(folder).map((each) => this.askedVersion(name, each));
    const nearestFirst = installed.flatMap((version, index) => [version, asked[index]]);
    return asStrings(nearestFirst)
      .map((version) => /\d+/.exec(version)?.[0])
      .find(Boolean);
  }

  askedVersion(name: string, folder: string): unknown {
    const { devDependencies, dependencies } = this.manifestIn(folder);
    return asData(devDependencies)[name] ?? asData(dependencies)[name];
  }

  private manifestIn(folder: string): Data {
    return asData(this.read(childOf(folder, 'package.json')));
  }

  private read(file: string, trail: readonly string[] = []): unknown {
    const text = this.tree.text(file);
    if (text === undefined) return COMPUTED;
    if (isCode(file) && text.length > LONGEST_CONFIG) return COMPUTED;
    if (isCode(file)) return exportedLiteral(file, text, (specifier) => this.load(specifier, file, [...trail, file]));
    for (const parse of parsersFor(file)) {
      try {
        return parse(text);
      } catch {
        continue;
      }
    }
    return COMPUTED;
  }

  private resolve(specifier: string, folder: string): string | undefined {
    const candidates = specifier.startsWith('.')
      ? [resolvePath(folder, specifier)]
      : ancestorsOf(folder).flatMap((each) => this.inPackages(childOf(each, 'node_modules'), specifier));
    return candidates
      .flatMap((path) => MODULE_ENDINGS.map((ending) => path + ending))
      .find((path) => this.tree.isFile(path));
  }

  private inPackages(packages: string, specifier: string): string[] {
    const [, name = specifier, inner = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const home = childOf(packages, name);
    const { exports, main } = this.manifestIn(home);
    const entries = inner ? [targetOf(asData(exports)[`.${inner}`]), `.${inner}`] : [targetOf(exports), main, '.'];
    return asStrings(entries).map((entry) => resolvePath(home, entry));
  }
}

function targetOf(exported: unknown): unknown {
  return isData(exported) ? EXPORT_CONDITIONS.map((key) => targetOf(exported[key])).find(Boolean) : exported;
}

function parsersFor(file: string): ((text: string) => unknown)[] {
  const yaml = (text: string): unknown => parseYaml(text, { logLevel: 'error' });
  if (file.endsWith('.toml')) return [parseToml];
  if (/\.ya?ml$/.test(file)) return [yaml];
  return /\.json[c5]?$/.test(file) ? [JSON.parse, JSON5.parse] : [JSON5.parse, yaml];
}
