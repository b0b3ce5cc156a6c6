import { isBuiltin } from 'node:module';
import type { Notice } from '../../model/progress';
import type { Aliases } from '../aliases/aliases';
import { withoutExtension } from '../files/file-types';
import { nameOf, parentOf, workspacePath } from '../files/paths';
import type { Layout } from '../layout/layout';
import type { Parsed } from '../parsing/parse';
import { isRelative, type Resolver } from './resolver';

interface LostImport {
  readonly file: string;
  readonly specifier: string;
}

/** No package can have such a name: `@/db`, `~/db`, `$lib/db`, `#db`, `/src/db`. */
const NO_PACKAGE_NAME = /^(@\/|[~$#/])/;

/** Finds the imports that lead nowhere, although they seem to name a file of the workspace through an alias. */
export class LostImports {
  private readonly byFile = new WeakMap<Parsed, readonly LostImport[]>();
  private stemsByName?: Map<string, string[]>;

  constructor(
    private readonly layout: Layout,
    private readonly resolver: Resolver,
    private readonly aliases: Aliases,
  ) {}

  /** One for each package, at the alias that cannot be read if there is one. */
  notices(files: Iterable<Parsed>): Notice[] {
    const byPackage = new Map<string | undefined, [LostImport, ...LostImport[]]>();
    for (const lost of [...files].flatMap((parsed) => this.lostIn(parsed))) {
      const home = this.layout.manifests.nearest(parentOf(lost.file))?.directory;
      const known = byPackage.get(home);
      if (known) known.push(lost);
      else byPackage.set(home, [lost]);
    }
    return [...byPackage.values()].map(([first, ...others]) => this.noticeOf(first, others.length));
  }

  private noticeOf({ file, specifier }: LostImport, others: number): Notice {
    const config = this.aliases.unreadableFor(file);
    const example = config ? `"${specifier}" in ${workspacePath(this.layout.roots, file)}` : `"${specifier}"`;
    const more = others === 1 ? '1 more import' : `${others} more imports`;
    const imports = others ? `${example} and ${more} lead` : `${example} leads`;
    const cause = config ? 'This alias cannot be read without running the config. ' : '';
    const remedy = 'Name the alias under "aliases" in unglobal.json, as in { "@": "src" }.';
    const message = `${cause}${imports} to no file, so findings and callers may be missing. ${remedy}`;
    return { severity: 'warning', file, ...config, message };
  }

  private lostIn(parsed: Parsed): readonly LostImport[] {
    const { file, outline } = parsed;
    let lost = this.byFile.get(parsed);
    if (!lost) {
      lost = outline.imports
        .filter((specifier) => this.isLost(specifier, file))
        .map((specifier) => ({ file, specifier }));
      this.byFile.set(parsed, lost);
    }
    return lost;
  }

  private isLost(specifier: string, from: string): boolean {
    if (isRelative(specifier) || isBuiltin(specifier) || this.resolver.target(specifier, from)) return false;
    if (this.layout.manifests.declares(parentOf(from), specifier) || !this.resemblesFile(specifier, from)) return false;
    return !this.resolver.module(specifier, from, this.layout.dialectOf(from).format).resolvedModule;
  }

  /** A bundler's virtual modules and packages that are not installed resemble no file. */
  private resemblesFile(specifier: string, from: string): boolean {
    const names = stemOf(specifier)
      .replace(/^[@~$#/]+/, '')
      .split('/');
    const isLikelyAlias = NO_PACKAGE_NAME.test(specifier) || !!this.aliases.unreadableFor(from);
    if (!isLikelyAlias && names.length < 2) return false;
    // The first name of an alias need not be that of its folder.
    const end = `/${(isLikelyAlias && names.length > 1 ? names.slice(1) : names).join('/')}`;
    this.stemsByName ??= stemsByName(this.layout.files);
    return !!this.stemsByName.get(nameOf(end))?.some((stem) => stem.endsWith(end) && stem !== stemOf(from));
  }
}

function stemOf(path: string): string {
  return withoutExtension(path).replace(/\/index$/, '');
}

function stemsByName(files: readonly string[]): Map<string, string[]> {
  const stems = new Map<string, string[]>();
  for (const stem of files.map(stemOf)) {
    const known = stems.get(nameOf(stem));
    if (known) known.push(stem);
    else stems.set(nameOf(stem), [stem]);
  }
  return stems;
}
