import type { CancellationToken } from 'vscode-languageserver';
import type { ServerSession } from './session';

/**
 * Takes in what has changed on disk, and returns the revision after that. A client may watch no files, may leave
 * folders out, and reports the rest late.
 */
export async function catchUpWithDisk({ scanner }: ServerSession, token: CancellationToken): Promise<number> {
  const changed = await scanner.runUntilCurrent(({ workspace }) => workspace.unseenChanges(), token);
  if (changed.length > 0) scanner.change((workspace) => workspace.filesChanged(changed));
  return scanner.withEngine(() => scanner.revision, token);
}
