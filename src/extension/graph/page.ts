import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** The page holds no text of the user's, and its policy allows one script, no inline style and no connection. */
export function pageHtml(webview: vscode.Webview, media: vscode.Uri, random: () => string = randomUUID): string {
  const nonce = random();
  const address = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(media, name)).toString();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    // A PNG is exported by drawing the SVG as an image.
    'img-src data:',
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Dependency Graph</title>
    <link rel="stylesheet" href="${address('graph.css')}">
  </head>
  <body>
    <div id="unglobal-graph"></div>
    <script nonce="${nonce}" src="${address('graph.js')}"></script>
  </body>
</html>`;
}
