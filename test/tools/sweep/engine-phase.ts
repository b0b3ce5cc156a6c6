import ts from 'typescript';
import { Engine } from '../../../src/engine/engine';
import { isRefusal, type Action, type Offer, type Refusal } from '../../../src/engine/model/actions';
import type { Finding } from '../../../src/engine/model/findings';
import type { Position, Span } from '../../../src/engine/model/location';
import { Workspace } from '../../../src/engine/project/workspace';
import { compose, textsAfter } from './changes';
import { injects, type Sweep, type Trial, type Visit } from './results';
import { isEnclosed, placeOf, positionOf, seededSample, sitesOf, stackOf } from './sites';

export interface Plan {
  seed: number;
  /** How many findings to visit. Globals, consumers and injected members get a tenth each, and at least 5. */
  sample: number;
  techniques?: readonly string[];
  /** The folders or files to visit. All of the project by default. */
  parts?: readonly string[];
  /** Also inject the Nth most used singleton everywhere. */
  everywhere?: number;
  /** Also visit this many classes, shared objects and constructor parameters, flagged or not: a singleton that is ready to retire has no finding. */
  declarations?: number;
  progress?: (message: string) => void;
}

const isPreferred = (entry: Offer | Refusal) => !isRefusal(entry) && entry.preferred;

function breachOf(listed: readonly (Offer | Refusal)[]) {
  const offers = listed.filter((entry): entry is Offer => !isRefusal(entry));
  if (new Set(listed.map(({ id }) => id)).size < listed.length) return 'Two entries share an id.';
  if (offers.some((offer) => offer.preferred && offer.safety !== 'safe')) return 'A preferred action is not safe.';
  if (offers.some((offer) => offer.safety === 'review' && !offer.caveats.length)) return 'A review has no caveat.';
  return undefined;
}

/** Asks the engine for actions all over a folder, and records what it answers. Nothing is written. */
export function collect(name: string, folder: string, plan: Plan): Sweep {
  return new Collector(folder, plan).collect(name);
}

/** Visits only the findings in a class or function, and builds actions at each until one is safe. */
export function collectShare(name: string, folder: string, plan: Plan): Sweep {
  return new Collector(folder, plan).collectShare(name);
}

const labelOf = (finding: Finding) => `${finding.kind} ${finding.global} in ${finding.consumer}`;

class Collector {
  private readonly engine: Engine;
  /** The latest safe action of each consumer, global and id. */
  private readonly verified = new Map<string, Trial>();

  constructor(
    private readonly folder: string,
    private readonly plan: Plan,
  ) {
    this.engine = new Engine(new Workspace({ roots: [folder] }));
  }

  collect(name: string): Sweep {
    const { seed, sample, everywhere, declarations = 0 } = this.plan;
    this.plan.progress?.('scanning');
    const sites = sitesOf(this.engine, this.folder, this.plan.parts);
    const { findings } = sites;
    const few = sample && Math.max(5, Math.ceil(sample / 10));

    const injections: { finding: Finding; action: Action }[] = [];
    const visits = this.each('finding', this.sample(findings, sample), (finding) => ({
      ...this.visit('finding', finding, labelOf(finding), positionOf(finding), (action) => {
        if (action.preferred && action.rename) injections.push({ finding, action });
      }),
      enclosed: this.isEnclosed(finding),
    }));
    for (const [site, spans, size] of [
      ['global', sites.globals, few],
      ['global', sites.declarations, declarations],
      ['consumer', sites.consumers, few],
      ['member', sites.parameters, declarations],
    ] as const) {
      visits.push(...this.each(site, this.sample(spans, size), (span) => this.visit(site, span, span.label)));
    }
    if (everywhere) visits.push(this.everywhere(findings, everywhere));
    const members = seededSample(injections, few, seed, ({ finding }) => this.at(finding));
    visits.push(...this.each('member', members, ({ finding, action }) => this.visitMember(finding, action)));
    return { version: 1, name, folder: this.folder, seed, findings: findings.length, visits };
  }

  collectShare(name: string): Sweep {
    const { findings } = sitesOf(this.engine, this.folder, this.plan.parts);
    const enclosed = this.sample(
      findings.filter((finding) => this.isEnclosed(finding)),
      this.plan.sample,
    );
    const visits = this.each('finding', enclosed, (finding) => this.visitUntilSafe(finding));
    return { version: 1, name, folder: this.folder, seed: this.plan.seed, findings: findings.length, visits };
  }

  private visitUntilSafe(finding: Finding): Visit {
    const visit: Visit = { site: 'finding', at: this.at(finding), label: labelOf(finding), enclosed: true, trials: [] };
    const position = positionOf(finding);
    try {
      for (const scope of ['quick', 'all'] as const) {
        const listed = this.engine.refactorings().list(position, scope);
        visit.exception ??= breachOf(listed);
        const untried = listed.filter(({ id }) => !visit.trials.some((trial) => trial.id === id));
        const preferredFirst = untried.toSorted((a, b) => Number(isPreferred(b)) - Number(isPreferred(a)));
        for (const entry of preferredFirst) {
          const trial = this.verifiedBefore(finding, entry) ?? this.resolveIfSafe(position, entry);
          visit.trials.push(trial);
          if (!trial.edits || trial.safety !== 'safe' || !injects(trial)) continue;
          this.verified.set(`${finding.consumerId} ${finding.globalId} ${trial.id}`, trial);
          return visit;
        }
      }
    } catch (error) {
      visit.exception = stackOf(error);
    }
    return visit;
  }

  /** Verifying is the slow part. It is not repeated where the same action, built nearby, rewrote this finding too. */
  private verifiedBefore(finding: Finding, entry: Offer | Refusal): Trial | undefined {
    if (isRefusal(entry) || entry.safety !== 'safe') return undefined;
    const trial = this.verified.get(`${finding.consumerId} ${finding.globalId} ${entry.id}`);
    const rewrites = trial?.edits?.some(
      ({ file, start, end }) => file === finding.file && start < finding.end && end > finding.start,
    );
    return rewrites ? { ...trial!, preferred: entry.preferred } : undefined;
  }

  private resolveIfSafe(position: Position, entry: Offer | Refusal): Trial {
    if (isRefusal(entry) || entry.safety === 'safe') return this.resolve(position, entry);
    const { id, technique, title, safety, caveats } = entry;
    return { id, technique, title, outcome: 'listed', safety, caveats };
  }

  private isEnclosed({ file, start }: Finding) {
    return isEnclosed(this.engine.workspace.snapshot().file(file)!, start);
  }

  private visit(
    site: Visit['site'],
    span: Span,
    label: string,
    position = positionOf(span),
    onPreferred?: (action: Action) => void,
  ): Visit {
    const visit: Visit = { site, at: this.at(span), label, trials: [] };
    try {
      const listed = this.engine.refactorings().list(position, 'all');
      visit.exception = breachOf(listed);
      for (const entry of listed) {
        const wanted = this.plan.techniques?.includes(entry.technique) ?? true;
        // The preferred action is built even when filtered out, since it makes the member that is visited later.
        if (!wanted && !(onPreferred && isPreferred(entry))) continue;
        const trial = this.resolve(position, entry, onPreferred);
        if (wanted) visit.trials.push(trial);
      }
    } catch (error) {
      visit.exception = stackOf(error);
    }
    return visit;
  }

  private resolve(position: Position, entry: Offer | Refusal, onPreferred?: (action: Action) => void): Trial {
    const named = { id: entry.id, technique: entry.technique, title: entry.title };
    if (isRefusal(entry)) return { ...named, outcome: 'refused', reason: entry.refusal };
    try {
      const action = this.engine.refactorings().resolve(position, entry.id);
      // To the user, any refusal after an offer is an action withheld, whichever guard raised it.
      if (isRefusal(action)) return { ...named, outcome: 'withheld', reason: action.refusal };
      if (action.preferred) onPreferred?.(action);
      const { safety, preferred, caveats, edits } = action;
      return { ...named, outcome: 'resolved', safety, preferred, caveats, edits };
    } catch (error) {
      return { ...named, outcome: 'threw', reason: stackOf(error) };
    }
  }

  private visitMember(finding: Finding, injection: Action): Visit {
    const { workspace } = this.engine;
    const texts = textsAfter(ts.sys.readFile, injection.edits);
    for (const [file, text] of texts) workspace.setBuffer(file, text);
    const visit = this.visit('member', finding, `after ${injection.id}`, injection.rename);
    for (const file of texts.keys()) workspace.closeBuffer(file);
    for (const trial of visit.trials) {
      if (trial.edits?.length) trial.edits = compose(ts.sys.readFile, injection.edits, trial.edits);
    }
    return visit;
  }

  private everywhere(findings: readonly Finding[], rank: number): Visit {
    const uses = new Map<string, Finding[]>();
    for (const finding of findings.filter(({ kind }) => kind === 'singleton')) {
      uses.set(finding.globalId, [...(uses.get(finding.globalId) ?? []), finding]);
    }
    const used = [...uses.values()].sort((a, b) => b.length - a.length)[rank - 1];
    if (!used) throw new Error(`--everywhere ${rank}: ${this.folder} has ${uses.size} singletons in use.`);
    const label = `${used[0].global} (${used.length} findings)`;
    const visit: Visit = { site: 'everywhere', at: this.at(used[0]), label, trials: [] };
    try {
      const steps = this.engine.refactorings().injectEverywhere(used[0].globalId);
      let step = steps.next();
      for (; !step.done; step = steps.next())
        this.plan.progress?.(`${label}: ${step.value.done} of ${step.value.total}`);
      const { edits, applied, skipped } = step.value;
      const title = `${label}: ${applied.length} applied, ${skipped.length} skipped`;
      visit.skipped = skipped.map(({ reason }) => reason);
      visit.trials.push({
        id: 'everywhere',
        technique: 'everywhere',
        title,
        outcome: 'resolved',
        safety: 'safe',
        edits,
      });
    } catch (error) {
      visit.exception = stackOf(error);
    }
    return visit;
  }

  private each<T>(site: string, items: readonly T[], visit: (item: T) => Visit) {
    return items.map((item, index) => {
      this.plan.progress?.(`visiting ${site} ${index + 1} of ${items.length}`);
      return visit(item);
    });
  }

  private sample<T extends Span>(spans: readonly T[], size: number) {
    return seededSample(spans, size, this.plan.seed, (span) => this.at(span));
  }

  private at(span: Span) {
    return placeOf(this.folder, span);
  }
}
