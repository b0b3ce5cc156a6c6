import * as vscode from 'vscode';
import type { ServerStatus } from '../protocol/status';
import { escapeMarkdown } from '../protocol/wording';
import type { LanguageServer } from './language-server';

const LINKS = {
  Graph: 'unglobal.showWorkspaceGraph',
  Scan: 'unglobal.scanWorkspace',
  Restart: 'unglobal.restartServer',
  Log: 'unglobal.showLog',
};

export function registerStatusItem(context: vscode.ExtensionContext, server: LanguageServer): void {
  const item = vscode.window.createStatusBarItem('unglobal.status', vscode.StatusBarAlignment.Left);
  item.name = 'Unglobal';
  const show = (status: ServerStatus): void => {
    const failed = status.state === 'failed';
    const { text, label } = describe(status);
    const links = Object.entries(LINKS).map(([title, command]) => `[${title}](command:${command})`);
    const tooltip = new vscode.MarkdownString(`${escapeMarkdown(label)}\n\n${links.join(' · ')}`);
    tooltip.isTrusted = { enabledCommands: Object.values(LINKS) };
    item.text = text;
    item.tooltip = tooltip;
    item.accessibilityInformation = { label, role: 'button' };
    item.command = failed ? 'unglobal.showLog' : 'unglobal.globals.focus';
    item.backgroundColor = failed ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
  };
  show(server.status);
  item.show();
  context.subscriptions.push(item, server.onStatus(show));
}

function describe(status: ServerStatus): { text: string; label: string } {
  if (status.state === 'ready') return { text: '$(globe) Unglobal', label: 'Unglobal is ready.' };
  if (status.state === 'failed') return { text: '$(error) Unglobal', label: `Unglobal has stopped. ${status.message}` };
  const progress = status.total ? ` ${status.done ?? 0}/${status.total}` : '';
  return { text: `$(sync~spin) Unglobal${progress}`, label: 'Unglobal is analysing the workspace.' };
}
