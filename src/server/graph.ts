import type { CancellationToken, Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Engine } from '../engine/engine';
import { exportGraph } from '../engine/graph/views/export';
import { search } from '../engine/graph/views/search';
import { viewOf } from '../engine/graph/views/view';
import type { ViewQuery } from '../engine/model/graph';
import { normalizePath } from '../engine/project/files/paths';
import { GRAPH_EXPORT, GRAPH_NODE_AT, GRAPH_SEARCH, GRAPH_VIEW } from '../protocol/graph';
import type { ExportParams, NodeAtParams, SearchParams } from '../protocol/graph';

export function serveGraph(
  connection: Connection,
  withEngine: <T>(work: (engine: Engine) => T, token?: CancellationToken) => Promise<T>,
): void {
  connection.onRequest(GRAPH_VIEW, (query: ViewQuery, token: CancellationToken) =>
    withEngine((engine) => viewOf(engine.graph(), query), token),
  );
  connection.onRequest(GRAPH_SEARCH, ({ text }: SearchParams, token: CancellationToken) =>
    withEngine((engine) => search(engine.graph(), text), token),
  );
  connection.onRequest(GRAPH_EXPORT, ({ format, query }: ExportParams, token: CancellationToken) =>
    withEngine((engine) => exportGraph(engine.graph(), format, query), token),
  );
  connection.onRequest(GRAPH_NODE_AT, (params: NodeAtParams, token: CancellationToken) =>
    withEngine((engine) => nodeAt(engine, params) ?? null, token),
  );
}

function nodeAt(engine: Engine, { uri, position }: NodeAtParams): string | undefined {
  const file = normalizePath(URI.parse(uri).fsPath);
  const source = engine.workspace.snapshot().file(file);
  if (!source) return undefined;
  return engine.graph().nodeAt({ file, offset: TextDocument.create(uri, '', 0, source.text).offsetAt(position) });
}
