import { isBuiltin } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';
import { sourceStemsOf } from '../../../known/questions/files';
import { withoutExtension } from '../../../project/files/file-types';
import { dependenciesOf, packageNameOf } from '../../../project/layout/manifests';
import type { Snapshot } from '../../../project/snapshot';

const ENTRY_FIELDS = ['main', 'module', 'types', 'exports'];

/** The folder of the file's package.json, or else the workspace folder that it is in. */
export function packageFolderOf(snapshot: Snapshot, file: string): string {
  const root = snapshot.roots.find((each) => file.startsWith(`${each}/`));
  return snapshot.manifestFor(file)?.directory ?? root ?? path.posix.dirname(file);
}

/** Whether the file's package, or a workspace around it, lists the dependency. */
export function dependsOn(snapshot: Snapshot, file: string, name: string): boolean {
  const manifest = snapshot.manifestFor(file);
  if (!manifest) return false;
  const isListed = dependenciesOf(manifest).includes(name);
  const above = snapshot.manifestFor(manifest.directory);
  return (
    isListed || (!!above && above.directory !== manifest.directory && dependsOn(snapshot, manifest.directory, name))
  );
}

export function namesLibrary(snapshot: Snapshot, specifier: string, from: string): boolean {
  return isBuiltin(specifier) || dependsOn(snapshot, from, packageNameOf(specifier));
}

/** Whether other projects can import the file by its package's name. */
export function isPublishedEntry(snapshot: Snapshot, source: ts.SourceFile): boolean {
  const { json, directory } = snapshot.manifestFor(source.fileName) ?? {};
  if (!json || !directory || json.private) return false;
  const entries = ENTRY_FIELDS.flatMap((field) => pathsIn(json[field])).map((entry) =>
    withoutExtension(path.posix.normalize(entry)),
  );
  const own = withoutExtension(path.posix.relative(`/${directory}`, `/${source.fileName}`));
  const candidates = entries.flatMap((entry) => [
    entry,
    ...sourceStemsOf(entry).flatMap((stem) => [stem, `src/${stem}`]),
  ]);
  return candidates.some((candidate) => new RegExp(`^${anyText(candidate.split('*'))}(/index)?$`).test(own));
}

/** A pattern for these texts with anything between them. */
export function anyText(pieces: readonly string[]): string {
  return pieces.map((piece) => piece.replace(/[^\w/]/g, '\\$&')).join('.*');
}

/** How an import is likely to end that names the file. */
export function importedAs(file: string): string {
  return path.posix.basename(withoutExtension(file).replace(/\/index$/, ''));
}

function pathsIn(field: unknown): string[] {
  if (typeof field === 'string') return [field];
  return field && typeof field === 'object' ? Object.values(field).flatMap(pathsIn) : [];
}
