import { type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import type { Steps } from '../engine/model/progress';
import { count } from '../protocol/wording';
import type { Folders } from './folders';
import type { ServerSession } from './session';

export function serveCodeLenses(session: ServerSession, folders: Folders): void {
  const { connection, scanner, capabilities } = session;
  connection.onCodeLens(({ textDocument }, token) => {
    const file = session.documents.fileOf(textDocument.uri);
    if (!file || !folders.showsLenses(file)) return [];
    return scanner.runUntilCurrent((engine) => lensesIn(session, engine, file), token);
  });
  if (!session.commands || !capabilities.workspace?.codeLens?.refreshSupport) return;
  const refresh = (): void => void connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  folders.onLensesToggled(refresh);
  // A lens counts what other files do, and the editor asks again only for the file that was edited.
  scanner.onNews(({ state }) => {
    if (state === 'ready') refresh();
  });
}

function* lensesIn({ documents }: ServerSession, engine: Engine, file: string): Steps<CodeLens[]> {
  const snapshot = engine.workspace.snapshot();
  if (!snapshot.file(file) || snapshot.roleOf(file) !== 'source') return [];
  const lenses: CodeLens[] = [];
  for (const { id, name, type } of engine.analysis().consumersIn(file)) {
    if (type !== 'class') continue;
    const { direct, indirect } = yield* engine.graph().prepareReach(id);
    if (direct.length + indirect.length === 0) continue;
    const title = lensTitle(direct.length, indirect.length);
    const command = { title, command: 'unglobal.showGraphForSymbol', arguments: [id] };
    lenses.push({ range: documents.locationOf(snapshot, name).range, command });
  }
  return lenses;
}

function lensTitle(direct: number, indirect: number): string {
  const hidden = count(direct || indirect, 'hidden dependency', 'hidden dependencies');
  if (direct === 0) return `${hidden} through calls`;
  return indirect === 0 ? hidden : `${hidden}, ${indirect} more through calls`;
}
