import * as vscode from 'vscode';
import { CodeActionFlow } from './code-action-flow';
import { registerExplanations, withExplanationLinks } from './explanations';
import { registerGraph } from './graph';
import { registerInjectCommands } from './inject-commands';
import { registerOutcomeCommands } from './outcome-commands';
import { Plans } from './plans';
import { registerScanCommands } from './scan-commands';
import { LanguageServer } from './language-server';
import { RUNTIME_SECTION } from './server-runtime';
import { registerSideBar } from './side-bar';
import { registerStatusItem } from './status-item';

export function activate(context: vscode.ExtensionContext): void {
  const server: LanguageServer = new LanguageServer(context.asAbsolutePath('dist/server.js'), {
    handleDiagnostics: (uri, diagnostics, next) => next(uri, withExplanationLinks(diagnostics)),
    resolveCodeAction: (action, token) => codeActions.resolve(action, token),
  });
  const plans = new Plans(server, context.subscriptions);
  const codeActions = new CodeActionFlow(server, plans, context.subscriptions);
  context.subscriptions.push(
    server,
    vscode.commands.registerCommand('unglobal.restartServer', () => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(RUNTIME_SECTION)) void server.restart();
    }),
    vscode.commands.registerCommand('unglobal.showLog', () => server.log.show()),
  );
  registerExplanations(context);
  registerInjectCommands(context, server, plans);
  registerOutcomeCommands(context, server, plans);
  registerScanCommands(context, server);
  registerSideBar(context, server, plans);
  registerStatusItem(context, server);
  registerGraph(context, server);
  void server.restart();
}
