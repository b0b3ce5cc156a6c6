import type * as vscode from 'vscode';
import type { ServerStatus } from '../../protocol/status';

/** What the graph needs of the language server. */
export interface GraphServer {
  request<T>(method: string, params: unknown): Promise<T>;
  readonly status: ServerStatus;
  readonly onStatus: vscode.Event<ServerStatus>;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
