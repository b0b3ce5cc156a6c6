import {
  type CancellationToken,
  type CodeAction,
  type CreateFile,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { ActionChoice, EditPlan, FileChange } from '../protocol/actions';
import { planChoice } from './choices';
import type { ServerSession } from './session';

const REVIEW = 'review';

/** For any client of the protocol. The extension asks for the plan instead, to confirm and preview in its own way. */
export async function resolveCodeAction(
  session: ServerSession,
  action: CodeAction,
  token: CancellationToken,
): Promise<CodeAction> {
  if (!action.data) return action;
  const choice = action.data as ActionChoice;
  const plan = await planChoice(session, choice, token);
  if ('refusal' in plan) throw new ResponseError(LSPErrorCodes.RequestFailed, plan.refusal);

  return { ...action, edit: editOf(session, plan, choice) };
}

function editOf(session: ServerSession, plan: EditPlan, choice: ActionChoice): WorkspaceEdit {
  const client = session.capabilities.workspace?.workspaceEdit;
  if (plan.changes.some(({ before }) => before === undefined) && !client?.resourceOperations?.includes('create')) {
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'This action creates a file, which this editor cannot do.');
  }
  const asks = plan.caveats.length > 0 && client?.documentChanges && client.changeAnnotationSupport;
  if (choice.listedAsSafe && plan.caveats.length > 0 && !asks) {
    const message = `Files have changed, and this action now needs review, so nothing was applied. ${plan.caveats.join(' ')}`;
    throw new ResponseError(LSPErrorCodes.RequestFailed, message);
  }
  for (const message of asks ? plan.notes : [...plan.caveats, ...plan.notes]) {
    void session.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }
  if (!asks) return workspaceEdit(session, plan.changes);
  const annotation = { label: plan.title, description: plan.caveats.join(' '), needsConfirmation: true };
  return { ...workspaceEdit(session, plan.changes, REVIEW), changeAnnotations: { [REVIEW]: annotation } };
}

export function workspaceEdit(
  session: ServerSession,
  changes: readonly FileChange[],
  annotationId?: string,
): WorkspaceEdit {
  if (!session.capabilities.workspace?.workspaceEdit?.documentChanges) {
    return { changes: Object.fromEntries(changes.map(({ uri, edits }) => [uri, [...edits]])) };
  }
  const documentChanges = changes.flatMap(({ uri, before, edits }): (CreateFile | TextDocumentEdit)[] => {
    const textDocument = { uri, version: session.documents.versionOf(session.documents.fileOf(uri) ?? '') ?? null };
    const change = { textDocument, edits: edits.map((edit) => ({ ...edit, annotationId })) };
    return before === undefined ? [{ kind: 'create', uri, annotationId }, change] : [change];
  });
  return { documentChanges };
}
