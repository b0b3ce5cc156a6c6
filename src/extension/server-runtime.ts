import path from 'node:path';
import * as vscode from 'vscode';

export const RUNTIME_SECTION = 'unglobal.server';

export interface Runtime {
  /** Absent for the Node inside VS Code. */
  readonly node?: string;
  readonly flags: string[];
}

/** What the language server runs on. Only the user's own settings count, so that no workspace can have a program started. */
export function serverRuntime(): Runtime {
  const section = vscode.workspace.getConfiguration(RUNTIME_SECTION);
  const [node, heap] = ['nodePath', 'maxMemory'].map((key) => section.inspect(key)?.globalValue);
  // The client would look for a relative path in the workspace.
  if (node && (typeof node !== 'string' || !path.isAbsolute(node)))
    throw new Error(`"${RUNTIME_SECTION}.nodePath" must be an absolute path, not ${JSON.stringify(node)}.`);
  if (heap && (!Number.isInteger(heap) || Number(heap) < 0))
    throw new Error(`"${RUNTIME_SECTION}.maxMemory" must be a whole number of megabytes, not ${JSON.stringify(heap)}.`);
  return { node: node ? String(node) : undefined, flags: heap ? [`--max-old-space-size=${heap}`] : [] };
}
