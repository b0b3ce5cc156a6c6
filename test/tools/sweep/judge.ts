import type { Edit } from '../../../src/engine/model/actions';
import { filesOf, relativeTo, textsAfter } from './changes';
import { Compiler } from './compiler';
import { NativeCompiler } from './native-compiler';
import { addedProblems, blamesMissingPackage, type Problem } from './problems';

type Edits = readonly Edit[];

export interface Verdict {
  /** `uninstalled`: every added error says that a package is missing, which the project lacked before as well. */
  result: 'clean' | 'uninstalled' | 'broken';
  errors: string[];
}

/** Actions that add an error together, although each compiles without the others. */
export interface Clash {
  actions: number[];
  errors: string[];
}

/** Packs actions into few batches, so that no two of a batch edit the same file. */
export function pack(actions: readonly Edits[]) {
  const batches: { files: Set<string>; actions: Edits[] }[] = [];
  const widestFirst = actions.map((edits) => ({ edits, files: filesOf(edits) }));
  widestFirst.sort((a, b) => b.files.length - a.files.length);
  for (const { edits, files } of widestFirst) {
    let batch = batches.find((candidate) => files.every((file) => !candidate.files.has(file)));
    if (!batch) batches.push((batch = { files: new Set(), actions: [] }));
    batch.actions.push(edits);
    for (const file of files) batch.files.add(file);
  }
  return batches.map((batch) => batch.actions);
}

/** Says of each action whether it adds a compile error anywhere in a project. */
export class Judge {
  private readonly compiler: Compiler;
  private readonly baselines = new Map<string, Problem[]>();

  private readonly screen?: { compiler: NativeCompiler; baseline: Problem[] };

  /** With `native`, a batch in which TypeScript 7 finds no new error is clean, and only the others go to version 6. */
  constructor(folder: string, native = false) {
    this.compiler = new Compiler(folder);
    const compiler = native ? new NativeCompiler(folder) : undefined;
    this.screen = compiler && { compiler, baseline: compiler.problems(new Map()) };
  }

  judge(actions: readonly Edits[], progress: (message: string) => void = () => {}) {
    // Findings of one consumer often lead to the same edits.
    const distinct = new Map<string, Edits>();
    const canonical = actions.map((edits) => {
      const key = JSON.stringify(edits);
      if (!distinct.has(key)) distinct.set(key, edits);
      return distinct.get(key)!;
    });
    const verdicts = new Map<Edits, Verdict>();
    const clashes: Clash[] = [];
    for (const edits of distinct.values()) {
      const fault = this.malformed(edits);
      if (fault) verdicts.set(edits, { result: 'broken', errors: [fault] });
    }
    const batches = pack([...distinct.values()].filter((edits) => !verdicts.has(edits)));
    batches.forEach((batch, index) => {
      const broken = [...verdicts.values()].filter(({ result }) => result === 'broken').length;
      progress(`judging batch ${index + 1} of ${batches.length} (${batch.length} actions, ${broken} broken so far)`);
      for (const { group, errors } of this.judgeBatch(batch, verdicts)) {
        clashes.push({ actions: group.map((edits) => canonical.indexOf(edits)), errors });
      }
    });
    return { verdicts: canonical.map((edits) => verdicts.get(edits)!), clashes };
  }

  private malformed(edits: Edits) {
    try {
      const texts = [...textsAfter(this.compiler.read, edits)];
      return texts.every(([file, text]) => text === this.compiler.read(file)) ? 'The action changes nothing.' : '';
    } catch (error) {
      return (error as Error).message;
    }
  }

  private judgeBatch(batch: Edits[], verdicts: Map<Edits, Verdict>) {
    const whole = this.passesScreen(batch) ? { errors: [], uninstalled: [] } : this.check(batch);
    for (const edits of batch) {
      const own = whole.uninstalled.filter(({ file }) => edits.some((edit) => edit.file === file));
      verdicts.set(edits, { result: own.length > 0 ? 'uninstalled' : 'clean', errors: this.describe(own) });
    }
    const clashes: { group: Edits[]; errors: string[] }[] = [];
    if (whole.errors.length === 0) return clashes;

    // Looking again at just the files with errors is far cheaper. But a few errors depend on the order of checking.
    let scope: string[] | undefined = [...new Set(whole.errors.map(({ file }) => file))];
    let errors = this.check(batch, scope).errors;
    if (scope.some((file) => !errors.some((error) => error.file === file))) [scope, errors] = [undefined, whole.errors];

    let rest = batch;
    while (errors.length > 0) {
      const { file } = errors[0];
      const single = scope && this.check(rest, [file]).errors.length > 0 ? [file] : scope;
      const group = this.smallestFailing(rest, file, single);
      if (group.length > 1) clashes.push({ group, errors: this.describe(this.check(group, single).errors) });
      const alone = [single, scope].map((files) => this.check([group[0]], files).errors).findLast((e) => e.length > 0);
      if (alone) verdicts.set(group[0], { result: 'broken', errors: this.describe(alone) });
      rest = rest.filter((edits) => edits !== group[0]);
      errors = rest.length > 0 ? this.check(rest, scope).errors : [];
    }
    return clashes;
  }

  private passesScreen(batch: Edits[]) {
    if (!this.screen) return false;
    const after = this.screen.compiler.problems(textsAfter(this.compiler.read, batch.flat()));
    return addedProblems(this.screen.baseline, after, batch).length === 0;
  }

  private smallestFailing(failing: Edits[], file: string, scope?: string[]): Edits[] {
    if (failing.length === 1) return failing;
    const fails = (group: Edits[]) => group.length > 0 && this.check(group, scope).errors.length > 0;
    const editor = failing.filter((edits) => edits.some((edit) => edit.file === file));
    const half = failing.length >> 1;
    const part = [editor, failing.slice(0, half), failing.slice(half)].find(fails);
    if (part) return this.smallestFailing(part, file, scope);
    let group = failing;
    for (const candidate of failing) {
      const without = group.filter((edits) => edits !== candidate);
      if (fails(without)) group = without;
    }
    return group;
  }

  private check(group: Edits[], scope?: string[]) {
    const before = this.baseline(scope);
    const after = this.compiler.problems(textsAfter(this.compiler.read, group.flat()), scope);
    const added = addedProblems(before, after, group);
    const edited = new Set(filesOf(group.flat()));
    const isUninstalled = (problem: Problem) =>
      edited.has(problem.file) &&
      blamesMissingPackage(problem, this.baseline(), this.compiler.read(problem.file) === undefined);
    return { errors: added.filter((problem) => !isUninstalled(problem)), uninstalled: added.filter(isUninstalled) };
  }

  private baseline(scope?: string[]) {
    const key = JSON.stringify(scope ?? null);
    if (!this.baselines.has(key)) this.baselines.set(key, this.compiler.problems(new Map(), scope));
    return this.baselines.get(key)!;
  }

  private describe(problems: Problem[]) {
    const { folder } = this.compiler;
    return problems.map(
      ({ file, line, code, message }) => `${file && relativeTo(folder, file)}:${line} TS${code} ${message}`,
    );
  }
}
