import type { CancellationToken } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import type { Steps } from '../engine/model/progress';
import { type Outcome, STALE } from '../protocol/actions';
import { count } from '../protocol/wording';
import { planChoice } from './choices';
import { catchUpWithDisk } from './disk';
import { againstDisk, batchPlan } from './plans';
import { answer, type ReportProgress, type ServerSession } from './session';

const OUTSIDE = 'This file is not among those that Unglobal analyses.';

/** The requests behind the injection commands. */
export function serveInjection(session: ServerSession): void {
  const { scanner, documents } = session;
  const planInSteps = (
    build: (engine: Engine) => Steps<Outcome>,
    token: CancellationToken,
    report: ReportProgress,
  ): Promise<Outcome> =>
    againstDisk(session, token, async () => (await scanner.run(build, token, report))?.value ?? { refusal: STALE });

  answer(session, 'unglobal/revision', ({ readDisk }, token) =>
    readDisk ? catchUpWithDisk(session, token) : scanner.withEngine(() => scanner.revision, token),
  );
  answer(session, 'unglobal/plan', (choice, token) => planChoice(session, choice, token));

  answer(session, 'unglobal/actions', (target, token) =>
    scanner.withEngine((engine) => {
      const position = documents.positionOf(engine.workspace.snapshot(), target);
      return position ? [...engine.refactorings().list(position, 'all')] : [];
    }, token),
  );

  answer(session, 'unglobal/dependencies', (target, token) =>
    scanner.withEngine((engine) => {
      const snapshot = engine.workspace.snapshot();
      const position = documents.positionOf(snapshot, target);
      return (position ? engine.refactorings().candidates(position) : []).map(({ label, uses, flagged, at }) => {
        const { uri, range } = documents.locationOf(snapshot, at);
        return { label, uses, flagged, target: { uri, position: range.start, version: documents.versionOf(at.file) } };
      });
    }, token),
  );

  answer(session, 'unglobal/planInjectAll', (target, token, report) =>
    planInSteps(
      function* (engine) {
        const snapshot = engine.workspace.snapshot();
        const position = documents.positionOf(snapshot, target);
        if (!position) return { refusal: snapshot.file(documents.fileOf(target.uri) ?? '') ? STALE : OUTSIDE };
        const batch = yield* engine.refactorings().injectAll(position);
        if (batch.applied.length + batch.skipped.length === 0) {
          return { refusal: 'There is nothing to inject here. Put the cursor in a class that has findings.' };
        }
        const title = `Inject ${count(batch.applied.length, 'dependency', 'dependencies')}`;
        return batchPlan(session, snapshot, batch, title);
      },
      token,
      report,
    ),
  );

  answer(session, 'unglobal/planInjectEverywhere', ({ globalId }, token, report) =>
    planInSteps(
      function* (engine) {
        const snapshot = engine.workspace.snapshot();
        yield* engine.graph().prepare();
        const label =
          (engine.analysis().global(globalId) ?? engine.graph().rowOf(globalId)?.thing)?.label ?? 'this global';
        const batch = yield* engine.refactorings().injectEverywhere(globalId);
        if (batch.applied.length + batch.skipped.length === 0) return { refusal: `Nothing reaches for ${label}.` };
        const consumers = new Set(batch.applied.map(({ at, consumer }) => `${at.file}#${consumer}`));
        const title = `Inject ${label} into ${count(consumers.size, 'consumer')}`;
        return { ...batchPlan(session, snapshot, batch, title), preview: true };
      },
      token,
      report,
    ),
  );
}
