import type { Consumer, Finding } from '../../model/findings';
import type { RankedGlobal, ViewQuery } from '../../model/graph';
import { workspacePath } from '../../project/files/paths';
import type { DependencyGraph } from '../dependency-graph';
import type { Arc, Network, Vertex } from '../network';

/** The graph as one query's filters let it be seen. */
export class Scope {
  readonly network: Network;
  /** The place on screen of each node that is there now. */
  readonly kept: ReadonlyMap<string, number>;
  /** The vertices that a filter has kept out of the view. */
  readonly filtered = new Set<Vertex>();

  constructor(
    readonly graph: DependencyGraph,
    readonly query: ViewQuery,
  ) {
    this.network = graph.network();
    this.kept = new Map(query.keep.map((id, index) => [id, index]));
  }

  pathOf(file: string): string {
    return workspacePath(this.graph.snapshot.roots, file);
  }

  folderOf(file: string): string {
    return this.pathOf(file).replace(/\/?[^/]*$/, '');
  }

  inFolder(consumer: Consumer): boolean {
    const { folder } = this.query;
    return folder === undefined || this.pathOf(consumer.name.file).startsWith(`${folder}/`);
  }

  shows({ kind }: Pick<Finding, 'kind'>): boolean {
    return !this.query.hiddenKinds.includes(kind);
  }

  verticesOf({ globals }: RankedGlobal): Vertex[] {
    return [...new Set(globals.flatMap(({ id }) => this.network.vertex(id) ?? []))];
  }

  outgoing(vertex: Vertex): Arc[] {
    return vertex.outgoing.flatMap((arc) => this.narrow(arc, arc.to));
  }

  incoming(vertex: Vertex): Arc[] {
    return vertex.incoming.flatMap((arc) => {
      if (arc.from.consumer && this.inFolder(arc.from.consumer)) return this.narrow(arc, arc.from);
      this.filtered.add(arc.from);
      return [];
    });
  }

  private narrow(arc: Arc, far: Vertex): Arc[] {
    if (this.query.hiddenKinds.length === 0) return [arc];
    const findings = arc.findings.filter((finding) => this.shows(finding));
    const { globals } = arc.to;
    const hiddenTarget = globals.length > 0 && !globals.some((global) => this.shows(global));
    if (findings.length > 0 || (arc.findings.length === 0 && !hiddenTarget)) return [{ ...arc, findings }];
    this.filtered.add(far);
    return [];
  }
}
