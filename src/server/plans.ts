import type { CancellationToken } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Engine } from '../engine/engine';
import { type Action, type Batch, type Edit, isOutcome, isRefusal } from '../engine/model/actions';
import type { Span } from '../engine/model/location';
import type { Snapshot } from '../engine/project/snapshot';
import { applyEdits } from '../engine/refactor/text/edits';
import { type ActionChoice, type FileChange, type Outcome, type EditPlan, STALE } from '../protocol/actions';
import { catchUpWithDisk } from './disk';
import { rangeIn } from './documents';
import { encodingRefusal } from './encodings';
import type { ServerSession } from './session';

export function planAction(session: ServerSession, choice: ActionChoice, token: CancellationToken): Promise<Outcome> {
  const build = (engine: Engine): Outcome => {
    const snapshot = engine.workspace.snapshot();
    const position = session.documents.positionOf(snapshot, choice);
    if (!position) return { refusal: STALE };
    const action = engine.refactorings().resolve(position, choice.id);
    return isRefusal(action) ? { refusal: action.refusal } : actionPlan(session, snapshot, action);
  };
  return againstDisk(session, token, () => session.scanner.withEngine(build, token));
}

/** Every plan leaves through here. Any file could hold a caller, so it is built again if the disk has changed unseen. */
export async function againstDisk(
  session: ServerSession,
  token: CancellationToken,
  build: () => Promise<Outcome>,
): Promise<Outcome> {
  const { scanner } = session;
  for (let attempt = 0; attempt < 2; attempt++) {
    const outcome = await build();
    const revision = 'refusal' in outcome ? scanner.revision : outcome.revision;
    if ((await catchUpWithDisk(session, token)) !== revision) continue;
    if ('refusal' in outcome) return outcome;
    return scanner.withEngine((engine) => encodingRefusal(session, engine, outcome.changes) ?? outcome, token);
  }
  return { refusal: STALE };
}

export function actionPlan(session: ServerSession, snapshot: Snapshot, action: Action): EditPlan {
  const { title, caveats, notes, rename, edits } = action;
  const isTest = ({ file }: Edit): boolean => snapshot.roleOf(file) === 'test';
  const test = action.technique === 'under-test' ? edits.find(isTest) : undefined;
  return {
    title,
    revision: session.scanner.revision,
    changes: changesOf(session, snapshot, edits),
    caveats,
    notes,
    skipped: [],
    preview: action.technique === 'wire-to-root' || isOutcome(action.technique),
    opens: test && session.documents.uriOf(test.file),
    rename: rename && {
      uri: session.documents.uriOf(rename.file),
      position: documentAfter(snapshot, edits, rename.file).positionAt(rename.offset),
    },
  };
}

export function batchPlan(session: ServerSession, snapshot: Snapshot, batch: Batch, title: string): EditPlan {
  return {
    title,
    revision: session.scanner.revision,
    changes: changesOf(session, snapshot, batch.edits),
    caveats: [],
    notes: [],
    skipped: batch.skipped.map(({ at, consumer, reason }) => {
      const start = offsetAfter(snapshot, batch.edits, at);
      const range = rangeIn(documentAfter(snapshot, batch.edits, at.file), { start, end: start });
      return { consumer, reason, location: { uri: session.documents.uriOf(at.file), range } };
    }),
    preview: false,
  };
}

export function changesOf({ documents }: ServerSession, snapshot: Snapshot, edits: readonly Edit[]): FileChange[] {
  const origin = { line: 0, character: 0 };
  return [...new Set(edits.map((edit) => edit.file))].map((file) => ({
    uri: documents.uriOf(file),
    before: snapshot.source(file)?.text,
    edits: editsIn(edits, file).map((edit) => ({
      range: documents.rangeOf(snapshot, file, edit) ?? { start: origin, end: origin },
      newText: edit.text,
    })),
  }));
}

function editsIn(edits: readonly Edit[], file: string): Edit[] {
  return edits.filter((edit) => edit.file === file);
}

function documentAfter(snapshot: Snapshot, edits: readonly Edit[], file: string): TextDocument {
  return TextDocument.create('', '', 0, applyEdits(snapshot.source(file)?.text ?? '', editsIn(edits, file)));
}

function offsetAfter(snapshot: Snapshot, edits: readonly Edit[], at: Span): number {
  const own = editsIn(edits, at.file);
  const shift = own
    .filter((edit) => edit.end <= at.start)
    .reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  const over = own.find((edit) => edit.start <= at.start && at.start < edit.end);
  if (!over) return at.start + shift;
  const access = snapshot.source(at.file)?.text.slice(at.start, at.end) ?? '';
  return over.start + shift + Math.max(0, over.text.indexOf(access));
}
