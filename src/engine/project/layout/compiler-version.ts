import type ts from 'typescript';
import type { CompilerVersion } from '../../known/questions/compiler';
import { childOf } from '../files/paths';
import type { Manifests } from './manifests';

/** The first version in a range is the oldest that it allows. */
const FIRST_VERSION = /^(?:npm:.+@)?[\^~=>v\s]*(\d+)(?:\.(\d+))?/;

/** The installed version, or else the oldest one that package.json allows. The project's compiler is never loaded. */
export function readCompilerVersion(folder: string, manifests: Manifests): CompilerVersion {
  const packages = [];
  for (let manifest = manifests.nearest(folder); manifest; manifest = manifests.above(manifest.directory)) {
    packages.push(manifest);
  }
  const installed = packages.map(({ directory }) => manifests.read(childOf(directory, 'node_modules/typescript')));
  const asked = packages.map(({ json }) => {
    const { devDependencies, dependencies } = json as Record<string, Record<string, unknown> | undefined>;
    return devDependencies?.typescript ?? dependencies?.typescript;
  });
  // A package gets what is installed above it only if that is the major version that it asks for.
  const wanted = asked.map(versionIn).find(Boolean);
  const [own, ...above] = installed.map((manifest) => versionIn(manifest?.json.version));
  const inherited = above.find(Boolean);
  const fits = !wanted || wanted.split('.')[0] === inherited?.split('.')[0];
  return own ?? (fits ? inherited : wanted);
}

/** The version travels with a project's options, under a key that the compiler ignores. */
export function withCompilerVersion(options: ts.CompilerOptions, version: CompilerVersion): ts.CompilerOptions {
  return version ? { ...options, compilerVersion: version } : options;
}

export function compilerVersionOf({ compilerVersion }: ts.CompilerOptions): CompilerVersion {
  return typeof compilerVersion === 'string' ? compilerVersion : undefined;
}

function versionIn(range: unknown): CompilerVersion {
  const [, major, minor = '0'] = FIRST_VERSION.exec(String(range)) ?? [];
  return major && `${major}.${minor}`;
}
