import ts from 'typescript';
import { isStatic } from '../../../syntax/classes';
import { isInType, isReference } from '../../../syntax/expressions';
import { isFunction } from '../../../syntax/functions';
import { fileMention, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { bindingsOf } from '../../code/modules';
import { mayRunAtLoad } from '../../hazards/load-order';
import { loadsWithoutEffects } from '../../hazards/side-effects';

/** For each file, the files that it loads, in order. */
export type Loads = ReadonlyMap<string, readonly string[]>;

/** What happens when a program starts at one file. */
export interface Sequence {
  /** The files in the order in which their top-level code runs. */
  readonly order: readonly string[];
  /** The file whose import made each one load. */
  readonly loaders: ReadonlyMap<string, string>;
  /** Each importer that runs before a module which it imports has finished. */
  readonly early: readonly (readonly [importer: string, imported: string])[];
}

export function loadsOf({ snapshot, syntax }: Code): Loads {
  return new Map(snapshot.files.map((source) => [source.fileName, syntax.linksOf(source, snapshot).loads]));
}

export function sequenceFrom(entry: string, loads: Loads): Sequence {
  const finished = new Set<string>();
  const loaders = new Map([[entry, entry]]);
  const early: [string, string][] = [];
  const load = (file: string): void => {
    for (const imported of loads.get(file) ?? []) {
      if (!loaders.has(imported)) {
        loaders.set(imported, file);
        load(imported);
      } else if (!finished.has(imported)) early.push([file, imported]);
    }
    finished.add(file);
  };
  load(entry);
  return { order: [...finished], loaders, early };
}

/** The files that nothing but tests loads, and the tests, where they lead to one of the modules. */
export function entriesTo(code: Code, modules: readonly string[]): ts.SourceFile[] {
  const targets = modules.flatMap((file) => code.snapshot.file(file) ?? []);
  const files = new Set(targets.flatMap((source) => [source, ...code.modules.loaders(source)]));
  const isEntry = (source: ts.SourceFile): boolean =>
    code.isTest(source) || [...code.modules.loaders(source)].every((loader) => code.isTest(loader));
  return [...files].filter(isEntry);
}

/** A name that would be read before its module has run, which is not so today. */
export function earlyRead(after: Code, was: Sequence, will: Sequence): string | undefined {
  const read = earlyReadOnlyIn(after, will, was);
  return read && `${where(read.name)} would read ${read.name.getText()} before ${fileMention(read.module)} has loaded.`;
}

/** The reverse: code that finds a name missing today would find it. */
export function endedEarlyRead(before: Code, was: Sequence, will: Sequence): string | undefined {
  const read = earlyReadOnlyIn(before, was, will);
  return (
    read &&
    `${where(read.name)} may read ${read.name.getText()} before ${fileMention(read.module)} has loaded, and no longer would.`
  );
}

function earlyReadOnlyIn(
  code: Code,
  sequence: Sequence,
  other: Sequence,
): { name: ts.Node; module: string } | undefined {
  for (const [importer, imported] of sequence.early) {
    if (other.early.some(([a, b]) => a === importer && b === imported)) continue;
    const source = code.snapshot.file(importer);
    const name = source && namesFrom(code, source, imported).find((each) => isReadAtLoad(code, each));
    if (name) return { name, module: imported };
  }
  return undefined;
}

/**
 * Two modules whose top-level code would run in another order, or one that would start or cease to run.
 * The root's module counts as the end of `home`, which its code comes from.
 */
export function changedOrder(
  after: Code,
  was: Sequence,
  will: Sequence,
  home: string,
  root: string,
): string | undefined {
  const isNoticed = (file: string): boolean => {
    const source = after.snapshot.file(file);
    return !!source && after.once(loadsWithoutEffects, source) === false;
  };
  const isNew = root !== home && !was.loaders.has(root);
  const before = was.order.flatMap((file) => (file === home && isNew ? [home, root] : file)).filter(isNoticed);
  const now = will.order.filter(isNoticed);
  const index = [...before, undefined].findIndex((file, at) => file !== now[at]);
  if (index < 0) return undefined;
  const [lost, gained] = [before[index], now[index]];
  const entry = fileMention(was.order.at(-1) ?? '');
  if (lost && !now.includes(lost))
    return `${entry} would no longer load ${fileMention(lost)}, which runs code as it loads.`;
  if (gained && !before.includes(gained))
    return `${entry} would now load ${fileMention(gained)}, which runs code as it loads.`;
  return `From ${entry}, ${fileMention(gained ?? '')} would run its top-level code before ${fileMention(lost ?? '')}, and not after it.`;
}

function namesFrom(code: Code, source: ts.SourceFile, imported: string): ts.Node[] {
  return code.modules
    .requestsIn(source)
    .filter((request) => code.modules.targetOf(request)?.fileName === imported)
    .flatMap(({ node }) => (ts.isImportDeclaration(node) ? bindingsOf(node) : []))
    .flatMap(({ name }) => code.named(name?.text ?? '', source))
    .filter((node) => isReference(node) && !isInType(node) && !ts.isExportSpecifier(node.parent));
}

function isReadAtLoad(code: Code, name: ts.Node): boolean {
  const runner = ts.findAncestor(
    name,
    (node) => isFunction(node) || (ts.isPropertyDeclaration(node) && !isStatic(node)),
  );
  if (!runner) return true;
  const isConstruction = ts.isPropertyDeclaration(runner) || ts.isConstructorDeclaration(runner);
  return code.once(mayRunAtLoad, isConstruction ? runner.parent : runner);
}
