/** One alias. */
export interface AliasRule {
  /** As the config spells it. */
  readonly name: string;
  /** The paths that an import may mean, as the config spells them. None if the alias does not apply to it. */
  pathsFor(specifier: string): string[];
}

/** Aliases of which the first that fits counts. */
export interface AliasTable {
  /** Where their paths start. */
  readonly folder: string;
  readonly rules: readonly AliasRule[];
  readonly forTests?: boolean;
}

/** `@` also covers `@/db`, `db$` only covers `db`, and `@/*` puts what the star covers in place of the path's star. */
export function ruleForName(name: string, paths: readonly string[]): AliasRule {
  const [start = '', end] = name.split('*');
  const pathsFor = (specifier: string): string[] => {
    if (end === undefined && name.length > 1 && name.endsWith('$')) return `${specifier}$` === name ? [...paths] : [];
    if (!specifier.startsWith(start) || !specifier.endsWith(end ?? '')) return [];
    const rest = specifier.slice(start.length, specifier.length - (end?.length ?? 0));
    const endsAtSlash = end !== undefined || name.endsWith('/') || rest === '' || rest.startsWith('/');
    return endsAtSlash ? paths.map((path) => continued(path, rest)) : [];
  };
  return { name, pathsFor };
}

/** Any import is sought in these folders. */
export function ruleForFolders(folders: readonly string[]): AliasRule {
  return ruleForName('*', folders);
}

/** The path takes the place of the whole import, or only of the part that matches. `$1` and `\1` are its groups. */
export function ruleForPattern(pattern: RegExp, paths: readonly string[], replaces: 'whole' | 'match'): AliasRule {
  const pathsFor = (specifier: string): string[] => {
    const match = pattern.exec(specifier);
    if (!match) return [];
    const rest = replaces === 'whole' ? '' : specifier.slice(match.index + match[0].length);
    const filled = paths.map((path) => path.replace(/[$\\](\d)/g, (_, group: string) => match[Number(group)] ?? ''));
    return filled.map((path) => path + rest);
  };
  return { name: pattern.source, pathsFor };
}

function continued(path: string, rest: string): string {
  if (path.includes('*')) return path.replace('*', () => rest);
  return rest ? `${path}/${rest}` : path;
}
