import * as vscode from 'vscode';
import type { GraphView, SearchResult, ViewQuery } from '../../engine/model/graph';
import { GRAPH_SEARCH, GRAPH_VIEW, parsePageMessage } from '../../protocol/graph';
import type { HostMessage, ImageFormat, PageMessage } from '../../protocol/graph';
import { pageHtml } from './page';
import { messageOf, type GraphServer } from './graph-server';
import { editorBeside, isCurrent, showSource, spanIn } from './source';

const COMMANDS = {
  export: 'unglobal.exportGraph',
  restart: 'unglobal.restartServer',
  log: 'unglobal.showLog',
  eliminate: 'unglobal.eliminate',
  putUnderTest: 'unglobal.putUnderTest',
} as const;

/** Carries messages between one page and the server. The page keeps its own state, and is rebuilt after hiding. */
export class GraphPanel {
  private shown?: { readonly query: ViewQuery; readonly view: GraphView };
  private loaded = false;
  private target?: Promise<{ readonly focus?: string }>;
  private image?: { resolve(bytes: Uint8Array): void; reject(error: Error): void };

  constructor(
    private readonly panel: vscode.WebviewPanel,
    media: vscode.Uri,
    private readonly server: GraphServer,
  ) {
    const subscriptions = [
      server.onStatus((status) => this.post({ type: 'status', status })),
      panel.webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      panel.onDidChangeViewState(() => {
        if (!panel.visible) this.unload();
      }),
    ];
    panel.onDidDispose(() => {
      this.unload();
      vscode.Disposable.from(...subscriptions).dispose();
    });
    panel.iconPath = vscode.Uri.joinPath(media, 'icon.png');
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [media] };
    panel.webview.html = pageHtml(panel.webview, media);
  }

  /** The query of the drawing on screen, if there is one. */
  get query(): ViewQuery | undefined {
    return this.loaded && this.shown?.view.columns.length ? this.shown.query : undefined;
  }

  /** The focus may have to wait for the analysis, whose progress the panel shows meanwhile. */
  show(focus: string | undefined | Promise<string | undefined>): void {
    const target = Promise.resolve(focus).then((id) => ({ focus: id }));
    if (this.loaded) void target.then((known) => this.post({ type: 'focus', ...known }));
    else this.target = target;
    this.panel.reveal();
  }

  picture(format: ImageFormat): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      this.image = { resolve, reject };
      if (this.loaded) this.post({ type: 'image', format });
      else this.unload();
    });
  }

  private unload(): void {
    this.loaded = false;
    this.image?.reject(new Error('The graph is no longer on screen.'));
  }

  private post(message: HostMessage): void {
    if (this.loaded) void this.panel.webview.postMessage(message);
  }

  private receive(raw: unknown): void {
    const message = parsePageMessage(raw);
    if (!message) return;
    this.handle(message).catch((error: unknown) => vscode.window.showErrorMessage(`Unglobal: ${messageOf(error)}`));
  }

  private async handle(message: PageMessage): Promise<unknown> {
    switch (message.type) {
      case 'loaded': {
        const { target } = this;
        this.loaded = true;
        this.target = undefined;
        this.post({ type: 'status', status: this.server.status });
        return this.post({ type: 'start', target: await target });
      }
      case 'view':
        return this.answer(message.ticket, message.query);
      case 'search': {
        const { text } = message;
        return this.post({
          type: 'matches',
          text,
          result: await this.server.request<SearchResult>(GRAPH_SEARCH, { text }),
        });
      }
      case 'open':
      case 'preview':
      case 'inject':
        return this.visit(message);
      case 'image':
        return this.image?.resolve(Buffer.from(message.base64, 'base64'));
      case 'imageFailed':
        return this.image?.reject(new Error(message.message));
      default:
        return this.run(message.type);
    }
  }

  /** The page names no consumer or global of its own, so it can act only on those whose details it was sent. */
  private run(button: keyof typeof COMMANDS): unknown {
    const details = this.shown?.view.details;
    if (button !== 'eliminate' && button !== 'putUnderTest') return vscode.commands.executeCommand(COMMANDS[button]);
    const id = button === 'eliminate' ? details?.globalToEliminate : details?.consumerToTest;
    return id !== undefined && vscode.commands.executeCommand(COMMANDS[button], id);
  }

  private async answer(ticket: number, query: ViewQuery): Promise<void> {
    try {
      const view = await this.server.request<GraphView>(GRAPH_VIEW, query);
      this.shown = { query, view };
      this.post({ type: 'view', ticket, view });
    } catch (error) {
      this.post({ type: 'viewFailed', ticket, message: messageOf(error) });
    }
  }

  private async visit({ type, file, offset }: Extract<PageMessage, { file: string }>): Promise<void> {
    const view = this.shown?.view;
    const at = spanIn(view, { file, offset });
    if (!at || (type === 'preview' && !editorBeside(this.panel))) return;
    const { document } = await showSource(at, this.panel, type === 'preview');
    if (type !== 'inject') return;
    if (!isCurrent(view, at, document))
      throw new Error('That code has just changed. Try again when the graph has followed.');
    await vscode.commands.executeCommand('unglobal.injectAt', { file, offset });
  }
}
