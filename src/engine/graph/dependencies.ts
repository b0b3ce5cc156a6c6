import type { Analysis } from '../detect/analysis';
import type { Consumer, Finding, Global, Link } from '../model/findings';
import type { Snapshot } from '../project/snapshot';

export interface Outgoing {
  readonly findings: Finding[];
  readonly links: Link[];
  /** The consumers whose code this one runs. What it has injected is not among them. */
  readonly runs: Set<Consumer['id']>;
}

/** What each consumer depends on directly. A file is read on first use. */
export class Dependencies {
  private readonly files = new Map<string, Map<string, Outgoing>>();
  private readonly owners = new Map<string, Consumer | undefined>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly analysis: Analysis,
  ) {}

  of(consumer: Consumer): Outgoing | undefined {
    return this.inFile(consumer.name.file).get(consumer.id);
  }

  hasRead(file: string): boolean {
    return this.files.has(file);
  }

  /** By consumer id. */
  inFile(file: string): ReadonlyMap<string, Outgoing> {
    const known = this.files.get(file) ?? this.read(file);
    this.files.set(file, known);
    return known;
  }

  /** The class or function that the global is, as a singleton's class is both a global and a consumer. */
  ownerOf(globalId: string): Consumer | undefined {
    if (!this.owners.has(globalId)) this.owners.set(globalId, this.findOwner(this.analysis.global(globalId)));
    return this.owners.get(globalId);
  }

  /** Writing or reading a static field runs none of its class's code. */
  runsOwner(finding: Finding): boolean {
    return finding.access === 'call' || (finding.access === 'read' && finding.kind !== 'static-state');
  }

  private findOwner(global: Global | undefined): Consumer | undefined {
    if (!global?.declaration) return undefined;
    return this.analysis
      .consumersIn(global.declaration.file)
      .find((consumer) => consumer.type !== 'module' && consumer.label === global.label);
  }

  private read(file: string): Map<string, Outgoing> {
    const consumers = new Map<string, Outgoing>();
    if (this.snapshot.roleOf(file) === 'test') return consumers;
    const entry = (id: string): Outgoing => {
      const outgoing = consumers.get(id) ?? { findings: [], links: [], runs: new Set() };
      consumers.set(id, outgoing);
      return outgoing;
    };
    for (const finding of this.analysis.findingsIn(file)) {
      const outgoing = entry(finding.consumerId);
      const owner = this.ownerOf(finding.globalId);
      outgoing.findings.push(finding);
      if (owner && this.runsOwner(finding)) outgoing.runs.add(owner.id);
    }
    for (const link of this.analysis.linksIn(file)) {
      const outgoing = entry(link.from);
      outgoing.links.push(link);
      if (link.kind !== 'injected') outgoing.runs.add(link.to);
    }
    return consumers;
  }
}
