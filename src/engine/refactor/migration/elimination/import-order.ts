import ts from 'typescript';
import type { Steps } from '../../../model/progress';
import type { Code } from '../../code/code';
import { loadsWithoutEffects } from '../../hazards/side-effects';
import { insertInto } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { quoted } from '../../text/style';
import { changedOrder, earlyRead, endedEarlyRead, entriesTo, loadsOf, sequenceFrom } from './load-sequence';
import { rootSpecifier } from './root-file';
import type { Stage } from './stage';

/** How many times the imports are rearranged before the change of order is left to review. */
const MOST_ROUNDS = 6;

export interface LoadProblems {
  /** A name that is read before it exists. */
  readonly crash?: string;
  /** Top-level code that runs at another moment. */
  readonly order?: string;
}

/** Compares how each entry point and test loads its modules, before and after. */
export function loadProblems(before: Code, after: Code, home: string, root: string): LoadProblems {
  const [was, will] = [before.once(loadsOf, undefined), after.once(loadsOf, undefined)];
  let order: string | undefined;
  for (const entry of entriesTo(before, [home, root])) {
    const [old, now] = [sequenceFrom(entry.fileName, was), sequenceFrom(entry.fileName, will)];
    const crash = earlyRead(after, old, now);
    if (crash) return { crash };
    if (!before.isTest(entry)) order ??= changedOrder(after, old, now, home, root) ?? endedEarlyRead(before, old, now);
  }
  return { order };
}

/**
 * New imports go where the file's order of names puts them, and a consumer that is given the object loads it no longer. Where
 * that would be noticed, the root's import takes the place of the old one in the files that decide when it loads.
 */
export function* keepLoadOrder(before: Code, start: Stage, home: string, root: string): Steps<Stage> {
  const pinned = new Set<string>();
  let stage = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { crash, order } = loadProblems(before, stage.code, home, root);
    if (!crash && !order) return stage;
    const files = decidingFiles(before, stage.code, home, root).filter((file) => !pinned.has(file));
    if (!files.length) break;
    for (const file of files) pinned.add(file);
    const current = stage;
    stage = yield* current.after((draft) => {
      for (const file of files) pin(draft, before, current.file(file), current.file(home), current.file(root));
    });
  }
  return start;
}

/** A mock's factory runs when its module is first imported, and may use the imports above that one. */
export function* keepOrderInTests(before: Code, stage: Stage, home: string, root: string): Steps<Stage> {
  const { modules, syntax, snapshot } = stage.code;
  const tests = new Set(modules.importersOf(stage.file(root)));
  const mocking = [...tests].filter((source) => syntax.linksOf(source, snapshot).namedInStrings.length > 0);
  if (!mocking.length) return stage;
  return yield* stage.after((draft) => {
    for (const test of mocking) pin(draft, before, test, stage.file(home), stage.file(root));
  });
}

/** The first files to import the global's module or the root's, from each entry point whose order has changed. */
function decidingFiles(before: Code, after: Code, home: string, root: string): string[] {
  const [was, will] = [before.once(loadsOf, undefined), after.once(loadsOf, undefined)];
  const files = entriesTo(before, [home, root]).flatMap((entry) => {
    const [old, now] = [sequenceFrom(entry.fileName, was), sequenceFrom(entry.fileName, will)];
    const isChanged =
      earlyRead(after, old, now) ?? (!before.isTest(entry) && changedOrder(after, old, now, home, root));
    return isChanged ? [old.loaders.get(home), now.loaders.get(root)] : [];
  });
  return [...new Set(files)].flatMap((file) => (file && file !== home && file !== root ? file : []));
}

/** Puts the root's import where the file loaded `home`, or last if it did not. */
function pin(draft: Draft, before: Code, source: ts.SourceFile, home: ts.SourceFile, root: ts.SourceFile): void {
  const { code } = draft;
  const imports = source.statements.filter(ts.isImportDeclaration);
  const targetOf = ({ moduleSpecifier }: ts.ImportDeclaration): string | undefined =>
    code.snapshot.resolve((moduleSpecifier as ts.StringLiteral).text, source.fileName)?.fileName;
  const loaded = before.once(loadsOf, undefined).get(source.fileName) ?? [];
  if (loaded.includes(root.fileName)) return;
  const own = imports.find((each) => targetOf(each) === root.fileName);
  const later = loaded.includes(home.fileName) ? loaded.slice(loaded.indexOf(home.fileName)) : [];
  const others = imports.filter((each) => each !== own);
  const next = others.findIndex((each) => later.includes(targetOf(each) ?? ''));
  const previous = next < 0 ? others.at(-1) : others[next - 1];
  const style = draft.style(source);
  const bare = `import ${quoted(rootSpecifier(code, loadsWithoutEffects(code, root) ? home : root, home, source), style)}${style.semicolon} // Keeps the order in which modules load.`;
  const isInPlace = own && imports[imports.indexOf(own) - 1] === previous;
  if (isInPlace || (!own && !later.length)) return;
  if (own) draft.remove(own);
  const text = own?.getText() ?? bare;
  const following = others[next];
  if (following) draft.insert(following, following.getStart(), `${text}\n`);
  else if (previous) draft.insert(previous, previous.end, `\n${text}`);
  else insertInto(draft, source, undefined, text, true);
}
