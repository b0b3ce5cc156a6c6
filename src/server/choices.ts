import type { CancellationToken } from 'vscode-languageserver';
import { isOutcome } from '../engine/model/actions';
import type { ActionChoice, Outcome } from '../protocol/actions';
import { ALLOW, planAllowAt } from './allow';
import { planOutcome } from './outcomes';
import { planAction } from './plans';
import type { ServerSession } from './session';

/** The plan of a code action that the user has chosen. */
export function planChoice(session: ServerSession, choice: ActionChoice, token: CancellationToken): Promise<Outcome> {
  if (isOutcome(choice.id)) return planOutcome(session, { technique: choice.id, subject: choice }, token);
  return choice.id === ALLOW ? planAllowAt(session, choice, token) : planAction(session, choice, token);
}
