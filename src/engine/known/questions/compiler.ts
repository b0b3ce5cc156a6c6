import {
  DEFAULT_JSX_FACTORY,
  GENERIC_BUFFERS,
  LIBRARY_TYPES_SINCE,
  SHARED_TYPINGS_FOLDER,
  STRICT_CHECKS_SINCE,
  SYNTAX_SINCE,
} from '../compiler/typescript';

export type Syntax = keyof typeof SYNTAX_SINCE;

/** `major.minor` of a project's TypeScript. Undefined where it names none, and is taken to have the latest. */
export type CompilerVersion = string | undefined;

export function acceptsSyntax(version: CompilerVersion, syntax: Syntax): boolean {
  return isAtLeast(version, SYNTAX_SINCE[syntax]);
}

export function hasLibraryType(version: CompilerVersion, name: string, hasTypeArguments: boolean): boolean {
  if (hasTypeArguments && GENERIC_BUFFERS.names.test(name)) return isAtLeast(version, GENERIC_BUFFERS.since);
  const since = Object.hasOwn(LIBRARY_TYPES_SINCE, name) ? LIBRARY_TYPES_SINCE[name] : undefined;
  return since === undefined || isAtLeast(version, since);
}

/** The options that `strict` turns on today, and that this version does not have. */
export function missingStrictChecks(version: CompilerVersion): string[] {
  return Object.entries(STRICT_CHECKS_SINCE).flatMap(([option, since]) => (isAtLeast(version, since) ? [] : [option]));
}

export function describesAllEntryPoints(declarationFile: string): boolean {
  return declarationFile.includes(SHARED_TYPINGS_FOLDER);
}

export function defaultJsxFactory(): string {
  return DEFAULT_JSX_FACTORY;
}

export function isAtLeast(version: CompilerVersion, since: string): boolean {
  return version === undefined || version.localeCompare(since, 'en', { numeric: true }) >= 0;
}
