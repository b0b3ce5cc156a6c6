import type { CancellationToken } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Engine } from '../engine/engine';
import { allowIn } from '../engine/project/settings/allow-list';
import { type ActionChoice, type Outcome, STALE } from '../protocol/actions';
import { rangeIn } from './documents';
import { againstDisk } from './plans';
import { answer, type ServerSession } from './session';

/** The id of the quick fix, beside those of the refactorings. */
export const ALLOW = 'allow';

export function allowTitle(name: string): string {
  return `Allow ${name} in unglobal.json`;
}

/** Allows a row of the ranking wherever it is used. */
export function serveAllow(session: ServerSession): void {
  answer(session, 'unglobal/planAllow', ({ globalId }, token) => {
    const build = (engine: Engine): Outcome => {
      const row = engine.graph().rowOf(globalId);
      if (!row) return { refusal: 'No finding is about this global any more.' };
      const sources = row.consumers.map(({ consumer }) => consumer.name.file);
      return allowPlan(session, engine, row.thing.label, sources);
    };
    return againstDisk(session, token, () => session.scanner.withGraph(build, token));
  });
}

/** Allows the global of the finding at a place. */
export function planAllowAt(session: ServerSession, choice: ActionChoice, token: CancellationToken): Promise<Outcome> {
  const build = (engine: Engine): Outcome => {
    const position = session.documents.positionOf(engine.workspace.snapshot(), choice);
    const finding =
      position &&
      engine
        .analysis()
        .findingsIn(position.file)
        .find(({ globalId }) => globalId === choice.globalId);
    return finding ? allowPlan(session, engine, finding.global, [finding.file]) : { refusal: STALE };
  };
  return againstDisk(session, token, () => session.scanner.withEngine(build, token));
}

function allowPlan(
  { documents, scanner }: ServerSession,
  { workspace }: Engine,
  name: string,
  sources: string[],
): Outcome {
  const read = (file: string): string | undefined => documents.textOf(file) ?? workspace.onDisk(file)?.text;
  const changed = allowIn([...new Set(sources)], name, workspace.snapshot(), read);
  if ('refusal' in changed) return changed;
  if (changed.length === 0) return { refusal: `${name} is on the allow list already.` };
  const changes = changed.map(({ file, before, edits }) => {
    const document = TextDocument.create('', '', 0, before ?? '');
    const textEdits = edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }));
    return { uri: documents.uriOf(file), before, edits: textEdits };
  });
  const quiet = { caveats: [], notes: [], skipped: [], preview: false };
  return { ...quiet, title: allowTitle(name), revision: scanner.revision, changes, changesSettings: true };
}
