import * as vscode from 'vscode';
import { isOutcome, isRefusal, type Offer, type Refusal } from '../engine/model/actions';
import type { Position } from '../engine/model/location';
import type { DocumentPosition } from '../protocol/actions';
import { count, describeUse } from '../protocol/wording';
import { registerCommand, tell, whileAnalysing } from './messages';
import { OUTCOME_COMMANDS } from './outcome-commands';
import { cursorTarget, reveal, toRange } from './places';
import type { Plans } from './plans';
import type { LanguageServer } from './language-server';

const NO_EDITOR = 'Open a TypeScript or JavaScript file, and put the cursor in a class or function.';

export function registerInjectCommands(context: vscode.ExtensionContext, server: LanguageServer, plans: Plans): void {
  const apply = async (target: DocumentPosition, offer?: Offer): Promise<void> => {
    if (!offer) return;
    if (isOutcome(offer.id)) await vscode.commands.executeCommand(OUTCOME_COMMANDS[offer.id], target);
    else await plans.run(() => server.send('unglobal/plan', { ...target, id: offer.id }));
  };

  const injectAt = async ({ uri, position }: DocumentPosition): Promise<void> => {
    const { document } = await reveal(uri, toRange({ start: position, end: position }));
    const target = { uri, position, version: document.version };
    const actions = await server.send('unglobal/actions', target);
    const preferred = actions.find((action): action is Offer => !isRefusal(action) && action.preferred);
    await apply(target, preferred ?? (await pickTechnique(actions)));
  };

  context.subscriptions.push(
    registerCommand('unglobal.injectAt', async (place: Position | DocumentPosition) => {
      const target = 'uri' in place ? place : await server.send('unglobal/locate', place);
      if (target) await injectAt(target);
      else tell('warning', 'That file is no longer in the workspace.');
    }),
    registerCommand('unglobal.injectDependency', async () => {
      const target = await pickDependency(server);
      if (target) await apply(target, await pickTechnique(await server.send('unglobal/actions', target)));
    }),
    registerCommand('unglobal.injectAll', async () => {
      const target = cursorTarget();
      if (!target) return tell('information', NO_EDITOR);
      await plans.run(() => server.sendWithProgress('Injecting dependencies', 'unglobal/planInjectAll', target));
    }),
    // The editor's context menu passes the document's URI.
    registerCommand('unglobal.injectEverywhere', async (argument?: string | vscode.Uri) => {
      const globalId = typeof argument === 'string' ? argument : await pickGlobal(server);
      if (globalId === undefined) return;
      await plans.run(() =>
        server.sendWithProgress('Preparing the injections', 'unglobal/planInjectEverywhere', { globalId }),
      );
    }),
  );
}

async function pickDependency(server: LanguageServer): Promise<DocumentPosition | undefined> {
  const cursor = cursorTarget();
  if (!cursor) return void tell('information', NO_EDITOR);
  const dependencies = await whileAnalysing(server.send('unglobal/dependencies', cursor));
  if (dependencies.length === 0) {
    return void tell(
      'information',
      'There is nothing to inject here. Put the cursor in a class or function that uses a global, a static call, an imported function or new.',
    );
  }
  const items = dependencies.map(({ label, uses, flagged, target }) => ({
    label,
    description: count(uses, 'use') + (flagged ? ' · global state' : ''),
    iconPath: new vscode.ThemeIcon(flagged ? 'globe' : 'symbol-method'),
    target,
  }));
  const options = { title: 'Inject Dependency', placeHolder: 'Which dependency?' };
  return (await vscode.window.showQuickPick(items, options))?.target;
}

async function pickTechnique(actions: readonly (Offer | Refusal)[]): Promise<Offer | undefined> {
  if (actions.length === 0) return void tell('information', 'There is nothing to inject here.');
  const offers = actions.filter((action): action is Offer => !isRefusal(action));
  const refusals = actions.filter(isRefusal);
  const items: (vscode.QuickPickItem & { action?: Offer | Refusal })[] = [
    ...offers.map((action) => ({
      label: action.title,
      description: action.preferred ? 'safe · preferred' : action.safety,
      detail: action.caveats[0],
      iconPath: new vscode.ThemeIcon(action.safety === 'safe' ? 'pass' : 'warning'),
      action,
    })),
    { label: 'not possible here', kind: vscode.QuickPickItemKind.Separator },
    ...refusals.map((action) => ({
      label: action.title,
      detail: action.refusal,
      iconPath: new vscode.ThemeIcon('circle-slash'),
      action,
    })),
  ];
  const options = { title: 'Inject Dependency', placeHolder: 'Which technique?' };
  const action = (await vscode.window.showQuickPick(items, options))?.action;
  return action && isRefusal(action) ? void tell('warning', action.refusal) : action;
}

/** The global at the cursor, or else the one that the user picks. */
async function pickGlobal(server: LanguageServer): Promise<string | undefined> {
  const cursor = cursorTarget();
  const atCursor = cursor && (await whileAnalysing(server.send('unglobal/globalAt', cursor)));
  if (atCursor) return atCursor;
  const globals = await whileAnalysing(server.send('unglobal/globals', {}));
  if (globals.length === 0) return void tell('information', 'No global state was found in this workspace.');
  const items = globals.map((global) => ({
    ...global,
    kind: undefined,
    description: `${describeUse(global)} · ${global.harm}`,
  }));
  const options = { title: 'Inject This Global Everywhere', placeHolder: 'Which global?' };
  return (await vscode.window.showQuickPick(items, options))?.id;
}
