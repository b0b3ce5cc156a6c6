import ts from 'typescript';
import { invocationOf, isInvocation, outerReferencesIn, unwrap } from '../../../syntax/expressions';
import { isFunction, soleExpression, thisesIn, type FunctionNode } from '../../../syntax/functions';
import { nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { isConstantVariable } from '../../dependency/environment-changes';
import { occurrencesOf, sameExpression } from '../../dependency/matching';
import { keepNarrowing, replaceUse } from '../../dependency/narrowing';
import { canBeReplaced } from '../../dependency/value-forms';
import { fixedText } from '../../hazards/fixed-text';
import { passesHook } from '../../hazards/hooks';
import { changeRisk, copyRisk } from '../../hazards/stability';
import { attempt } from '../../refusal';
import type { Draft } from '../../text/draft';

/** One thing that a consumer does with a service. */
export interface Entry {
  readonly key: string;
  /** Today's code, which the default repeats. */
  readonly source: ts.Expression;
  /** The default copies `source` once, reads it at each use, gives a function that does, or forwards a call or a `new`. */
  readonly supply: 'copy' | 'read' | 'fetch' | 'call' | 'construct';
  readonly uses: readonly ts.Expression[];
}

/** What one token or context stands for. Its default is the same for every consumer, and does nothing as it loads. */
export interface Service {
  /** Best first. */
  readonly nouns: readonly string[];
  /** An `object` has a member for each entry, a `single` is its one entry, and a `global` is the global object. */
  readonly layout: 'object' | 'single' | 'global';
  readonly entries: readonly Entry[];
  /** The word before the name of its default. */
  readonly adjective?: string;
  /** Whether a member of another consumer's default, with this source or key, shows it to be the same service. */
  includes(source: ts.Expression | string): boolean;
}

/** Where the uses of a service are gathered. */
export interface Site {
  readonly code: Code;
  readonly consumer: ts.Node;
}

/** The entry that serves the uses of `source` which are like this one: called, constructed or read. */
export function entryFor(site: Site, key: string, source: ts.Expression): Entry {
  const invocation = invocationOf(source);
  if (!invocation) {
    const canCopy = isStable(site, source) || isConstantVariable(site.code, source);
    return valueEntry(site, key, source, canCopy ? 'copy' : 'read');
  }
  const isAlike = (use: ts.Expression): boolean => {
    const other = invocationOf(use);
    return other?.kind === invocation.kind && !(ts.isCallExpression(other) && other.questionDotToken);
  };
  const uses = usesOf(site, source).filter(isAlike);
  if (ts.isNewExpression(invocation)) return { key, source, supply: 'construct', uses };
  const fn = ts.isIdentifier(source) ? site.code.references.functionNamed(source) : undefined;
  const canCopy = !!fn && !thisesIn(fn).length && isStable(site, source);
  if (!canCopy) return { key, source, supply: 'call', uses };
  // The function itself also serves where it is handed on.
  const isServed = (use: ts.Expression): boolean => isAlike(use) || canBeReplaced(site.code, use);
  return { key, source, supply: 'copy', uses: usesOf(site, source).filter(isServed) };
}

export function valueEntry(site: Site, key: string, source: ts.Expression, supply: Entry['supply']): Entry {
  return { key, source, supply, uses: usesOf(site, source).filter((use) => canBeReplaced(site.code, use)) };
}

/** Whether a copy that is taken as the default's module loads stays right. */
export function isStable({ code, consumer }: Site, source: ts.Expression): boolean {
  const isLoadedInTime = (name: ts.Identifier): boolean => {
    const declaration = code.references.declarationOf(name);
    if (!declaration || !code.owns(declaration)) return true;
    const home = declaration.getSourceFile();
    if (home === consumer.getSourceFile()) return declaration.end <= consumer.pos;
    return !code.modules.loadedBy(home).has(home);
  };
  if (!outerReferencesIn(source).every(isLoadedInTime)) return false;
  return !code.once(changeRisk, source) || !attempt(() => copyRisk(code, source, consumer));
}

function usesOf({ code, consumer }: Site, source: ts.Expression): ts.Expression[] {
  return occurrencesOf(code, source, consumer).filter((use) => !fixedText(code, use) && !passesHook(code, use));
}

/** `text` is how the consumer now spells the entry. */
export function rewriteUse(draft: Draft, { supply }: Entry, use: ts.Expression, text: string): void {
  const invocation = invocationOf(use);
  if (supply === 'construct' && invocation) {
    const end = invocation.expression.end;
    return draft.replaceRange(use, invocation.getStart(), end, invocation.arguments ? text : `${text}()`);
  }
  const replace = (): void => replaceUse(draft, use, supply === 'fetch' ? `${text}()` : text);
  if (draft.exact || supply === 'fetch') keepNarrowing(draft, use, replace);
  else replace();
}

export function takesNoArguments({ uses }: Entry): boolean {
  return uses.every((use) => !invocationOf(use)?.arguments?.length);
}

/** The code behind a default, or behind one of its members. */
export function valueOfMember(member: ts.Node): ts.Node {
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  return ts.isPropertyAssignment(member) ? unwrap(member.initializer) : member;
}

/** What that code copies, reads or calls. */
export function sourceBehind(value: ts.Node): ts.Expression | undefined {
  const result = isFunction(value) ? soleExpression(value) : value;
  if (!result || !ts.isExpression(result)) return undefined;
  return isInvocation(result) ? result.expression : result;
}

/** Whether existing code does all that the entry's own default would. */
export function supplies(code: Code, value: ts.Node, entry: Entry): boolean {
  const { supply, source } = entry;
  if (!isFunction(value)) return supply === 'copy' && ts.isExpression(value) && sameExpression(code, value, source);
  const result = soleExpression(value);
  if (!result) return false;
  const gives = !value.parameters.length && sameExpression(code, result, source);
  if (ts.isGetAccessor(value)) return gives && (supply === 'read' || supply === 'copy');
  return supply === 'fetch' ? gives : forwards(code, value, result, entry);
}

function forwards(code: Code, fn: FunctionNode, result: ts.Expression, entry: Entry): boolean {
  const isInvoked = entry.uses.every((use) => invocationOf(use)?.kind === result.kind);
  if (!isInvoked || !isInvocation(result) || !sameExpression(code, result.expression, entry.source)) return false;
  const [first] = fn.parameters;
  const handedOn = (result.arguments ?? []).map((argument) => argument.getText()).join();
  if (!first) return !handedOn && takesNoArguments(entry);
  return !!first.dotDotDotToken && handedOn === `...${nameOf(first)}`;
}
