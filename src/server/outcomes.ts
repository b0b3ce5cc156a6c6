import type { CancellationToken } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import { mayBeTested } from '../engine/graph/outcomes';
import { isRefusal, type OutcomeTechnique } from '../engine/model/actions';
import type { Position } from '../engine/model/location';
import type { Steps } from '../engine/model/progress';
import { type Outcome, STALE } from '../protocol/actions';
import type { Params } from '../protocol/requests';
import { actionPlan, againstDisk } from './plans';
import { answer, type ReportProgress, type ServerSession } from './session';

type Request = Params<'unglobal/planOutcome'>;

const NOT_ABOUT_THIS: Readonly<Record<OutcomeTechnique, string>> = {
  'under-test':
    'There is nothing here that a test could import. Put the cursor in a class, function or component that has a name at the top of its file.',
  eliminate:
    'Only a singleton, a shared instance, a static class or a locator that this workspace declares can be eliminated. Inject this one instead.',
};

export function serveOutcomes(session: ServerSession): void {
  answer(session, 'unglobal/planOutcome', (request, token, report) => planOutcome(session, request, token, report));
}

export function planOutcome(
  session: ServerSession,
  request: Request,
  token: CancellationToken,
  report?: ReportProgress,
): Promise<Outcome> {
  const steps = (engine: Engine): Steps<Outcome> => pursue(session, engine, request);
  return againstDisk(
    session,
    token,
    async () => (await session.scanner.run(steps, token, report))?.value ?? { refusal: STALE },
  );
}

function* pursue(session: ServerSession, engine: Engine, { technique, subject }: Request): Steps<Outcome> {
  const snapshot = engine.workspace.snapshot();
  const cursor = typeof subject === 'string' ? undefined : session.documents.positionOf(snapshot, subject);
  if (typeof subject === 'string') yield* engine.graph().prepare();
  else if (!cursor && snapshot.file(session.documents.fileOf(subject.uri) ?? '')) return { refusal: STALE };
  const positions = typeof subject === 'string' ? placesOf(engine, subject) : placesAround(engine, technique, cursor);
  for (const position of positions) {
    const action = yield* engine.refactorings().pursue(position, technique);
    if (action) return isRefusal(action) ? { refusal: action.refusal } : actionPlan(session, snapshot, action);
  }
  return { refusal: NOT_ABOUT_THIS[technique] };
}

/** An access says which of a class's accessors is meant, and so comes before the declaration. */
function placesOf(engine: Engine, id: string): Position[] {
  const analysis = engine.analysis();
  const access = analysis.findings().find(({ globalId }) => globalId === id);
  const spans = [access, analysis.global(id)?.declaration, analysis.consumer(id)?.name];
  return spans.flatMap((span) => (span ? { file: span.file, offset: span.start } : []));
}

/** Anywhere in a consumer counts as on it. */
function placesAround(engine: Engine, technique: OutcomeTechnique, cursor: Position | undefined): Position[] {
  if (!cursor || technique === 'eliminate') return cursor ? [cursor] : [];
  const { file, offset } = cursor;
  const around = engine
    .analysis()
    .consumersIn(file)
    .filter(
      (each) => each.body.start <= offset && offset <= each.body.end && mayBeTested(engine.workspace.snapshot(), each),
    );
  return [cursor, ...around.map(({ name }) => ({ file, offset: name.start }))];
}
