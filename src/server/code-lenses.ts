import { type CodeLens, CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import { mayBeTested } from '../engine/graph/outcomes';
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
  const findings = engine.analysis().findingsIn(file);
  for (const consumer of engine.analysis().consumersIn(file)) {
    const { id, name, type } = consumer;
    const { range } = documents.locationOf(snapshot, name);
    const { direct, indirect } =
      type === 'class' ? yield* engine.graph().prepareReach(id) : { direct: [], indirect: [] };
    const reaches = direct.length + indirect.length > 0;
    if (reaches) {
      const title = lensTitle(direct.length, indirect.length);
      lenses.push({ range, command: { title, command: 'unglobal.showGraphForSymbol', arguments: [id] } });
    }
    const isBound = reaches || findings.some(({ consumerId }) => consumerId === id);
    if (isBound && mayBeTested(snapshot, consumer)) {
      lenses.push({ range, command: { title: 'Put under test', command: 'unglobal.putUnderTest', arguments: [id] } });
    }
  }
  return lenses;
}

function lensTitle(direct: number, indirect: number): string {
  const hidden = count(direct || indirect, 'hidden dependency', 'hidden dependencies');
  if (direct === 0) return `${hidden} through calls`;
  return indirect === 0 ? hidden : `${hidden}, ${indirect} more through calls`;
}
