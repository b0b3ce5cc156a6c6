import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';

const PATIENCE = 45_000;

export const fileUri = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);

export async function eventually<T>(check: () => T | Promise<T>, patience = PATIENCE) {
  for (const deadline = Date.now() + patience; ; await setTimeout(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function findings(uri: vscode.Uri) {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'unglobal');
}

export function expectKinds(uri: vscode.Uri, kinds: string[]) {
  const shown = () => findings(uri).map(({ code }) => (code as { value: string }).value);
  return eventually(() => assert.deepEqual(shown(), kinds));
}

/** Opens a file with the cursor at `text`, once that is marked. */
export async function openAt(name: string, text: string) {
  const editor = await vscode.window.showTextDocument(fileUri(name));
  const position = editor.document.positionAt(editor.document.getText().indexOf(text));
  editor.selection = new vscode.Selection(position, position);
  await eventually(() => assert.ok(findings(editor.document.uri).some(({ range }) => range.contains(position))));
  return editor;
}

export function codeActions({ document, selection }: vscode.TextEditor, kind?: string, resolved = 0) {
  const { executeCommand } = vscode.commands;
  return executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    document.uri,
    selection,
    kind,
    resolved,
  );
}

export async function revertAll() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.files.revert');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}
