import type { FileFacts } from '../../facts/facts';
import type { Finding } from '../../model/findings';
import type { Range } from '../../model/location';
import type { Source } from '../../project/snapshot';
import type { Access, Reached } from '../kinds/access';
import type { Solution } from '../solve/solution';
import { calleeOf, type ChainStep } from '../solve/steps';
import { leftAfterAllowing } from './allowing';
import { originOf, type Catalogue, type Origin } from './catalogue';
import { messageFor } from './messages';
import type { OwnCode } from './quiet';
import { Verdicts, type Verdict } from './verdicts';

const MAX_MARKED_ARGUMENTS = 40;

export interface Detection {
  readonly solution: Solution;
  readonly catalogue: Catalogue;
  readonly ownCode: OwnCode;
  /** The same as if nothing were allowed. */
  readonly unallowed: Pick<Detection, 'solution' | 'ownCode'>;
}

/** A finding without its related places, which move whenever another file is edited. */
export interface Detected {
  readonly finding: Omit<Finding, 'related'>;
  readonly origin: Origin;
  /** The rest is plain data. This is not, so a finding from the cache on disk lacks it. */
  readonly global?: Reached;
}

export function detect(source: Source, facts: FileFacts, detection: Detection): Detected[] {
  const { solution, ownCode, unallowed } = detection;
  const { snapshot } = solution.modules;
  if (snapshot.roleOf(facts.file) !== 'source') return [];
  const verdicts = new Verdicts(source, facts, solution, ownCode);
  const settings = solution.settingsFor(facts.file);
  const strict = settings.allow.length ? new Verdicts(source, facts, unallowed.solution, unallowed.ownCode) : undefined;
  const findings = new Map<Range, Detected>();
  for (const use of facts.uses) {
    const found = verdicts.on(use);
    const verdict = found && strict ? leftAfterAllowing(strict.on(use), found, settings) : found;
    if (!verdict) continue;
    const { step, global } = verdict.access;
    // A destructured chain is used once for each name, and any of these may be the one that edition 1 saw.
    if (verdict.edition.since && findings.has(step.term)) continue;
    findings.set(step.term, { finding: describe(verdict, source, detection), origin: originOf(global), global });
  }
  return [...findings.values()].sort(
    ({ finding: a }, { finding: b }) => a.start - b.start || a.expression.end - b.expression.end,
  );
}

function describe(
  { access, impact, severity, edition }: Verdict,
  source: Source,
  { solution, catalogue }: Detection,
): Detected['finding'] {
  const { kind, group, step } = access;
  const { term, use } = step;

  const args = 'open' in term ? source.text.slice(term.open, term.end) : '';
  const isLong = args.length > MAX_MARKED_ARGUMENTS || args.includes('\n');
  return {
    ...catalogue.span(source.fileName, { start: term.start, end: isLong ? term.end - args.length : term.end }),
    kind,
    ...(group && { group }),
    severity,
    access: usageOf(access, solution),
    global: access.global.label,
    globalId: catalogue.globalId(kind, access.global),
    consumer: use.unit.name,
    consumerId: catalogue.consumerId(use.unit),
    message: messageFor(access, impact),
    ...edition,
    expression: { start: term.start, end: term.end },
  };
}

function usageOf({ kind, step, home }: Access, { mutations }: Solution): Finding['access'] {
  if (step.use.mode === 'write') return 'write';
  const isData = kind === 'static-state' || kind === 'module-state' || kind === 'global-object';
  if (!isData) return leadsToCall(step) ? 'call' : 'read';
  if (home && mutations.changesShared(step.use, home)) return 'write';
  return step.next?.term.kind === 'call' ? 'call' : 'read';
}

/** The step is a call, is called, or has a method called on it. */
function leadsToCall(step: ChainStep): boolean {
  return calleeOf(step) !== step || step.next?.term.kind === 'call' || step.next?.next?.term.kind === 'call';
}
