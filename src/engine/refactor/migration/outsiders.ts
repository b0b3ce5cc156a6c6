import type ts from 'typescript';
import type { Code } from '../code/code';
import { mockOf } from '../code/outside/mocks';
import { unreadMention, unseenUserOf } from '../code/outside/unseen-users';

/** A caveat, if a declaration may have users that the compiler does not see. */
export function unseenUser(code: Code, declaration: ts.Node, name: string): string | undefined {
  return code.references.to(declaration).exported
    ? (unseenUserOf(code, declaration) ?? unreadMention(code, name))
    : undefined;
}

/** The modules through which other code gets a declaration: its own, and those that export it again. */
export function modulesExporting(code: Code, declaration: ts.Node): ts.SourceFile[] {
  const exporters = code.references.to(declaration).exports.map(({ source }) => source);
  return [...new Set([declaration.getSourceFile(), ...exporters])];
}

/** A test that mocks or rewires one of those modules. */
export function mockAround(code: Code, declaration: ts.Node): ts.Node | undefined {
  return modulesExporting(code, declaration)
    .map((source) => mockOf(code, source))
    .find(Boolean);
}
