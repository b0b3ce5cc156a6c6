import * as vscode from 'vscode';
import { count } from '../protocol/wording';
import { ask, registerCommand, tell } from './messages';
import type { LanguageServer } from './language-server';

export function registerScanCommands(context: vscode.ExtensionContext, server: LanguageServer): void {
  const { executeCommand } = vscode.commands;
  context.subscriptions.push(
    registerCommand('unglobal.scanWorkspace', async () => {
      const { files, findings, globals } = await server.sendWithProgress('Scanning the workspace', 'unglobal/scan', {});
      if (findings === 0) return tell('information', `No findings in ${count(files, 'file')}.`);
      const summary = `${count(findings, 'finding')} about ${count(globals, 'global')} in ${count(files, 'file')}.`;
      void ask('information', summary, {
        'Show What to Fix First': () => executeCommand('unglobal.globals.focus'),
        'Show Problems': () => executeCommand('workbench.action.problems.focus'),
      });
    }),
    registerCommand('unglobal.showOpenFilesOnly', () => server.send('unglobal/openFilesOnly', {})),
  );
}
