import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  Emitter,
  type InitializeParams,
} from 'vscode-languageserver';
import { innermost } from '../engine/project/files/paths';
import { pathOf } from './documents';
import type { ServerSession } from './session';

const SECTION = 'unglobal';
const VERSION_CONTROL = /\/\.(git|hg|svn|jj)(\/|$)/;

/** Follows the client's workspace folders, their settings and their files. */
export class Folders {
  usesCache = true;
  private uris: string[];
  /** Whether lenses are on, by root. The empty root stands for files outside every folder. */
  private readonly lenses = new Map<string, boolean>();
  private readonly lensesToggled = new Emitter<void>();
  readonly onLensesToggled = this.lensesToggled.event;

  constructor(
    private readonly session: ServerSession,
    { workspaceFolders, rootUri }: InitializeParams,
  ) {
    this.uris = workspaceFolders?.map((folder) => folder.uri) ?? (rootUri ? [rootUri] : []);
  }

  async listen(): Promise<void> {
    const { connection, scanner } = this.session;
    const client = this.session.capabilities.workspace;
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const files = changes.flatMap(({ uri }) => pathOf(uri) ?? []).filter((file) => !VERSION_CONTROL.test(file));
      if (files.length > 0) scanner.changeAfterScan((workspace) => workspace.filesChanged(files));
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      if (client?.configuration) void this.pullSettings();
      else this.setSettings(settings?.[SECTION]);
    });
    if (client?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.uris.filter((uri) => !removed.some((folder) => pathOf(folder.uri) === pathOf(uri)));
        this.uris = [...kept, ...added.map((folder) => folder.uri)];
        void this.setRoots();
      });
    }
    if (client?.didChangeWatchedFiles?.dynamicRegistration) {
      // A renamed or deleted folder is reported by its own name alone, which no narrower pattern would match.
      const watchers = [{ globPattern: '**/*' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(this.warn);
    }
    if (client?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(this.warn);
    }
    await this.setRoots();
  }

  showsLenses(file: string): boolean {
    return this.lenses.get(innermost(this.roots(), file) ?? '') ?? true;
  }

  roots(): string[] {
    return this.uris.flatMap((uri) => pathOf(uri) ?? []);
  }

  private async setRoots(): Promise<void> {
    this.session.scanner.change((workspace) => workspace.setRoots(this.roots()));
    if (this.session.capabilities.workspace?.configuration) await this.pullSettings();
  }

  private async pullSettings(): Promise<void> {
    const scopes = [undefined, ...this.uris.filter(pathOf)];
    try {
      const items = scopes.map((scopeUri) => ({ scopeUri, section: SECTION }));
      const sections = await this.session.connection.workspace.getConfiguration(items);
      scopes.forEach((uri, index) => this.setSettings(sections[index], uri && pathOf(uri)));
    } catch (error) {
      this.warn(error);
    }
  }

  private setSettings(section: Record<string, unknown> | null | undefined, root?: string): void {
    const { codeLens, cache, ...settings } = section ?? {};
    if (root === undefined) this.usesCache = cache !== false;
    const shown = codeLens !== false;
    const toggled = shown !== (this.lenses.get(root ?? '') ?? true);
    this.lenses.set(root ?? '', shown);
    if (toggled) this.lensesToggled.fire();
    this.session.scanner.change((workspace) => workspace.setEditorSettings(settings, root));
  }

  private readonly warn = (error: unknown): void => {
    this.session.connection.console.warn(`The editor refused a request: ${error}`);
  };
}
