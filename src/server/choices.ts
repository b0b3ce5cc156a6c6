import type { CancellationToken } from 'vscode-languageserver';
import type { ActionChoice, Outcome } from '../protocol/actions';
import { ALLOW, planAllowAt } from './allow';
import { planAction } from './plans';
import type { ServerSession } from './session';

/** The plan of a code action that the user has chosen. */
export function planChoice(session: ServerSession, choice: ActionChoice, token: CancellationToken): Promise<Outcome> {
  return choice.id === ALLOW ? planAllowAt(session, choice, token) : planAction(session, choice, token);
}
