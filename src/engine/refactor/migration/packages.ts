import { ancestorsOf, childOf, parentOf } from '../../project/files/paths';
import type { Manifest } from '../../project/snapshot';
import type { Code } from '../code/code';

const DEPENDENCY_LISTS: readonly string[] = ['dependencies', 'devDependencies', 'peerDependencies'];

export function isInstalled(code: Code, name: string, file: string): boolean {
  return !!installedManifestPath(code, name, file);
}

export function installedManifestOf(code: Code, name: string, file: string): Manifest | undefined {
  const installed = installedManifestPath(code, name, file);
  return installed ? code.snapshot.manifestFor(installed) : undefined;
}

/** The package.json files above a file, nearest first. */
export function manifestsAbove({ snapshot }: Code, file: string): Manifest[] {
  return [
    ...new Set(
      ancestorsOf(parentOf(file)).flatMap((folder) => snapshot.manifestFor(childOf(folder, 'index.js')) ?? []),
    ),
  ];
}

/** The oldest major version that the file may run with: the installed one, or one that package.json allows. */
export function oldestMajorOf(code: Code, name: string, file: string): number | undefined {
  const version = installedManifestOf(code, name, file)?.json.version;
  const ranges = manifestsAbove(code, file)
    .map((manifest) => rangesIn(manifest, name))
    .find((found) => found.length);
  const majors = [version, ...(ranges ?? [])].flatMap(majorsIn);
  return majors.length ? Math.min(...majors) : undefined;
}

/** Whether the installed version, or else the one that package.json asks for, is at least this one. */
export function hasVersion(code: Code, name: string, file: string, major: number, minor: number): boolean {
  const wanted = manifestsAbove(code, file).flatMap((manifest) => rangesIn(manifest, name));
  const version = installedManifestOf(code, name, file)?.json.version ?? wanted[0];
  const [found = 0, foundMinor = 0] = (String(version).match(/\d+/g) ?? []).map(Number);
  return found > major || (found === major && foundMinor >= minor);
}

function rangesIn({ json }: Manifest, name: string): unknown[] {
  return DEPENDENCY_LISTS.flatMap((list) => (json[list] as Record<string, unknown> | undefined)?.[name] ?? []);
}

/** Where each alternative of a range starts. A tag or a path names no version. */
function majorsIn(range: unknown): number[] {
  if (typeof range !== 'string') return [];
  return range.split('||').flatMap((alternative) => {
    const major = /^[\s^~>=v]*(\d+)/.exec(alternative)?.[1];
    return major ? Number(major) : [];
  });
}

function installedManifestPath({ snapshot }: Code, name: string, file: string): string | undefined {
  return ancestorsOf(parentOf(file))
    .map((folder) => childOf(folder, `node_modules/${name}/package.json`))
    .find((manifest) => snapshot.exists(manifest));
}
