import * as vscode from 'vscode';
import { isOutcome } from '../engine/model/actions';
import { causeOf } from '../engine/model/failures';
import type { ActionChoice, Outcome, EditPlan } from '../protocol/actions';
import { registerCommand } from './messages';
import { OUTCOME_COMMANDS } from './outcome-commands';
import { type Plans, workspaceEdit } from './plans';
import type { LanguageServer } from './language-server';

const CARRY_OUT = '_unglobal.carryOut';
const FOLLOW_UP = '_unglobal.followUp';

/** Resolves a code action. A safe one gets its edit, and any other a command that asks, previews or explains. */
export class CodeActionFlow {
  constructor(
    private readonly server: LanguageServer,
    private readonly plans: Plans,
    subscriptions: vscode.Disposable[],
  ) {
    subscriptions.push(
      registerCommand(CARRY_OUT, (outcome: Outcome) => plans.carryOut(outcome)),
      registerCommand(FOLLOW_UP, (plan: EditPlan) => plans.followUp(plan)),
    );
  }

  async resolve(
    action: vscode.CodeAction & { data?: ActionChoice },
    token: vscode.CancellationToken,
  ): Promise<vscode.CodeAction> {
    const { data, title } = action;
    if (!data) return action;
    // Resolving can neither show progress nor be cancelled by the user, so long work is left to a command.
    if (isOutcome(data.id))
      return Object.assign(action, { command: { title, command: OUTCOME_COMMANDS[data.id], arguments: [data] } });
    const outcome = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: 'Checking the edit' },
      () => this.plans.obtain(() => this.server.send('unglobal/plan', data, token)).catch(asRefusal),
    );
    if (token.isCancellationRequested) return action;
    const direct = !('refusal' in outcome) && outcome.caveats.length === 0 && !outcome.preview;
    action.edit = direct ? workspaceEdit(outcome) : undefined;
    action.command = { title, command: direct ? FOLLOW_UP : CARRY_OUT, arguments: [outcome] };
    return action;
  }
}

/** The editor swallows an error in resolving, and the action would then do nothing. */
function asRefusal(error: unknown): Outcome {
  return { refusal: `The edit could not be prepared: ${causeOf(error)}` };
}
