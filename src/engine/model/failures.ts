export const CHAIN_TOO_LONG =
  'The workspace has a chain of imports, base classes or inferred types that is too long to follow. The limit is some hundreds of links.';

/** The compiler follows such chains by recursion, so their limit is that of the call stack. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && error.message.includes('Maximum call stack size exceeded');
}

/** Why work failed, for the user. */
export function causeOf(error: unknown): string {
  if (isStackOverflow(error)) return CHAIN_TOO_LONG;
  return error instanceof Error ? error.message : String(error);
}
