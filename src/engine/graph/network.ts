import type { Analysis } from '../detect/analysis';
import type { Consumer, Finding, Global } from '../model/findings';
import type { EdgeKind, GraphNode } from '../model/graph';
import type { Span } from '../model/location';
import type { Snapshot } from '../project/snapshot';
import { components } from './components';
import type { Dependencies, Outgoing } from './dependencies';

/** A consumer, a global, or a class or function that is both. */
export interface Vertex {
  readonly id: string;
  readonly label: string;
  readonly at?: Span;
  readonly consumer?: Consumer;
  readonly globals: Global[];
  readonly outgoing: Arc[];
  readonly incoming: Arc[];
  readonly runs: Vertex[];
}

/** All dependencies of one kind between two vertices. */
export interface Arc {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly kind: EdgeKind;
  readonly findings: Finding[];
  /** The places that are not findings. */
  readonly links: Span[];
}

/** The whole workspace outside its tests, as a graph. */
export class Network {
  /** Vertices that run each other's code, each group after all those whose code it runs. */
  readonly groups: readonly (readonly Vertex[])[];
  private readonly byId = new Map<string, Vertex>();
  private readonly groupIndex = new Map<Vertex, number>();

  constructor(
    snapshot: Snapshot,
    private readonly analysis: Analysis,
    private readonly dependencies: Dependencies,
  ) {
    for (const { fileName } of snapshot.sources) {
      for (const [id, outgoing] of dependencies.inFile(fileName)) this.connect(id, outgoing);
    }
    this.groups = components(this.vertices(), (vertex) => vertex.runs);
    this.groups.forEach((group, index) => group.forEach((vertex) => this.groupIndex.set(vertex, index)));
  }

  vertices(): Vertex[] {
    return [...new Set(this.byId.values())];
  }

  /** By the id of a consumer or a global. One that nothing links to is a vertex without arcs. */
  vertex(id: string): Vertex | undefined {
    return this.byId.get(id) ?? this.byId.get(this.dependencies.ownerOf(id)?.id ?? id) ?? this.create(id);
  }

  groupOf(vertex: Vertex): number {
    return this.groupIndex.get(vertex) ?? -1;
  }

  inCycle(vertex: Vertex): boolean {
    return (this.groups[this.groupOf(vertex)]?.length ?? 0) > 1;
  }

  closesCycle(arc: Arc): boolean {
    return arc.kind !== 'injected' && arc.from !== arc.to && this.groupOf(arc.from) === this.groupOf(arc.to);
  }

  private connect(id: string, { findings, links, runs }: Outgoing): void {
    const from = this.add(id);
    if (!from) return;
    const arcs = new Map<string, Arc>();
    const arcTo = (to: Vertex, kind: EdgeKind): Arc => {
      let arc = arcs.get(kind + to.id);
      if (!arc) {
        arc = { from, to, kind, findings: [], links: [] };
        arcs.set(kind + to.id, arc);
        from.outgoing.push(arc);
        to.incoming.push(arc);
      }
      return arc;
    };
    const marked = new Set<string>();
    for (const finding of findings) {
      const to = this.add(finding.globalId);
      if (!to) continue;
      arcTo(to, edgeKindOf(finding)).findings.push(finding);
      marked.add(`${finding.line}:${to.id}`);
    }
    for (const link of links) {
      const to = this.add(link.to);
      if (!to || to === from || (link.kind !== 'injected' && marked.has(`${link.at.line}:${to.id}`))) continue;
      arcTo(to, link.kind).links.push(link.at);
    }
    for (const target of runs) {
      const to = this.add(target);
      if (to?.consumer) from.runs.push(to);
    }
  }

  private add(id: string): Vertex | undefined {
    const known = this.byId.get(id);
    if (known) return known;
    const owner = this.dependencies.ownerOf(id);
    const global = this.analysis.global(id);
    const vertex = owner && owner.id !== id ? this.add(owner.id) : this.create(id);
    if (!vertex) return undefined;
    if (global && !vertex.globals.includes(global)) vertex.globals.push(global);
    this.byId.set(id, vertex);
    return vertex;
  }

  private create(id: string): Vertex | undefined {
    const consumer = this.analysis.consumer(id);
    const global = this.analysis.global(id);
    const named = consumer ?? global;
    if (!named) return undefined;
    const at = consumer?.name ?? global?.declaration;
    const globals = global ? [global] : [];
    return { id, label: named.label, at, consumer, globals, outgoing: [], incoming: [], runs: [] };
  }
}

function edgeKindOf(finding: Finding): EdgeKind {
  return finding.kind === 'hardwired-new' ? 'construct' : finding.access;
}

/** A class that is only built with a hardwired `new` is still a class, not shared state. */
export function kindOf(vertex: Vertex): GraphNode['kind'] {
  const shared = vertex.globals.find((global) => global.kind !== 'hardwired-new');
  return shared?.kind ?? vertex.consumer?.type ?? 'hardwired-new';
}

export function nodeOf(vertex: Vertex): GraphNode {
  const place = vertex.at && { file: vertex.at.file, line: vertex.at.line };
  return { id: vertex.id, label: vertex.label, kind: kindOf(vertex), ...place };
}

export function sizeOf(arc: Arc): number {
  return arc.findings.length || arc.links.length;
}
