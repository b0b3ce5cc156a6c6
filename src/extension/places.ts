import * as vscode from 'vscode';
import type { Location, Position, Range } from 'vscode-languageclient';
import type { DocumentPosition } from '../protocol/actions';

export function toPosition({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(toPosition(start), toPosition(end));
}

export function relativePath(uri: string): string {
  return vscode.workspace.asRelativePath(vscode.Uri.parse(uri));
}

export function openCommand({ uri, range }: Location): vscode.Command {
  return { title: 'Open', command: 'vscode.open', arguments: [vscode.Uri.parse(uri), { selection: toRange(range) }] };
}

export function cursorTarget(): DocumentPosition | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const { line, character } = editor.selection.start;
  return { uri: editor.document.uri.toString(), position: { line, character }, version: editor.document.version };
}

/** Shows a file where it is already open, and never in place of the graph. */
export function reveal(uri: string, selection?: vscode.Range): Thenable<vscode.TextEditor> {
  const file = vscode.Uri.parse(uri);
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editors = [...(activeTextEditor ? [activeTextEditor] : []), ...visibleTextEditors].filter(
    (editor) => editor.viewColumn !== undefined,
  );
  const editor = editors.find(({ document }) => document.uri.toString() === file.toString()) ?? editors[0];
  const onPanel = vscode.window.tabGroups.activeTabGroup.activeTab?.input instanceof vscode.TabInputWebview;
  const viewColumn = editor?.viewColumn ?? (onPanel ? vscode.ViewColumn.Beside : undefined);
  return vscode.window.showTextDocument(file, { selection, viewColumn, preview: false });
}
