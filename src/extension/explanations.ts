import * as vscode from 'vscode';

const EXPLAIN = '_unglobal.explain';

export function registerExplanations(context: vscode.ExtensionContext): void {
  const page = vscode.Uri.joinPath(context.extensionUri, 'docs/findings.md');
  context.subscriptions.push(
    vscode.commands.registerCommand(EXPLAIN, (fragment?: string) =>
      vscode.commands.executeCommand('markdown.showPreviewToSide', page.with({ fragment })),
    ),
  );
}

/** The server links each code to a section of a Markdown file. The editor would open that as source, at its top. */
export function withExplanationLinks(diagnostics: vscode.Diagnostic[]): vscode.Diagnostic[] {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    code.target = vscode.Uri.from({ scheme: 'command', path: EXPLAIN, query: JSON.stringify([code.target.fragment]) });
  }
  return diagnostics;
}
