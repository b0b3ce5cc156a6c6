import * as vscode from 'vscode';
import { GRAPH_NODE_AT, type NodeAtParams } from '../../protocol/graph';
import { exportGraph } from './export';
import { GraphPanel } from './panel';
import { messageOf, type GraphServer } from './graph-server';

const VIEW_TYPE = 'unglobal.graph';

export function registerGraph(context: vscode.ExtensionContext, server: GraphServer): void {
  const media = vscode.Uri.joinPath(context.extensionUri, 'media');
  let current: GraphPanel | undefined;

  const adopt = (panel: vscode.WebviewPanel): GraphPanel => {
    const adopted = new GraphPanel(panel, media, server);
    panel.onDidDispose(() => {
      if (current === adopted) current = undefined;
    });
    return (current = adopted);
  };
  const open = (): GraphPanel => {
    const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    return current ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Dependency Graph', column));
  };
  const showAtCursor = async (): Promise<boolean> => {
    const editor = vscode.window.activeTextEditor;
    const found = editor?.document.uri.scheme === 'file' ? nodeAtCursor(server, editor) : undefined;
    open().show(found);
    return (await found) !== undefined;
  };
  const command = (name: string, run: (argument: unknown) => unknown): vscode.Disposable =>
    vscode.commands.registerCommand(name, async (argument: unknown) => {
      try {
        await run(argument);
      } catch (error) {
        void vscode.window.showErrorMessage(`Unglobal: ${messageOf(error)}`);
      }
    });

  context.subscriptions.push(
    command('unglobal.showGraph', showAtCursor),
    command('unglobal.showWorkspaceGraph', () => open().show(undefined)),
    command('unglobal.showGraphForSymbol', async (id) => {
      if (typeof id === 'string') return open().show(id);
      if (await showAtCursor()) return;
      void vscode.window.showInformationMessage(
        'The cursor is in no class, function or global. This is the workspace.',
      );
    }),
    command('unglobal.exportGraph', () => exportGraph(server, current)),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel) => void adopt(panel),
    }),
  );
}

async function nodeAtCursor(
  server: GraphServer,
  { document, selection }: vscode.TextEditor,
): Promise<string | undefined> {
  const { line, character } = selection.active;
  const params: NodeAtParams = { uri: document.uri.toString(), position: { line, character } };
  // If the server is down, the panel says so.
  const id = await server.request<string | null>(GRAPH_NODE_AT, params).catch(() => null);
  return id ?? undefined;
}
