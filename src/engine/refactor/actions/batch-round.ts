import ts from 'typescript';
import type { Edit } from '../../model/actions';
import type { Snapshot } from '../../project/snapshot';
import { isMemberAccess, isThis } from '../../syntax/expressions';
import { collect } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { namesakesOf } from '../code/members';
import { reachable } from '../code/modules';

/**
 * Actions that are planned on the same code and taken together. None may be able to change the plan of another, so their
 * files must have no ties: neither imports the other, calls a method that changes, or has a class of the same family.
 */
export class Round {
  readonly edits: Edit[] = [];
  /** The files whose action was planned, and has to wait. */
  readonly turnedAway = new Set<string>();
  private readonly edited = new Set<ts.SourceFile>();
  private readonly tied = new Set<ts.SourceFile>();
  private readonly newlyLoaded = new Set<string>();
  private isClosed = false;

  /** The workspace with the actions so far. */
  snapshot: Snapshot;

  constructor(private readonly code: Code) {
    this.snapshot = code.snapshot;
  }

  /** Whether an action in this file, planned now, is what it would be after those of the round. */
  isOpenTo(source: ts.SourceFile): boolean {
    if (!this.edits.length) return true;
    if (this.isClosed || this.tied.has(source)) return false;
    return !this.code.once(filesTiedTo, source).some((each) => this.edited.has(each));
  }

  /** False if the action has to wait for the next round, which the first never does. `after` has this action alone. */
  take(edits: readonly Edit[], after: Snapshot): boolean {
    const { code } = this;
    const files = [...new Set(edits.map(({ file }) => file))];
    const sources = files.flatMap((file) => code.snapshot.file(file) ?? []);
    const createsFile = sources.length < files.length;
    const callers = sources.flatMap((source) => callersOfEditedMethods(code, source, edits));
    const isApart = sources.every((each) => this.isOpenTo(each)) && !callers.some((each) => this.edited.has(each));
    if (this.edits.length && (createsFile || !isApart)) return false;

    const loaded = createsFile ? [] : sources.flatMap((source) => newLoadsOf(code, source, after));
    // New imports of one module close no cycle together that none of them closes alone. Those of two modules can.
    const mayCloseCycle = loaded.length > 0 && new Set([...this.newlyLoaded, ...loaded]).size > 1;
    if (this.newlyLoaded.size && mayCloseCycle) return false;

    this.snapshot = this.edits.length ? this.snapshot.withFilesOf(after, files) : after;
    this.edits.push(...edits);
    this.isClosed = createsFile;
    for (const file of loaded) this.newlyLoaded.add(file);
    for (const source of sources) this.edited.add(source);
    for (const source of [...callers, ...sources.flatMap((each) => code.once(filesTiedTo, each))])
      this.tied.add(source);
    return true;
  }
}

/** The file, those that import it, through barrels too, and those with a relative of one of its classes. */
function filesTiedTo(code: Code, source: ts.SourceFile): ts.SourceFile[] {
  const { modules, hierarchy } = code;
  const barrels = reachable([source], (each) =>
    modules.importersOf(each).filter((importer) => passesOn(code, importer, each)),
  );
  const importers = [source, ...barrels].flatMap((each) => modules.importersOf(each));
  const relatives = collect(source, ts.isClassLike).flatMap((cls) => hierarchy.family(cls));
  return [source, ...importers, ...relatives.map((cls) => cls.getSourceFile())];
}

/** Whether the importer may export what it gets from the module. */
function passesOn({ modules }: Code, importer: ts.SourceFile, module: ts.SourceFile): boolean {
  const hasExportList = importer.statements.some((each) => ts.isExportDeclaration(each) && !each.moduleSpecifier);
  const reexports = modules
    .requestsIn(importer)
    .some((request) => ts.isExportDeclaration(request.node) && modules.targetOf(request) === module);
  return hasExportList || reexports || !ts.isExternalModule(importer);
}

/** A method can be called from a file that does not import it. */
function callersOfEditedMethods(code: Code, source: ts.SourceFile, edits: readonly Edit[]): ts.SourceFile[] {
  const changesParameters = ({ parameters }: ts.MethodDeclaration): boolean =>
    edits.some(({ file, start, end }) => file === source.fileName && start <= parameters.end && parameters.pos <= end);
  return collect(source, ts.isMethodDeclaration)
    .filter(changesParameters)
    .flatMap((method) => namesakesOf(code, method))
    .filter((use) => !isMemberAccess(use) || !isThis(use.expression))
    .map((use) => use.getSourceFile());
}

function newLoadsOf({ snapshot, syntax }: Code, source: ts.SourceFile, after: Snapshot): string[] {
  const before = syntax.linksOf(source, snapshot).loads;
  const { loads } = syntax.linksOf(after.file(source.fileName) ?? source, after);
  return loads.filter((file) => !before.includes(file));
}
