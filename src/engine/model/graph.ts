import type { Consumer, Finding, Global, Kind, Thing } from './findings';
import type { Span } from './location';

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
  /** How many findings the edge stands for. Any other dependency between two consumers counts once. */
  readonly count: number;
  /** It stands for at least one finding. */
  readonly hidden: boolean;
  readonly cycle: boolean;
}

export interface GraphData {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export const GRAPH_FORMATS = ['json', 'dot', 'mermaid'] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

/** One row of the ranking: the globals that are one thing to a user. */
export interface RankedGlobal {
  readonly thing: Thing;
  /** The most used of `globals`. */
  readonly global: Global;
  readonly globals: readonly Global[];
  /** Only scripts, seeds and migrations use it. */
  readonly onlyInScripts: boolean;
  readonly score: number;
  /** Those that use the global directly, most accesses first. */
  readonly consumers: readonly { readonly consumer: Consumer; readonly findings: readonly Finding[] }[];
  /** How many others reach it only through code that they call or construct. */
  readonly indirect: number;
}

/** A row that stands for several globals is declared nowhere. */
export function declarationOf({ globals, global }: RankedGlobal): Span | undefined {
  return globals.length === 1 ? global.declaration : undefined;
}

/** How far a migration has come. */
export interface Standing {
  /** The classes and functions outside tests, generated code and ignored files. */
  readonly consumers: number;
  /** Those that reach no global, directly or through what they call. */
  readonly free: number;
  /** The accesses that a baseline holds, and how many of them are gone. */
  readonly baseline?: { readonly accesses: number; readonly gone: number };
}

export function describeStanding({ consumers, free, baseline }: Standing): string {
  const freed = `${free.toLocaleString('en-US')} of ${counted(consumers, 'consumer')} ${free === 1 ? 'is' : 'are'} free of hidden dependencies.`;
  if (!baseline) return freed;
  const { accesses, gone } = baseline;
  return `${freed} ${gone.toLocaleString('en-US')} of the baseline's ${counted(accesses, 'access', 'accesses')} ${gone === 1 ? 'has' : 'have'} gone.`;
}

export interface Reach {
  readonly direct: readonly Global[];
  /** Nearest first. A path starts at the consumer asked about, and ends at one that uses the global directly. */
  readonly indirect: readonly { readonly global: Global; readonly path: readonly Consumer[] }[];
}

export const MAX_DEPTH = 3;

export const FIRST_QUERY: ViewQuery = { depth: 1, hiddenKinds: [], keep: [], open: [] };

export interface ViewQuery {
  /** The id of a consumer or a global. Without it, the view is of the workspace. */
  readonly focus?: string;
  readonly depth: number;
  readonly hiddenKinds: readonly Kind[];
  /** Only consumers under this folder, which is relative to the workspace. */
  readonly folder?: string;
  /** The ids of the nodes on screen, in order. They keep their places, so that an edit does not reshuffle them. */
  readonly keep: readonly string[];
  /** The ids of the open folders. While nothing is on screen, folders are open if all their consumers fit. */
  readonly open: readonly string[];
  /** The id of a `more` node that is to give up its next page. */
  readonly more?: string;
  /** The id of a node or an edge of the view. */
  readonly selected?: string;
}

/** One row of a column. Something that is on both sides of the focus is two nodes with one `subject`. */
export interface ViewNode extends GraphNode {
  /** The id to focus on. Absent for a node that stands for several. */
  readonly subject?: string;
  readonly caption: string;
  readonly rank?: number;
  readonly cycle: boolean;
  /** The id of the open folder that it lies in. */
  readonly parent?: string;
  /** Set on every folder. An open one is a heading for the rows after it. */
  readonly open?: boolean;
}

export interface ViewColumn {
  readonly id: string;
  readonly title: string;
  readonly nodes: readonly ViewNode[];
}

export interface ViewEdge extends GraphEdge {
  readonly id: string;
}

export interface Labelled {
  readonly id: string;
  readonly label: string;
}

/** A place in the code, with its source line cut into the marked part and what surrounds it. */
export interface ListedPlace {
  readonly at: Span;
  readonly path: string;
  readonly title: string;
  readonly kind: EdgeKind;
  readonly code: readonly [before: string, marked: string, after: string];
  readonly injectable: boolean;
}

/** A section with more entries starts folded. */
export const LONG_SECTION = 10;

export interface Section {
  readonly title: string;
  readonly total: number;
  readonly sites: readonly ListedPlace[];
  readonly paths: readonly (readonly Labelled[])[];
}

export interface Details {
  /** The node or edge of the view that is described. */
  readonly id: string;
  readonly title: string;
  readonly kind: GraphNode['kind'] | EdgeKind;
  readonly summary: string;
  readonly subject?: string;
  readonly declaration?: { readonly at: Span; readonly path: string };
  /** The id of the consumer, if it can be put under test. */
  readonly consumerToTest?: string;
  /** The id of the global, if it can be eliminated. */
  readonly globalToEliminate?: string;
  readonly sections: readonly Section[];
}

/** A few dozen nodes in columns. Dependencies run from left to right. */
export interface GraphView {
  readonly focus?: Labelled & { readonly node: string };
  /** The query named a focus that the code does not have, so this is the view of the workspace. */
  readonly focusLost: boolean;
  readonly columns: readonly ViewColumn[];
  readonly edges: readonly ViewEdge[];
  /** Phrases such as "12 lower-ranked globals". */
  readonly leftOut: readonly string[];
  /** Of the selection, or else of the focus or the first global. */
  readonly details?: Details;
  /** What the filters can choose from, with the number of findings. */
  readonly kinds: readonly { readonly kind: Kind; readonly count: number }[];
  readonly folders: readonly { readonly folder: string; readonly count: number }[];
}

export interface SearchResult {
  readonly matches: readonly (Labelled & { readonly kind: GraphNode['kind']; readonly path: string })[];
  readonly total: number;
}

/** "1 global", "1,204 globals". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}
