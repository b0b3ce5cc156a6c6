import type ts from 'typescript';
import { causeOf } from '../model/failures';
import type { Source } from '../project/snapshot';
import { collectFacts, emptyFacts } from './collect';
import type { FileFacts } from './facts';

/** What every analysis needs to know of every file. It is plain data. The rest of the facts is read on demand. */
export interface Summary {
  readonly specifiers: readonly string[];
  /** The names that the file puts on the global object. */
  readonly globals: readonly string[];
  /** It re-exports, or has no class or function of its own. */
  readonly mayBeBarrel: boolean;
  readonly mayHaveIgnoreComments: boolean;
  /** Why its facts could not be collected. */
  readonly failure?: string;
}

export interface FactStoreOptions {
  readonly collect?: (tree: ts.SourceFile) => FileFacts;
  /** Lets go of each tree once its facts are collected. Trees take most of the memory, and only refactoring needs them. */
  readonly dropsTrees?: boolean;
}

/** Keeps each file's facts for as long as its text is unchanged. */
export class FactStore {
  /** How many texts it has collected the facts of. */
  filesRead = 0;
  private readonly facts = new WeakMap<Source, FileFacts>();
  private readonly summaries = new WeakMap<Source, Summary>();

  constructor(private readonly options: FactStoreOptions = {}) {}

  factsOf(source: Source): FileFacts {
    return this.facts.get(source) ?? this.read(source).facts;
  }

  summaryOf(source: Source): Summary {
    return this.summaries.get(source) ?? this.read(source).summary;
  }

  hasSummary(source: Source): boolean {
    return this.summaries.has(source);
  }

  /** Takes a summary that was made of the same text before. */
  recall(source: Source, summary: Summary): void {
    this.summaries.set(source, summary);
  }

  private read(source: Source): { facts: FileFacts; summary: Summary } {
    const { facts, failure } = this.collect(source.tree());
    const summary = {
      specifiers: [...facts.specifiers],
      globals: facts.globals.map(({ name }) => name),
      mayBeBarrel: facts.reexports.length > 0 || facts.units.length === 1,
      mayHaveIgnoreComments: source.text.includes('unglobal-ignore-'),
      failure,
    };
    this.filesRead++;
    this.facts.set(source, facts);
    this.summaries.set(source, summary);
    if (this.options.dropsTrees) source.dropTree();
    return { facts, summary };
  }

  private collect(tree: ts.SourceFile): { facts: FileFacts; failure?: string } {
    try {
      return { facts: (this.options.collect ?? collectFacts)(tree) };
    } catch (error) {
      return { facts: emptyFacts(tree), failure: causeOf(error) };
    }
  }
}
