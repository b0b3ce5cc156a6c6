import type { Consumer, Finding, Global, Kind } from './findings';

export type EdgeKind = 'read' | 'write' | 'call' | 'construct' | 'injected';

/** `folder` and `more` stand for several nodes, and occur only in a view. */
export type NodeKind = Kind | Consumer['type'] | 'folder' | 'more';

export interface GraphNode {
  readonly id: string;
  readonly label: string;
  readonly kind: NodeKind;
  /** Absent for what the platform or a library provides. */
  readonly file?: string;
  readonly line?: number;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly kind: EdgeKind;
  /** How many places in the code the edge stands for. */
  readonly count: number;
  /** At least one of those places is a finding. */
  readonly hidden: boolean;
  readonly cycle: boolean;
}

export interface GraphData {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export const GRAPH_FORMATS = ['json', 'dot', 'mermaid'] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface RankedGlobal {
  readonly global: Global;
  readonly score: number;
  /** Those that use the global directly, most accesses first. */
  readonly consumers: readonly { readonly consumer: Consumer; readonly findings: readonly Finding[] }[];
  /** How many others reach it only through code that they call or construct. */
  readonly indirect: number;
}

export interface Reach {
  readonly direct: readonly Global[];
  /** Nearest first. A path starts at the consumer asked about, and ends at one that uses the global directly. */
  readonly indirect: readonly { readonly global: Global; readonly path: readonly Consumer[] }[];
}
