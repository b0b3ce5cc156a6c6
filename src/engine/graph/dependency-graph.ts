import type { Analysis } from '../detect/analysis';
import type { Consumer } from '../model/findings';
import type { GraphData, RankedGlobal, Reach, Standing } from '../model/graph';
import type { Position, Range } from '../model/location';
import { finish, type Steps } from '../model/progress';
import type { Snapshot } from '../project/snapshot';
import { Calls } from './calls';
import { Dependencies } from './dependencies';
import { Network, nodeOf, sizeOf } from './network';
import { rank } from './ranking';
import { reachFrom } from './reach';
import { standingAmong } from './standing';

/** Who depends on what in one snapshot. Each answer is computed on first use. */
export class DependencyGraph {
  private readonly dependencies: Dependencies;
  private readonly calls: Calls;
  private readonly reaches = new Map<string, Reach>();
  private built?: Network;
  private ranked?: RankedGlobal[];

  constructor(
    readonly snapshot: Snapshot,
    readonly analysis: Analysis,
  ) {
    this.dependencies = new Dependencies(snapshot, analysis);
    this.calls = new Calls(snapshot, analysis);
  }

  /** Does nearly all the work of the whole-workspace answers, a file at a time. */
  *prepare(): Steps<void> {
    const { files } = this.snapshot;
    for (const [done, { fileName }] of files.entries()) {
      if (!this.dependencies.hasRead(fileName)) yield { phase: 'Finding globals', done, total: files.length };
      this.dependencies.inFile(fileName);
      this.calls.inFile(fileName);
    }
  }

  network(): Network {
    return (this.built ??= new Network(this.snapshot, this.analysis, this.dependencies));
  }

  whole(): GraphData {
    const network = this.network();
    const vertices = network.vertices().filter(({ incoming, outgoing }) => incoming.length + outgoing.length > 0);
    const edges = vertices
      .flatMap(({ outgoing }) => outgoing)
      .map((arc) => ({
        from: arc.from.id,
        to: arc.to.id,
        kind: arc.kind,
        count: sizeOf(arc),
        hidden: arc.findings.length > 0,
        cycle: network.closesCycle(arc),
      }));
    return { nodes: vertices.map(nodeOf), edges };
  }

  ranking(): RankedGlobal[] {
    return (this.ranked ??= this.rankingAmong(() => true));
  }

  /** The ranking as if these were the only consumers. */
  rankingAmong(counts: (consumer: Consumer) => boolean): RankedGlobal[] {
    return rank({ snapshot: this.snapshot, analysis: this.analysis, calls: this.calls }, counts);
  }

  standing(counts: (consumer: Consumer) => boolean = () => true): Standing {
    return standingAmong({ snapshot: this.snapshot, analysis: this.analysis, calls: this.calls }, counts);
  }

  /** The row of the ranking, by the id of its thing or of one of its globals. */
  rowOf(id: string): RankedGlobal | undefined {
    return this.ranking().find(({ thing, globals }) => thing.id === id || globals.some((global) => global.id === id));
  }

  /** Reads only the files that the consumer's calls lead to. */
  reachOf(consumerId: string): Reach {
    return finish(this.prepareReach(consumerId));
  }

  /** Does the work of `reachOf` a file at a time. */
  *prepareReach(consumerId: string): Steps<Reach> {
    const consumer = this.analysis.consumer(consumerId);
    if (!consumer) return { direct: [], indirect: [] };
    const reach = this.reaches.get(consumerId) ?? (yield* reachFrom(consumer, this.calls, this.analysis));
    this.reaches.set(consumerId, reach);
    return reach;
  }

  /** The id of the global that is used or declared at the position, or else of the consumer around it. */
  nodeAt({ file, offset }: Position): string | undefined {
    if (!this.snapshot.source(file) || this.snapshot.roleOf(file) === 'test') return undefined;
    const innermost = <T>(items: readonly T[], rangeOf: (item: T) => Range): T | undefined =>
      items
        .filter((item) => rangeOf(item).start <= offset && offset <= rangeOf(item).end)
        .sort((a, b) => rangeOf(a).end - rangeOf(a).start - (rangeOf(b).end - rangeOf(b).start))[0];

    const finding = innermost(this.analysis.findingsIn(file), (each) => each);
    if (finding) return finding.globalId;
    const vertices = this.network().vertices();
    const declared = vertices.flatMap(({ globals }) => globals).filter((each) => each.declaration?.file === file);
    const global = innermost(declared, (each) => each.declaration!);
    if (global) return global.id;
    const consumers = this.analysis
      .consumersIn(file)
      .filter((consumer) => consumer.type !== 'module' || this.dependencies.of(consumer));
    return innermost(consumers, ({ body }) => body)?.id;
  }
}
