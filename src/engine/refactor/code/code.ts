import type ts from 'typescript';
import type { Analysis } from '../../detect/analysis';
import type { Analyzer } from '../../detect/analyzer';
import type { Steps } from '../../model/progress';
import type { Snapshot } from '../../project/snapshot';
import { Hierarchy } from './hierarchy';
import { Modules } from './modules';
import { References } from './references';
import type { SyntaxCache } from './syntax-cache';

/** Everything a technique may ask about one snapshot. Answers are computed on first use and kept. */
export class Code {
  readonly modules: Modules = new Modules(this);
  readonly references: References = new References(this);
  readonly hierarchy: Hierarchy = new Hierarchy(this);
  private readonly answers = new Map<unknown, Map<unknown, unknown>>();
  private analysed?: Analysis;

  constructor(
    readonly snapshot: Snapshot,
    private readonly analyzer: Analyzer,
    readonly syntax: SyntaxCache,
  ) {}

  get analysis(): Analysis {
    return (this.analysed ??= this.analyzer.analyze(this.snapshot));
  }

  /** Does the work of `analysis` in short steps. */
  prepare(): Steps<void> {
    return this.analyzer.prepare(this.snapshot);
  }

  /** The code of a trial snapshot that was made from this one. Only what its edits touch is analysed again. */
  after(trial: Snapshot): Code {
    return new Code(trial, this.analyzer.branch(this.snapshot), this.syntax);
  }

  get checker(): ts.TypeChecker {
    return this.snapshot.program.getTypeChecker();
  }

  /** `question(code, subject)`, asked once per subject. */
  once<Subject, Answer>(question: (code: Code, subject: Subject) => Answer, subject: Subject): Answer {
    let known = this.answers.get(question);
    if (!known) this.answers.set(question, (known = new Map()));
    if (!known.has(subject)) known.set(subject, question(this, subject));
    return known.get(subject) as Answer;
  }

  /** Whether the node is workspace code whose bodies can be read. */
  owns(node: ts.Node): boolean {
    const source = node.getSourceFile();
    return !source.isDeclarationFile && this.snapshot.file(source.fileName) === source;
  }

  isTest(node: ts.Node): boolean {
    return this.snapshot.roleOf(node.getSourceFile().fileName) === 'test';
  }

  /** Not written by a tool, as are the files in a hidden folder that a framework's config includes. */
  isAuthored(node: ts.Node): boolean {
    const { fileName } = node.getSourceFile();
    const root = this.snapshot.roots.find((each) => fileName.startsWith(`${each}/`)) ?? '';
    return this.snapshot.roleOf(fileName) !== 'generated' && !fileName.slice(root.length).includes('/.');
  }

  optionsAt(node: ts.Node): ts.CompilerOptions {
    return this.snapshot.optionsFor(node.getSourceFile().fileName);
  }

  /** Identifiers and string literals with this text, in one file or in all. */
  named(name: string, source?: ts.SourceFile): readonly ts.Node[] {
    return source ? (this.syntax.indexOf(source).names.get(name) ?? []) : this.once(namedAnywhere, name);
  }

  namedInTests(name: string): readonly ts.Node[] {
    return this.once(namedInTests, name);
  }
}

function namedInTests(code: Code, name: string): ts.Node[] {
  const tests = code.syntax.filesNaming(name, code.snapshot).filter((source) => code.isTest(source));
  return tests.flatMap((source) => code.named(name, source));
}

function namedAnywhere(code: Code, name: string): ts.Node[] {
  const found: ts.Node[] = [];
  for (const source of code.syntax.filesNaming(name, code.snapshot))
    for (const node of code.named(name, source)) found.push(node);
  return found;
}
