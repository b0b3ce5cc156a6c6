import ts from 'typescript';
import type { Code } from '../code/code';
import { spyOn } from '../code/members';
import { wantedAs } from '../code/origins';
import { mockOf, mockOfLibrary } from '../code/outside/mocks';
import { firstWriteTo } from '../code/writes';

/**
 * The line to put above a getter or a wrapper that stands where a reader would expect the import itself, and might
 * simplify it to that. Empty where there is no short reason.
 */
export function lateReadingComment(code: Code, source: ts.Expression): string {
  const reason = ts.isIdentifier(source) ? reasonFor(code, source) : undefined;
  return reason ? `// Resolved on use, because ${reason}.\n` : '';
}

/** Neighbours with the same reason share one comment. */
export function withSharedComments(properties: readonly string[]): string[] {
  const commentOf = (property = ''): string => /^\/\/.*\n/.exec(property)?.[0] ?? '';
  return properties.map((property, index) => {
    const comment = commentOf(property);
    return comment === commentOf(properties[index - 1]) ? property.slice(comment.length) : property;
  });
}

function reasonFor(code: Code, name: ts.Identifier): string | undefined {
  const { origin } = wantedAs(code, name);
  if (!origin?.specifier) return undefined;
  const declaration = code.references.declarationOf(name);
  if (!declaration || !code.owns(declaration))
    return mockOfLibrary(code, origin.specifier) && 'tests replace the import';
  const home = declaration.getSourceFile();
  if (ts.isVariableDeclaration(declaration) && firstWriteTo(code, declaration)) return 'the variable is reassigned';
  if (code.modules.loadedBy(home).has(name.getSourceFile())) return 'the import is part of a cycle';
  const replacement = mockOf(code, home) ?? spyOn(code, origin.exported);
  return replacement && code.isTest(replacement) ? 'tests replace the import' : undefined;
}
