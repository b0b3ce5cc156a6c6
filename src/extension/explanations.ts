import * as vscode from 'vscode';

/** The manifest has this scheme open in the Markdown preview. */
const SCHEME = 'unglobal-manual';
const PAGE = 'findings.md';

/** Serves the pages that ship with the extension. With a query, it serves that section of the findings page alone. */
export function registerExplanations(context: vscode.ExtensionContext): void {
  const read = async (path: string): Promise<string> =>
    new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, path)));
  context.subscriptions.push(
    // The Extensions view shows the same page, but follows no link and loads no picture that is not on the web.
    vscode.commands.registerCommand('unglobal.openManual', () => openManual(context.extensionUri)),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: async ({ path, query }) =>
        path === `/docs/${query}.md` ? sectionOf(await read(`docs/${PAGE}`), query) : read(path),
    }),
  );
}

/**
 * The server links each code to a section of a Markdown file, which the editor would open as source, at its top. A
 * diagnostic cannot link to a command, and the preview does not scroll to a fragment reliably.
 */
export function withExplanationLinks(diagnostics: vscode.Diagnostic[]): vscode.Diagnostic[] {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    const kind = code.target.fragment;
    code.target = vscode.Uri.from({ scheme: SCHEME, path: `/docs/${kind}.md`, query: kind });
  }
  return diagnostics;
}

/** Packaging writes the name in lower case. */
async function openManual(folder: vscode.Uri): Promise<void> {
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const readme = names.find((name) => name.toLowerCase() === 'readme.md') ?? 'README.md';
  await vscode.commands.executeCommand('markdown.showPreview', vscode.Uri.joinPath(folder, readme));
}

function sectionOf(page: string, title: string): string {
  const section = page.split(/^#{2,} /m).find((part) => part.split(/\r?\n/, 1)[0]?.replaceAll('`', '') === title);
  if (!section) return page;
  return `# ${section.replaceAll('](#', `](${PAGE}#`)}\n[All kinds of findings, and how to silence them](${PAGE})\n`;
}
