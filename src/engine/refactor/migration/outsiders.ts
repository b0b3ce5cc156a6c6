import type ts from 'typescript';
import type { Code } from '../code/code';
import { isInPublishedPackage, unreadMention } from '../hazards/outsiders';

/** A caveat, if a declaration may have users that the compiler does not see. */
export function unseenUser(code: Code, declaration: ts.Node, name: string): string | undefined {
  if (!code.references.to(declaration).exported) return undefined;
  const published = isInPublishedPackage(code, declaration);
  return (
    unreadMention(code, name) ??
    (published ? `${name} is exported from a published package, so it may have users elsewhere.` : undefined)
  );
}
