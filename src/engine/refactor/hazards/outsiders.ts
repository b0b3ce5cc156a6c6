import path from 'node:path';
import type ts from 'typescript';
import type { Code } from '../code/code';

/** A caveat, if a file that the compiler does not read has the name in it. */
export function unreadMention({ snapshot }: Code, name: string): string | undefined {
  const word = new RegExp(`(?<![\\w$])${name.replace(/\W/g, '\\$&')}(?![\\w$])`);
  const unread = snapshot.unreadFiles().find(({ text }) => word.test(text));
  return unread && `${path.posix.basename(unread.file)} mentions ${name}, and the compiler does not read that file.`;
}

/** Whether the node's package has an entry point and is not private, so that its exports may have callers elsewhere. */
export function isInPublishedPackage({ snapshot }: Code, node: ts.Node): boolean {
  const manifest = snapshot.manifestFor(node.getSourceFile().fileName)?.json;
  return !!manifest && !manifest.private && !!(manifest.main ?? manifest.exports ?? manifest.module ?? manifest.types);
}
