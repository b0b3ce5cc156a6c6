import type ts from 'typescript';
import type { Code } from '../code/code';
import { unreadMention, unseenUserOf } from '../code/outside/unseen-users';

/** A caveat, if a declaration may have users that the compiler does not see. */
export function unseenUser(code: Code, declaration: ts.Node, name: string): string | undefined {
  return code.references.to(declaration).exported
    ? (unseenUserOf(code, declaration) ?? unreadMention(code, name))
    : undefined;
}
