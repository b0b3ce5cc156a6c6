import * as vscode from 'vscode';
import type { GraphFormat } from '../../engine/model/graph';
import { GRAPH_EXPORT, type ExportParams, type ImageFormat } from '../../protocol/graph';
import type { GraphPanel } from './panel';
import type { GraphServer } from './graph-server';

interface Choice extends vscode.QuickPickItem {
  readonly extension: string;
  content(): Promise<Uint8Array>;
}

const IMAGES: readonly (readonly [label: string, format: ImageFormat])[] = [
  ['SVG', 'svg'],
  ['PNG', 'png'],
];
const TEXTS: readonly (readonly [label: string, format: GraphFormat, extension: string])[] = [
  ['Mermaid', 'mermaid', 'mmd'],
  ['DOT', 'dot', 'dot'],
  ['JSON', 'json', 'json'],
];

export async function exportGraph(server: GraphServer, panel: GraphPanel | undefined): Promise<void> {
  const choice = await vscode.window.showQuickPick(choices(server, panel), {
    title: 'Export Dependency Graph',
    matchOnDescription: true,
  });
  if (!choice) return;
  // Before the dialog, so that the file holds what was on screen when the user chose.
  const content = await choice.content();
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = await vscode.window.showSaveDialog({
    title: 'Export Dependency Graph',
    defaultUri: folder && vscode.Uri.joinPath(folder, `dependency-graph.${choice.extension}`),
    filters: { [choice.label.split(' ')[0] ?? '']: [choice.extension] },
  });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, content);
  const saved = `Unglobal saved the graph as ${choice.extension.toUpperCase()}.`;
  void vscode.window.showInformationMessage(saved, 'Open').then(async (answer) => {
    if (answer) await vscode.commands.executeCommand('vscode.open', target);
  });
}

function choices(server: GraphServer, panel: GraphPanel | undefined): Choice[] {
  const texts = (scope: string, query?: ExportParams['query']): Choice[] =>
    TEXTS.map(([label, format, extension]) => ({
      label: `${label} of ${scope}`,
      extension,
      content: async () => Buffer.from(await server.request<string>(GRAPH_EXPORT, { format, query })),
    }));
  const whole = texts('the whole workspace');
  if (!panel?.query) return whole;
  const images = IMAGES.map(([label, format]) => ({
    label: `${label} of this view`,
    extension: format,
    content: () => panel.picture(format),
  }));
  return [...images, ...texts('this view', panel.query), ...whole];
}
