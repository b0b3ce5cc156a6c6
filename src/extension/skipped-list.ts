import * as vscode from 'vscode';
import type { EditPlan, Skipped } from '../protocol/actions';
import { wrap } from '../protocol/wording';
import { relativePath } from './places';

const SCHEME = 'unglobal-skipped';
const WIDTH = 46;

/** A read-only page of what the last plan left out and why, with links to the code. */
export class SkippedList {
  private readonly uri = vscode.Uri.from({ scheme: SCHEME, path: '/Skipped' });
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private lines: string[] = [];
  private links: vscode.DocumentLink[] = [];

  constructor(subscriptions: vscode.Disposable[]) {
    subscriptions.push(
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.changed.event,
        provideTextDocumentContent: () => this.lines.join('\n'),
      }),
      vscode.languages.registerDocumentLinkProvider({ scheme: SCHEME }, { provideDocumentLinks: () => this.links }),
      vscode.commands.registerCommand('unglobal.showSkipped', () => this.show()),
    );
  }

  set({ skipped }: EditPlan): void {
    this.lines = ['Skipped accesses, at their lines after the edit:'];
    this.links = [];
    skipped.forEach((access) => this.add(access));
    this.changed.fire(this.uri);
    void vscode.commands.executeCommand('setContext', 'unglobal.hasSkipped', skipped.length > 0);
  }

  async show(): Promise<void> {
    await vscode.window.showTextDocument(this.uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  private add({ consumer, reason, location }: Skipped): void {
    const { line, character } = location.range.start;
    const place = `${relativePath(location.uri)}:${line + 1}`;
    const target = vscode.Uri.parse(location.uri).with({ fragment: `L${line + 1},${character + 1}` });
    const row = this.lines.length + 1;
    this.links.push(new vscode.DocumentLink(new vscode.Range(row, 0, row, place.length), target));
    this.lines.push('', `${place}  ${consumer}`, ...wrap(reason, WIDTH).map((part) => `  ${part}`));
  }
}
