import { type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import { count } from '../protocol/wording';
import { fileOf } from './documents';
import type { Folders } from './folders';
import type { Session } from './session';

export function serveCodeLenses(session: Session, folders: Folders): void {
  const { connection, scanner, capabilities } = session;
  connection.onCodeLens(({ textDocument }, token) => {
    const file = fileOf(textDocument.uri);
    if (!file || !folders.showsLenses(file)) return [];
    return scanner.withEngine((engine) => lensesIn(session, engine, file), token);
  });
  if (!session.commands || !capabilities.workspace?.codeLens?.refreshSupport) return;
  const refresh = (): void => void connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  folders.onLensesToggled(refresh);
  // A lens counts what other files do, and the editor asks again only for the file that was edited.
  scanner.onNews(({ state }) => {
    if (state === 'ready') refresh();
  });
}

function lensesIn({ documents }: Session, engine: Engine, file: string): CodeLens[] {
  const snapshot = engine.workspace.snapshot();
  if (!snapshot.file(file) || snapshot.roleOf(file) !== 'source') return [];
  const consumers = engine.analysis().consumersIn(file);
  return consumers
    .filter(({ type }) => type === 'class')
    .flatMap(({ id, name }) => {
      const { direct, indirect } = engine.graph().reachOf(id);
      if (direct.length + indirect.length === 0) return [];
      const title = lensTitle(direct.length, indirect.length);
      const command = { title, command: 'unglobal.showGraphForSymbol', arguments: [id] };
      return [{ range: documents.locationOf(snapshot, name).range, command }];
    });
}

function lensTitle(direct: number, indirect: number): string {
  const hidden = count(direct || indirect, 'hidden dependency', 'hidden dependencies');
  if (direct === 0) return `${hidden} through calls`;
  return indirect === 0 ? hidden : `${hidden}, ${indirect} more through calls`;
}
