import { formatGraph } from '../../engine/graph/formats';
import type { GraphData } from '../../engine/model/graph';
import { ROOT_OPTION, type Command } from '../command';
import { Session } from '../session';

const FORMATS = ['json', 'dot', 'mermaid'] as const;

export const graph: Command = {
  name: 'graph',
  operand: '[path]',
  summary: 'Print the graph of consumers and globals',
  options: { format: { choices: FORMATS, description: 'The output format (default: json)' }, root: ROOT_OPTION },
  examples: ['--format dot | dot -Tsvg > graph.svg', 'src/billing --format mermaid'],
  run(request, host) {
    const session = new Session(request.operand, request, host, 'report');
    const format = (request.value('format') ?? 'json') as (typeof FORMATS)[number];
    const text = formatGraph(partUnderTarget(session.engine.graph().whole(), session), format, session.relative);
    host.out(text.endsWith('\n') ? text : `${text}\n`);
    return session.exitCode;
  },
};

/** The nodes under the path, with everything that they depend on directly. */
function partUnderTarget(data: GraphData, session: Session): GraphData {
  const inside = new Set(data.nodes.filter(({ file }) => file && session.covers(file)).map(({ id }) => id));
  const edges = data.edges.filter(({ from }) => inside.has(from));
  const reached = new Set(edges.map(({ to }) => to));
  return { ...data, nodes: data.nodes.filter(({ id }) => inside.has(id) || reached.has(id)), edges };
}
