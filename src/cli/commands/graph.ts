import { formatGraph } from '../../engine/graph/formats';
import type { GraphData } from '../../engine/model/graph';
import type { Request } from '../command';
import type { ExitCode, Host } from '../host';
import { Session } from '../session';

export function graph(request: Request, host: Host): ExitCode {
  const session = new Session(request.operand, request, host, 'report');
  const format = (request.value('format') ?? 'json') as Parameters<typeof formatGraph>[1];
  const text = formatGraph(partUnderTarget(session.engine.graph().whole(), session), format, session.relative);
  host.out(text.endsWith('\n') ? text : `${text}\n`);
  return session.exitCode;
}

/** The nodes under the path, with everything that they depend on directly. */
function partUnderTarget(data: GraphData, session: Session): GraphData {
  const inside = new Set(data.nodes.filter(({ file }) => file && session.covers(file)).map(({ id }) => id));
  const edges = data.edges.filter(({ from }) => inside.has(from));
  const reached = new Set(edges.map(({ to }) => to));
  return { ...data, nodes: data.nodes.filter(({ id }) => inside.has(id) || reached.has(id)), edges };
}
