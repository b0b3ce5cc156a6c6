import { CancellationToken } from 'vscode-languageserver';
import { causeOf } from '../engine/model/failures';
import { type ServerStatus, STATUS } from '../protocol/status';
import type { Diagnostics } from './diagnostics';
import type { ServerSession } from './session';

const PROGRESS_STEP = 25;

/**
 * Tells the client how the analysis stands. Open files get their findings as soon as the first scan ends, but the
 * first `ready` waits for those of all files, which the side bar and the graph need.
 */
export function serveStatus({ connection, scanner }: ServerSession, diagnostics: Diagnostics): void {
  const send = (status: ServerStatus): void => void connection.sendNotification(STATUS, status);
  let first = true;
  const complete = async (): Promise<void> => {
    let next = 0;
    const finished = await scanner.run(
      (engine) => engine.graph().prepare(),
      CancellationToken.None,
      ({ done, total }) => {
        if (done < next) return;
        next = done + PROGRESS_STEP;
        send({ state: 'analysing', done, total });
      },
    );
    // If the workspace changed instead, the news of that has been sent.
    if (!finished) return;
    diagnostics.refresh();
    send({ state: 'ready' });
  };
  scanner.onNews((status) => {
    if (status.state !== 'ready' || !first) return send(status);
    first = false;
    complete().catch((error) => send({ state: 'failed', message: `The analysis failed: ${causeOf(error)}` }));
  });
}
