import type { FileFacts, Use } from '../../facts/facts';
import type { Finding, Severity } from '../../model/findings';
import type { Level } from '../../model/kinds';
import type { Settings } from '../../model/settings';
import { isComponent } from '../../project/files/file-types';
import type { Source } from '../../project/snapshot';
import { isOutside, type Impact } from '../harm/impact';
import { impactOfAccess, impactOfGlobal } from '../harm/of-globals';
import type { Access } from '../kinds/access';
import { currentAccess, firstEditionAccessIn } from '../kinds/classify';
import { isAllowed } from '../solve/allow';
import type { Solution } from '../solve/solution';
import { stepsOf } from '../solve/steps';
import { isHarmless } from './harmless';
import { ignoredIn } from './ignore-comments';
import { isInjected, type OwnCode } from './quiet';
import { isThinAdapter } from './thin-adapters';

/** An access that is to be reported. */
export interface Verdict {
  readonly access: Access;
  readonly impact?: Impact;
  readonly severity: Severity;
  readonly edition: Pick<Finding, 'since' | 'formerly'>;
}

/** Applies the settings and the quiet rules to the uses of one file. */
export class Verdicts {
  private readonly settings: Settings;
  private readonly isIgnored: (kind: string, line: number) => boolean;

  constructor(
    private readonly source: Source,
    private readonly facts: FileFacts,
    private readonly solution: Solution,
    private readonly ownCode: OwnCode,
  ) {
    this.settings = solution.settingsFor(facts.file);
    this.isIgnored = ignoredIn(source);
  }

  on(use: Use): Verdict | undefined {
    const { solution } = this;
    const steps = stepsOf(use, solution.values);
    const former = firstEditionAccessIn(steps, solution);
    // Top-level code is where clients are built and wired together.
    const access = former || !use.routine.atLoad ? currentAccess(former, steps, solution) : undefined;
    if (!access || this.isSilenced(access) || (former && former !== access && this.isSilenced(former)))
      return undefined;
    const wasReported = former !== undefined && !this.ownCode.covers(former);
    const isReported = wasReported || (this.isNewlyReported(access, former) && !isThinAdapter(access, solution));
    if (!isReported || isHarmless(access, solution)) return undefined;
    const impact = impactOfAccess(access, solution);
    const severity = this.levelFor(access, impact);
    if (severity === 'off') return undefined;
    return {
      access,
      impact,
      severity,
      edition: this.editionOf(access, wasReported ? former : undefined),
    };
  }

  private editionOf(access: Access, former: Access | undefined): Verdict['edition'] {
    return former && !this.showsOnlyWithComponents(access.step.use) ? formerKey(access, former) : { since: 2 };
  }

  /** Edition 1 read no component, and took a file that only components import for an entry point. */
  private showsOnlyWithComponents(use: Use): boolean {
    if (isComponent(this.facts.file)) return true;
    return (
      isTopLevel(use) &&
      this.solution.modules.importersOf(this.facts.file).every(({ fileName }) => isComponent(fileName))
    );
  }

  /** A module's own functions cannot be tested without its client either, so it is reported there too. */
  private isNewlyReported(access: Access, former: Access | undefined): boolean {
    const { kind, step, home } = access;
    if (kind === 'static-call' && !former) return true;
    const isClient = kind === 'shared-instance' && isOutside(this.solution.touches.clientAt(step));
    if (isClient && home && !step.use.routine.atLoad) return !this.ownCode.isAccessorOf(home, access);
    return !former && !this.ownCode.covers(access);
  }

  private isSilenced(access: Access): boolean {
    const { kind, step } = access;
    if (this.levelOf(access) === 'off' || isInjected(access) || this.isAllowed(access)) return true;
    if (isTopLevel(step.use) && !this.solution.modules.importersOf(this.facts.file).length) return true;
    return this.isIgnored(kind, this.source.placeOf(step.term.start).line);
  }

  /** By the name of the global, of the access, or of the library that the global stands for. */
  private isAllowed({ kind, global, spelling, aliases = [] }: Access): boolean {
    if (!this.settings.allow.length) return false;
    const { library } = impactOfGlobal(kind, global, this.solution);
    return isAllowed([global.label, spelling, ...aliases, ...(library ? [library] : [])], this.settings);
  }

  private levelOf({ kind, group }: Access): Level {
    const { severity, ambient } = this.settings;
    return group && severity[kind] !== 'off' ? ambient[group] : severity[kind];
  }

  /** A logger, its own code, and what leads to nothing else, have the level of `logging`. A host's objects go off with `host`. */
  private levelFor(access: Access, impact: Impact | undefined): Level {
    const { ambient } = this.settings;
    if (impact?.group === 'console') return this.levelOf(access);
    if (impact?.harm === 'host' && !impact.group && ambient.host === 'off') return 'off';
    const isLogging = impact?.harm === 'logging' || this.solution.loggers.isLoggingCode(access.step.use.routine);
    return isLogging ? ambient.logging : this.levelOf(access);
  }
}

function isTopLevel({ routine, unit }: Use): boolean {
  return routine.atLoad || unit.type === 'module';
}

export function formerKey({ kind, global }: Access, former: Access): Verdict['edition'] {
  const formerly = { kind: former.kind, global: former.global.formerLabel ?? former.global.label };
  return formerly.kind === kind && formerly.global === global.label ? {} : { formerly };
}
