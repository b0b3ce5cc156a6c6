import ts from 'typescript';
import {
  isRefusal,
  type Action,
  type Batch,
  type Candidate,
  type Offer,
  type Refusal,
  type Technique,
} from '../../model/actions';
import { CHAIN_TOO_LONG, isStackOverflow } from '../../model/failures';
import type { Position } from '../../model/location';
import { finish, type Steps } from '../../model/progress';
import { isPerInstance } from '../../syntax/components';
import { isInvocation, type Invocation } from '../../syntax/expressions';
import { functionOf, isFunction } from '../../syntax/functions';
import { collect, nodeAt, quote, spanOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { syntaxErrorUpTo } from '../code/syntax-errors';
import { consumerOf, dependencyAt, isInjectable } from '../dependency/select';
import { Refused } from '../refusal';
import { helpersReachedBy } from '../seams/call-structure';
import { DEFINITIONS } from '../techniques';
import { injectEach } from './batch';
import { build } from './building';
import { listAt, refusalOf, type Listed } from './listing';
import { resolveStaged } from './staged-building';
import { buildInSteps } from './workbench';

type Listing = 'quick' | 'all' | 'alone';

/** The refactorings of one snapshot. Listing and resolving run the same guards, so they cannot disagree. */
export class Refactorings {
  private latest?: { key: string; listed: Listed[] };
  /** A checker that has run out of stack is left half-way, and its later answers prove nothing. */
  private hasOverflowed = false;

  constructor(private readonly code: Code) {}

  /** Best first. `quick` answers only on a finding, and stops at the preferred technique. */
  list(position: Position, scope: 'quick' | 'all'): (Offer | Refusal)[] {
    return this.listed(position, scope).map(({ action }) => action);
  }

  /** The actions that pass one variable or member alone, where `list` offers a seam that it shares with its like. */
  listAlone(position: Position): (Offer | Refusal)[] {
    return this.listed(position, 'alone').map(({ action }) => action);
  }

  /** Builds the action's edits and compiles them. `id` may also be just a technique. */
  resolve(position: Position, id: string): Action | Refusal {
    return finish(this.resolveInSteps(position, id));
  }

  /** The same, for a caller that shows progress or may cancel. */
  *resolveInSteps(position: Position, id: string): Steps<Action | Refusal> {
    const technique = DEFINITIONS.find((definition) => definition.technique === id.split(':')[0]);
    const find = (scope: Listing): Listed | undefined =>
      this.listed(position, scope).find(({ action }) => action.id === id || action.technique === id);
    const known = this.latest?.key === keyOf(position, 'all');
    const found = (technique?.firstStep && !known ? find('quick') : undefined) ?? find('all') ?? find('alone');
    if (!found) {
      const named = { id, technique: technique?.technique ?? 'constructor', title: id };
      return refusalOf(
        this.code,
        named,
        new Refused(this.hasOverflowed ? CHAIN_TOO_LONG : `No action "${id}" is offered at this position.`),
      );
    }
    return yield* this.built(found);
  }

  /** Resolves one technique, and spares the guards of all others. Undefined where it is not about what is at the position. */
  *pursue(position: Position, technique: Technique): Steps<Action | Refusal | undefined> {
    const listed = this.withinStack(() => this.planned(position, 'all', technique));
    if (listed instanceof Refused) return refusalOf(this.code, { id: technique, technique, title: technique }, listed);
    return listed[0] && (yield* this.built(listed[0]));
  }

  private *built({ action, plan, staged }: Listed): Steps<Action | Refusal> {
    if (staged && !isRefusal(action)) return yield* resolveStaged(this.code, action, staged);
    if (isRefusal(action) || !plan) return action as Refusal;
    const built = this.withinStack(() => (plan.leadUp ? buildInSteps(this.code, plan) : build(this.code, plan)));
    if (built instanceof Refused) return { ...refusalOf(this.code, action, built), withheld: true };
    const notes = [...action.notes, ...built.notes];
    return { ...action, notes, edits: built.edits, ...(built.rename && { rename: built.rename }) };
  }

  /** The findings of the class or function at a position, and then the other calls and constructions it could inject. */
  candidates(position: Position): Candidate[] {
    const consumer = this.consumerAt(position);
    if (!consumer) return [];
    const findings = this.code.analysis
      .findingsIn(position.file)
      .filter(({ start }) => consumer.pos <= start && start < consumer.end);
    const flagged = new Set(findings.map(({ start }) => start));
    const calls = collect(consumer, isInvocation).filter(
      (call) => !flagged.has(call.getStart()) && isInjectable(this.code, call) && !this.isBuiltIn(call),
    );
    const all = [
      ...findings.map(({ global, file, start, end, line, column, endLine, endColumn }) => ({
        label: global,
        flagged: true,
        at: { file, start, end, line, column, endLine, endColumn },
      })),
      ...calls.map((call) => ({
        label: `${ts.isNewExpression(call) ? 'new ' : ''}${quote(call.expression)}()`,
        flagged: false,
        at: spanOf(call),
      })),
    ];
    const byLabel = new Map<string, Candidate>();
    for (const candidate of all) {
      const first = byLabel.get(candidate.label);
      byLabel.set(candidate.label, { ...(first ?? candidate), uses: (first?.uses ?? 0) + 1 });
    }
    return [...byLabel.values()];
  }

  injectAll(position: Position): Steps<Batch> {
    const consumer = this.consumerAt(position);
    const owners = consumer ? [consumer, ...helpersReachedBy(this.code, consumer)] : [];
    const inside = this.code.analysis
      .findingsIn(position.file)
      .filter(({ start }) => owners.some(({ pos, end }) => pos <= start && start < end));
    const ids = new Set(inside.map(({ consumerId }) => consumerId));
    return injectEach(this.code, {
      files: [position.file],
      belongs: ({ consumerId }) => ids.has(consumerId),
      extent: 'all',
    });
  }

  injectEverywhere(id: string): Steps<Batch> {
    const { analysis } = this.code;
    const all = analysis.findings();
    // The id may be that of a thing, which stands for several globals.
    const ids = new Set(all.map(({ globalId }) => globalId).filter((each) => analysis.global(each)?.thing.id === id));
    const isWanted = ({ globalId }: { globalId: string }): boolean => globalId === id || ids.has(globalId);
    const files = [...new Set(all.filter(isWanted).map(({ file }) => file))];
    return injectEach(this.code, { files, belongs: isWanted, extent: 'one' });
  }

  private isBuiltIn({ expression }: Invocation): boolean {
    const source = this.code.references.declarationOf(expression)?.getSourceFile();
    return !!source && this.code.snapshot.program.isSourceFileDefaultLibrary(source);
  }

  private consumerAt({ file, offset }: Position): ts.Node | undefined {
    const source = this.code.snapshot.file(file);
    const node = source && nodeAt(source, offset);
    if (!node) return undefined;
    if (isPerInstance(node)) return source;
    const declared = ts.findAncestor(
      node,
      (each) => ts.isClassLike(each) || isFunction(each) || (ts.isVariableDeclaration(each) && !!functionOf(each)),
    );
    return consumerOf(node) ?? (declared && (functionOf(declared) ?? declared));
  }

  private withinStack<Result>(work: () => Result): Result | Refused {
    try {
      if (!this.hasOverflowed) return work();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      this.hasOverflowed = true;
    }
    return new Refused(CHAIN_TOO_LONG);
  }

  private listed(position: Position, scope: Listing): Listed[] {
    if (this.latest?.key === keyOf(position, scope)) return this.latest.listed;
    const listed = this.withinStack(() => this.planned(position, scope));
    const source = this.code.snapshot.file(position.file);
    const isEmpty = Array.isArray(listed) && !listed.length && scope === 'all';
    const result = (isEmpty && source && syntaxErrorUpTo(nodeAt(source, position.offset))) || listed;
    if (!(result instanceof Refused)) return result;
    const named = { id: 'constructor', technique: 'constructor', title: 'Inject dependency' } as const;
    return [{ action: refusalOf(this.code, named, result) }];
  }

  private planned(position: Position, scope: Listing, only?: Technique): Listed[] {
    const { code } = this;
    const source = code.snapshot.file(position.file);
    if (!source || source.isDeclarationFile) return [];
    const node = nodeAt(source, position.offset);
    const found = dependencyAt(code, node, position.offset, scope !== 'quick');
    const dependency = scope === 'alone' ? found?.alone() : found;
    if (scope === 'quick' && !dependency) return [];
    // Asking for the checker binds every file, which the guards rely on.
    void code.checker;
    const listed = listAt(
      { code, node, dependency },
      DEFINITIONS.filter(({ firstStep, technique }) => (only ? technique === only : firstStep || scope !== 'quick')),
      scope === 'quick',
    );
    if (!only) this.latest = { key: keyOf(position, scope), listed };
    return listed;
  }
}

function keyOf({ file, offset }: Position, scope: string): string {
  return `${scope} ${offset} ${file}`;
}
