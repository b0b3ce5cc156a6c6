import * as vscode from 'vscode';
import type { OutcomeTechnique } from '../engine/model/actions';
import type { DocumentPosition } from '../protocol/actions';
import { describeUse } from '../protocol/wording';
import type { LanguageServer } from './language-server';
import { registerCommand, tell, whileAnalysing } from './messages';
import { cursorTarget } from './places';
import type { Plans } from './plans';

/** A place, or the id of a consumer or a global. */
type Subject = DocumentPosition | string;

export const OUTCOME_COMMANDS: Readonly<Record<OutcomeTechnique, string>> = {
  'under-test': 'unglobal.putUnderTest',
  eliminate: 'unglobal.eliminate',
};

export function registerOutcomeCommands(context: vscode.ExtensionContext, server: LanguageServer, plans: Plans): void {
  const pursue = (title: string, technique: OutcomeTechnique, subject: Subject): Promise<void> =>
    plans.run(() => server.sendWithProgress(title, 'unglobal/planOutcome', { technique, subject }));
  context.subscriptions.push(
    registerCommand(OUTCOME_COMMANDS['under-test'], async (argument?: Subject | vscode.Uri) => {
      const subject = subjectIn(argument) ?? cursorTarget();
      if (subject) await pursue('Writing the test', 'under-test', subject);
      else tell('information', 'Open a TypeScript or JavaScript file, and put the cursor in a class or function.');
    }),
    registerCommand(OUTCOME_COMMANDS.eliminate, async (argument?: Subject | vscode.Uri) => {
      const subject = subjectIn(argument) ?? (await pickGlobal(server));
      if (subject) await pursue('Eliminating the global', 'eliminate', subject);
    }),
  );
}

/** The editor's context menu passes the document's URI, which says no more than the cursor. */
function subjectIn(argument: Subject | vscode.Uri | undefined): Subject | undefined {
  return argument instanceof vscode.Uri ? undefined : argument;
}

/** The global at the cursor, or else the one that the user picks. */
async function pickGlobal(server: LanguageServer): Promise<Subject | undefined> {
  const cursor = cursorTarget();
  if (cursor && (await whileAnalysing(server.send('unglobal/globalAt', cursor)))) return cursor;
  const actions = cursor ? await whileAnalysing(server.send('unglobal/actions', cursor)) : [];
  if (actions.some(({ technique }) => technique === 'eliminate')) return cursor;
  const globals = await whileAnalysing(server.send('unglobal/globals', {}));
  const items = globals
    .filter(({ mayBeEliminated }) => mayBeEliminated)
    .map((global) => ({ id: global.id, label: global.label, description: `${describeUse(global)} · ${global.kind}` }));
  if (!items.length) return void tell('information', 'No singleton, shared instance or static class was found.');
  const options = { title: 'Eliminate This Global', placeHolder: 'Which global?' };
  return (await vscode.window.showQuickPick(items, options))?.id;
}
