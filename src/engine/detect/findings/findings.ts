import type ts from 'typescript';
import type { FileFacts } from '../../facts/facts';
import type { Finding, Severity } from '../../model/findings';
import type { Range } from '../../model/location';
import type { Settings } from '../../model/settings';
import type { Access, Reached } from '../kinds/access';
import { accessIn } from '../kinds/classify';
import { isAllowed } from '../solve/allow';
import type { Solution } from '../solve/solution';
import { calleeOf, stepsOf, type ChainStep } from '../solve/steps';
import type { Catalogue } from './catalogue';
import { ignoredIn } from './ignore-comments';
import { messageFor } from './messages';
import { isInjected, type OwnCode } from './quiet';

const MAX_MARKED_ARGUMENTS = 40;

export interface Detection {
  readonly solution: Solution;
  readonly catalogue: Catalogue;
  readonly ownCode: OwnCode;
}

/** A finding without its related places, which move whenever another file is edited. */
export interface Detected {
  readonly finding: Omit<Finding, 'related'>;
  readonly global: Reached;
}

export function detect(source: ts.SourceFile, facts: FileFacts, detection: Detection): Detected[] {
  const { solution, ownCode } = detection;
  const { snapshot } = solution.modules;
  if (snapshot.roleOf(facts.file) !== 'source') return [];
  const settings = snapshot.settingsFor(facts.file);
  const isIgnored = ignoredIn(source);
  const findings = new Map<Range, Detected>();
  for (const use of facts.uses) {
    const access = accessIn(stepsOf(use, solution.values), solution);
    const severity = access && severityOf(access, settings);
    if (!access || !severity || isInjected(access) || isAllowed(namesOf(access), settings)) continue;
    const isTopLevel = use.routine.atLoad || use.unit.type === 'module';
    if ((isTopLevel && !solution.modules.importersOf(facts).length) || ownCode.covers(access)) continue;
    const finding = describe(access, severity, source, detection);
    if (!isIgnored(finding.kind, finding.line)) findings.set(access.step.term, { finding, global: access.global });
  }
  return [...findings.values()].sort(
    ({ finding: a }, { finding: b }) => a.start - b.start || a.expression.end - b.expression.end,
  );
}

function severityOf({ kind, group }: Access, settings: Settings): Severity | undefined {
  const severity = group && settings.severity[kind] !== 'off' ? settings.ambient[group] : settings.severity[kind];
  return severity === 'off' ? undefined : severity;
}

function namesOf({ global, spelling }: Access): string[] {
  return [global.label, spelling];
}

function describe(
  access: Access,
  severity: Severity,
  source: ts.SourceFile,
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
    message: messageFor(access),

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
