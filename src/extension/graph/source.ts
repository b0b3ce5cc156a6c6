import * as vscode from 'vscode';
import type { GraphView } from '../../engine/model/graph';
import type { Position, Span } from '../../engine/model/location';

/** The page can lead only to places that it was told about. */
export function spanIn(view: GraphView | undefined, { file, offset }: Position): Span | undefined {
  const details = view?.details;
  const places = [details?.declaration, ...(details?.sections ?? []).flatMap(({ sites }) => sites)];
  return places.find((place) => place?.at.file === file && place.at.start === offset)?.at;
}

/** The view lags behind typing, and an old offset could name another dependency than the one that was clicked. */
export function isCurrent(view: GraphView | undefined, at: Span, document: vscode.TextDocument): boolean {
  const site = view?.details?.sections.flatMap(({ sites }) => sites).find((each) => each.at === at);
  return site !== undefined && document.getText().startsWith(site.code[1], at.start);
}

/** Opens the code in another column than the panel's, so that the graph stays on screen. */
export async function showSource(
  at: Span,
  panel: vscode.WebviewPanel,
  preserveFocus = false,
): Promise<vscode.TextEditor> {
  const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== panel.viewColumn);
  return vscode.window.showTextDocument(vscode.Uri.file(at.file), {
    viewColumn: editorBeside(panel)?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(at.line - 1, at.column - 1, at.endLine - 1, at.endColumn - 1),
    preview: true,
    preserveFocus,
  });
}

export function editorBeside(panel: vscode.WebviewPanel): vscode.TextEditor | undefined {
  return vscode.window.visibleTextEditors.find(({ viewColumn }) => viewColumn && viewColumn !== panel.viewColumn);
}
