import type { CancellationToken } from 'vscode-languageserver';
import { exportGraph } from '../engine/graph/views/export';
import { search } from '../engine/graph/views/search';
import { viewOf } from '../engine/graph/views/view';
import type { ViewQuery } from '../engine/model/graph';
import { GRAPH_EXPORT, GRAPH_NODE_AT, GRAPH_SEARCH, GRAPH_VIEW } from '../protocol/graph';
import type { ExportParams, NodeAtParams, SearchParams } from '../protocol/graph';
import type { ServerSession } from './session';

export function serveGraph({ connection, scanner, documents }: ServerSession): void {
  connection.onRequest(GRAPH_VIEW, (query: ViewQuery, token: CancellationToken) =>
    scanner.withGraph((engine) => viewOf(engine.graph(), query), token),
  );
  connection.onRequest(GRAPH_SEARCH, ({ text }: SearchParams, token: CancellationToken) =>
    scanner.withGraph((engine) => search(engine.graph(), text), token),
  );
  connection.onRequest(GRAPH_EXPORT, ({ format, query }: ExportParams, token: CancellationToken) =>
    scanner.withGraph((engine) => exportGraph(engine.graph(), format, query), token),
  );
  connection.onRequest(GRAPH_NODE_AT, (target: NodeAtParams, token: CancellationToken) =>
    scanner.withGraph((engine) => {
      const position = documents.positionOf(engine.workspace.snapshot(), target);
      return (position && engine.graph().nodeAt(position)) ?? null;
    }, token),
  );
}
