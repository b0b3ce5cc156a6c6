import * as vscode from 'vscode';

/** The manifest has this scheme open in the Markdown preview, which scrolls to the fragment. */
const SCHEME = 'unglobal-manual';

export function registerExplanations(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      async provideTextDocumentContent({ path }) {
        const page = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, path));
        return new TextDecoder().decode(page);
      },
    }),
  );
}

/** The server links each code to a section of a Markdown file. The editor would open that as source, at its top. */
export function withExplanationLinks(diagnostics: vscode.Diagnostic[]): vscode.Diagnostic[] {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    code.target = vscode.Uri.from({ scheme: SCHEME, path: '/docs/findings.md', fragment: code.target.fragment });
  }
  return diagnostics;
}
