import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type ProgressToken,
  WorkDoneProgress,
} from 'vscode-languageserver';
import type { Progress } from '../engine/model/progress';
import type { Method, Params, Result } from '../protocol/requests';
import type { Documents } from './documents';
import type { Scanner } from './scanner';

/** What the features of one connection share. */
export interface ServerSession {
  readonly connection: Connection;
  readonly scanner: Scanner;
  readonly documents: Documents;
  readonly capabilities: ClientCapabilities;
  /** The client has the extension's commands. */
  readonly commands: boolean;
  /** The URI of the shipped page that explains each kind. */
  readonly findingsPage: string;
}

export type ReportProgress = (progress: Progress) => void;

export function answer<M extends Method>(
  { connection }: ServerSession,
  method: M,
  handler: (params: Params<M>, token: CancellationToken, report: ReportProgress) => Promise<Result<M>>,
): void {
  connection.onRequest(method, (params: Params<M> & { workDoneToken?: ProgressToken }, token: CancellationToken) =>
    handler(params, token, ({ phase, done, total }) => {
      if (params.workDoneToken === undefined || total === 0) return;
      void connection.sendProgress(WorkDoneProgress.type, params.workDoneToken, {
        kind: 'report',
        message: phase.charAt(0).toLowerCase() + phase.slice(1) + (total > 1 ? `, ${done} of ${total}` : ''),
        percentage: Math.floor((100 * done) / total),
      });
    }),
  );
}
