import { type Hover, MarkupKind } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import type { Finding } from '../engine/model/findings';
import type { Target } from '../protocol/actions';
import { commandUri, describeUse, escapeMarkdown } from '../protocol/wording';
import { findingAt } from './finding-at';
import type { Session } from './session';

export function serveHover(session: Session): void {
  session.connection.onHover(({ textDocument: { uri }, position }, token) =>
    session.scanner.unlessBusy((engine) => hoverAt(session, engine, { uri, position }), token),
  );
}

/** The diagnostic is shown in the same box, so this adds only what its message leaves out. */
function hoverAt(session: Session, engine: Engine, target: Target): Hover | undefined {
  const snapshot = engine.workspace.snapshot();
  const position = session.documents.positionOf(snapshot, target);
  const finding = position && findingAt(engine.analysis(), position);
  if (!finding) return undefined;
  const ranking = engine.graph().ranking();
  const rank = ranking.findIndex(({ global }) => global.id === finding.globalId);
  const ranked = ranking[rank];
  const use = ranked
    ? `: ${describeUse({ consumers: ranked.consumers.length, indirect: ranked.indirect })}. ` +
      `Number ${rank + 1} of ${ranking.length} to fix.`
    : '';
  const paragraphs = [`**${escapeMarkdown(finding.global)}**${use}`, ...(session.commands ? [links(finding)] : [])];
  return {
    contents: { kind: MarkupKind.Markdown, value: paragraphs.join('\n\n') },
    range: session.documents.locationOf(snapshot, finding).range,
  };
}

function links({ file, start, globalId }: Finding): string {
  return [
    `[Inject here](${commandUri('unglobal.injectAt', { file, offset: start })})`,
    `[Inject everywhere](${commandUri('unglobal.injectEverywhere', globalId)})`,
    `[Show in graph](${commandUri('unglobal.showGraphForSymbol', globalId)})`,
  ].join(' · ');
}
