import { holdsEmbeddedCode, isGeneratedPath } from '../known/questions/files';
import type { Notice } from '../model/progress';
import { isInside, workspacePath } from './files/paths';
import type { Snapshot } from './snapshot';

/** One notice for all files of formats that are not read. It stands on the first of them. */
export function unreadNotices(snapshot: Snapshot, within?: string): Notice[] {
  const isOwnSource = (file: string): boolean =>
    snapshot.roleOf(file) === 'source' && !isGeneratedPath(workspacePath(snapshot.roots, file));
  const files = snapshot
    .embeddingFiles()
    .filter(({ file }) => within === undefined || isInside(file, within))
    .filter(({ file, text }) => holdsEmbeddedCode(extensionOf(file), text) && isOwnSource(file))
    .map(({ file }) => file);
  const [first] = files;
  if (!first) return [];
  const extensions = files.map(extensionOf).sort();
  const counts = [...new Set(extensions)].map((one) => `${extensions.filter((each) => each === one).length} .${one}`);
  const subject =
    files.length > 1 ? `${files.length} files (${counts.join(', ')}), such as this one, hold` : 'This file holds';
  return [{ severity: 'information', file: first, message: `${subject} code that is not read, and has no findings.` }];
}

function extensionOf(file: string): string {
  return file.slice(file.lastIndexOf('.') + 1);
}
