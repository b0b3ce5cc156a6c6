import { type CodeAction, CodeActionKind, type CodeActionParams, CodeActionTriggerKind } from 'vscode-languageserver';
import { ignoreFileEdit, ignoreLineEdit } from '../engine/detect/findings/ignore-comments';
import type { Engine } from '../engine/engine';
import { type Edit, isRefusal, type Offer, type Refusal } from '../engine/model/actions';
import type { Finding } from '../engine/model/findings';
import type { Position } from '../engine/model/location';
import type { ActionChoice, DocumentPosition } from '../protocol/actions';
import { ALLOW, allowTitle } from './allow';
import { findingDiagnostic } from './diagnostics';
import { encodingRefusal } from './encodings';
import { findingAt } from './finding-at';
import { changesOf } from './plans';
import { resolveCodeAction, workspaceEdit } from './resolve-code-action';
import type { ServerSession } from './session';

/** The safe injection, and its variant to review. */
const LIGHT_BULB_INJECTIONS = 2;

export function serveCodeActions(session: ServerSession): void {
  const { connection, scanner, capabilities } = session;
  const showsDisabled = capabilities.textDocument?.codeAction?.disabledSupport === true;
  connection.onCodeAction(async (params, token) => {
    const { only, triggerKind } = params.context;
    const listed = await scanner.unlessBusy((engine) => listActions(session, engine, params), token);
    const actions = listed ?? (triggerKind === CodeActionTriggerKind.Automatic ? [] : [unavailable(session, params)]);
    return actions
      .filter((action) => showsDisabled || !action.disabled)
      .filter(({ kind }) => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true);
  });
  connection.onCodeActionResolve((action, token) => resolveCodeAction(session, action, token));
}

/** VS Code names no kind for its light bulb, and has a second menu for refactorings. Other editors have only the one. */
function wantsRefactorings({ commands: isVsCode }: ServerSession, { context }: CodeActionParams): boolean {
  return context.only?.some((kind) => `${kind}.`.startsWith(`${CodeActionKind.Refactor}.`)) ?? !isVsCode;
}

function unavailable(session: ServerSession, params: CodeActionParams): CodeAction {
  const { status } = session.scanner;
  return {
    title: 'Inject dependency',
    kind: wantsRefactorings(session, params) ? CodeActionKind.RefactorRewrite : CodeActionKind.QuickFix,
    disabled: { reason: status.state === 'failed' ? status.message : 'Unglobal is still analysing the workspace.' },
  };
}

function listActions(session: ServerSession, engine: Engine, params: CodeActionParams): CodeAction[] {
  const { documents } = session;
  const { uri } = params.textDocument;
  const snapshot = engine.workspace.snapshot();
  const start = documents.positionOf(snapshot, { uri, position: params.range.start });
  const end = documents.positionOf(snapshot, { uri, position: params.range.end });
  if (!start || !end) return [];

  const finding = findingAt(engine.analysis(), start, end.offset);
  const onFinding = finding && finding.start > start.offset ? { file: start.file, offset: finding.start } : start;
  const list = (position: Position, scope: 'quick' | 'all'): CodeAction[] => {
    const target = documents.targetOf(snapshot, position);
    return target
      ? engine
          .refactorings()
          .list(position, scope)
          .map((action) => refactoring(action, target))
      : [];
  };

  const actions: CodeAction[] = [];
  if (finding && (params.context.only?.includes(CodeActionKind.QuickFix) ?? true)) {
    actions.push(...quickFixes(session, engine, finding, list(onFinding, 'quick')));
  }
  if (wantsRefactorings(session, params)) {
    // A selected expression stands for itself, and a selected line or statement for the finding inside it.
    const selected = snapshot.file(start.file)?.text.slice(start.offset, end.offset) ?? '';
    const all = list(/^\s|[;\s]$/.test(selected) ? onFinding : start, 'all');
    const quick = params.context.only ? [] : actions.map(({ title }) => title);
    actions.push(...all.filter(({ title }) => !quick.includes(title)));
  }
  return actions;
}

function refactoring(action: Offer | Refusal, target: DocumentPosition): CodeAction {
  const kind = `${CodeActionKind.RefactorRewrite}.unglobal.${action.technique}`;
  if (isRefusal(action)) return { title: action.title, kind, disabled: { reason: action.refusal } };
  const data: ActionChoice = { ...target, id: action.id, listedAsSafe: action.safety === 'safe' };
  return { title: titleOf(action), kind, isPreferred: action.preferred, data };
}

/** Whether eliminating needs review is only known once it has been worked out, and it asks then. */
function titleOf({ title, technique, safety }: Offer): string {
  if (technique === 'eliminate') return `${title}…`;
  return safety === 'review' ? `${title} (review)` : title;
}

function quickFixes(session: ServerSession, engine: Engine, finding: Finding, injections: CodeAction[]): CodeAction[] {
  const snapshot = engine.workspace.snapshot();
  const source = snapshot.file(finding.file);
  if (!source) return [];
  const ignore = (title: string, edit: Edit | undefined): CodeAction | [] => {
    if (!edit) return [];
    const changes = changesOf(session, snapshot, [edit]);
    const refused = encodingRefusal(session, engine, changes);
    return refused
      ? { title, disabled: { reason: refused.refusal } }
      : { title, edit: workspaceEdit(session, changes) };
  };
  const ignores = [
    ignore(`Ignore this ${finding.kind} finding`, ignoreLineEdit(source, finding)),
    ignore('Ignore all Unglobal findings in this file', ignoreFileEdit(source)),
  ].flat();
  const enabled = injections.filter((action) => !action.disabled);
  const best = (enabled.length > 0 ? enabled : injections).slice(0, LIGHT_BULB_INJECTIONS);
  const diagnostics = [findingDiagnostic(session, snapshot, finding)];
  const target = session.documents.targetOf(snapshot, { file: finding.file, offset: finding.start });
  const allow: CodeAction = {
    title: allowTitle(finding.global),
    data: { ...target, id: ALLOW, globalId: finding.globalId },
  };
  return [...best, ...ignores, allow].map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
}
