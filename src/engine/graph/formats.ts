import type { GraphData, GraphEdge, GraphFormat, GraphNode } from '../model/graph';

/** Mermaid's default, which a diagram cannot raise for itself. */
const MERMAID_MAX_EDGES = 500;

const SHAPES = {
  class: { dot: 'shape=box', mermaid: ['[', ']'] },
  function: { dot: 'shape=box, style=rounded', mermaid: ['([', '])'] },
  module: { dot: 'shape=note', mermaid: ['[[', ']]'] },
  folder: { dot: 'shape=folder', mermaid: ['[/', '/]'] },
  more: { dot: 'shape=box, style=dashed', mermaid: ['(', ')'] },
  global: { dot: 'shape=hexagon', mermaid: ['{{', '}}'] },
} as const;

export function formatGraph(data: GraphData, format: GraphFormat, relative: (file: string) => string): string {
  const nodes = data.nodes.map((node) => (node.file === undefined ? node : { ...node, file: relative(node.file) }));
  // Ids in the engine may hold paths of this machine, and characters that no diagram language takes.
  const names = new Map(nodes.map((node, index) => [node.id, `n${index + 1}`]));
  const name = (id: string): string => names.get(id) ?? id;
  const portable = {
    nodes: nodes.map((node) => ({ ...node, id: name(node.id) })),
    edges: data.edges.map((edge) => ({ ...edge, from: name(edge.from), to: name(edge.to) })),
  };
  return `${{ json, dot, mermaid }[format](portable)}\n`;
}

function json(data: GraphData): string {
  return JSON.stringify({ version: 1, ...data }, null, 2);
}

function dot({ nodes, edges }: GraphData): string {
  const nodeLine = (node: GraphNode): string => {
    const tooltip = node.file === undefined ? node.kind : `${node.kind}, ${node.file}:${node.line}`;
    return `  ${node.id} [label=${dotText(node.label)}, tooltip=${dotText(tooltip)}, ${shapeOf(node).dot}];`;
  };
  const edgeLine = (edge: GraphEdge): string => {
    const style = edge.kind === 'injected' ? 'dashed' : edge.hidden ? 'bold' : 'solid';
    return `  ${edge.from} -> ${edge.to} [label=${dotText(edgeLabel(edge))}, style=${style}];`;
  };
  return ['digraph unglobal {', '  rankdir=LR;', ...nodes.map(nodeLine), ...edges.map(edgeLine), '}'].join('\n');
}

/** Graphviz expands backslash escapes and HTML entities even in a quoted string. */
function dotText(text: string): string {
  return `"${oneLine(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

function mermaid({ nodes, edges }: GraphData): string {
  const nodeLine = (node: GraphNode): string => {
    const [open, close] = shapeOf(node).mermaid;
    return `  ${node.id}${open}${mermaidText(node.label)}${close}`;
  };
  const edgeLine = (edge: GraphEdge): string => {
    const arrow = edge.kind === 'injected' ? '-.->' : edge.hidden ? '==>' : '-->';
    return `  ${edge.from} ${arrow}|${mermaidText(edgeLabel(edge))}| ${edge.to}`;
  };
  const advice = `  %% To draw this, set Mermaid's maxEdges to ${edges.length} or more, and raise its maxTextSize.`;
  const header = ['flowchart LR', ...(edges.length > MERMAID_MAX_EDGES ? [advice] : [])];
  return [...header, ...nodes.map(nodeLine), ...edges.map(edgeLine)].join('\n');
}

/** A quoted label still takes HTML, Markdown, formulas, icons and directives, so only plain characters stay. */
function mermaidText(text: string): string {
  const escape = (character: string): string => `#${character.codePointAt(0)};`;
  return `"${oneLine(text).replace(/[^\p{L}\p{N} .,/-]|(?<=direction) /gu, escape) || ' '}"`;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}

function shapeOf({ kind }: GraphNode): (typeof SHAPES)[keyof typeof SHAPES] {
  return kind in SHAPES ? SHAPES[kind as keyof typeof SHAPES] : SHAPES.global;
}

function edgeLabel({ kind, count, cycle }: GraphEdge): string {
  return `${kind}${count > 1 ? ` x${count}` : ''}${cycle ? ', cycle' : ''}`;
}
