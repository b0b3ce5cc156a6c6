import { withoutExtension } from '../../project/files/file-types';
import { isInside, parentOf } from '../../project/files/paths';
import type { Code } from './code';
import { peersOf } from './peers';
import { mayWriteAlias } from './specifiers';

/** An import of a workspace file. */
interface Example {
  readonly from: string;
  readonly specifier: string;
  readonly target: string;
}

/** That `prefix` stands for `folder`, as `@/` may for `/shop/src/`. */
interface Alias {
  readonly prefix: string;
  readonly folder: string;
  readonly ending: string;
}

type Distance = 'inside' | 'near' | 'far';

/** With fewer imports than this, a file shows no habit of its own, and an alias may name a single module. */
const ENOUGH = 2;

/** The alias for a file, if the code around `from` mostly uses one for a file that far away. `to` need not exist yet. */
export function aliasByHabit(code: Code, to: string, from: string): string | undefined {
  const { snapshot } = code;
  const all = code.once(examplesAround, from);
  const alike = examplesAsFar(all, distanceOf(from, to), from);
  const examples = closestExamples(alike, to, from);
  if (examples.filter(({ specifier }) => !specifier.startsWith('.')).length * 2 <= examples.length) return undefined;
  const targetsBySpelling = new Map<string, Set<string>>();
  for (const example of all) {
    const spelling = spelledLike(example, to);
    if (spelling) targetsBySpelling.set(spelling, (targetsBySpelling.get(spelling) ?? new Set()).add(example.target));
  }
  const resolves = (spelling: string): boolean =>
    !snapshot.file(to) || snapshot.resolve(spelling, from)?.fileName === to;
  return [...targetsBySpelling]
    .filter(([, targets]) => targets.size >= ENOUGH)
    .sort(([, a], [, b]) => b.size - a.size)
    .map(([spelling]) => spelling)
    .find((spelling) => resolves(spelling) && mayWriteAlias(code, spelling, from));
}

/** How the file names that folder tells most, then how it names others, then how the files around it name that folder. */
function closestExamples(examples: readonly Example[], to: string, from: string): readonly Example[] {
  const own = examples.filter((each) => each.from === from);
  const intoFolder = examples.filter((each) => parentOf(each.target) === parentOf(to));
  const ownIntoFolder = intoFolder.filter((each) => each.from === from);
  if (ownIntoFolder.length) return ownIntoFolder;
  return [own, intoFolder].find(({ length }) => length >= ENOUGH) ?? examples;
}

function examplesAround(code: Code, file: string): Example[] {
  const { modules } = code;
  return peersOf(code, file).flatMap((source) =>
    modules.requestsIn(source).flatMap((request) => {
      const target = modules.targetOf(request)?.fileName;
      return target ? { from: source.fileName, specifier: request.specifier, target } : [];
    }),
  );
}

/** Whether a relative import would start with `./`, with one `../`, or with more. */
function distanceOf(from: string, to: string): Distance {
  if (isInside(to, parentOf(from))) return 'inside';
  return isInside(to, parentOf(parentOf(from))) ? 'near' : 'far';
}

/** Many projects reach a neighbouring folder by `../`, and anything further by an alias. */
function examplesAsFar(all: readonly Example[], distance: Distance, from: string): Example[] {
  const same = all.filter((each) => distanceOf(each.from, each.target) === distance);
  const tellsApart = distance === 'far' || same.some((each) => each.from === from && each.specifier.startsWith('.'));
  if (distance === 'inside' || (tellsApart && same.length >= ENOUGH)) return same;
  return all.filter((each) => distanceOf(each.from, each.target) !== 'inside');
}

function spelledLike(example: Example, to: string): string | undefined {
  const alias = aliasOf(example);
  if (!alias || !to.startsWith(alias.folder) || /\.[cm][jt]s$/.test(to)) return undefined;
  const path = withoutExtension(to).slice(alias.folder.length);
  return alias.prefix + (alias.ending ? path + alias.ending : path.replace(/\/index$/, ''));
}

/** The first segment of a specifier is its alias, unless the target's path has that too, as under a `baseUrl`. */
function aliasOf({ specifier, target }: Example): Alias | undefined {
  if (specifier.startsWith('.')) return undefined;
  const written = withoutExtension(specifier);
  const ending = specifier.slice(written.length);
  const path = written.endsWith('/index') ? withoutExtension(target) : withoutExtension(target).replace(/\/index$/, '');
  const segments = written.split('/');
  const skipped = segments.findIndex((_, index) => path.endsWith(`/${segments.slice(index).join('/')}`));
  if (skipped < 0 || (ending && ending !== '.js')) return undefined;
  const { length } = segments.slice(skipped).join('/');
  return { prefix: written.slice(0, -length), folder: path.slice(0, -length), ending };
}
