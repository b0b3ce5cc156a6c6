import * as vscode from 'vscode';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileChange, EditPlan } from '../protocol/actions';
import { count, wrap } from '../protocol/wording';
import { ask, tell } from './messages';

const SCHEME = 'unglobal-preview';
const TAB_PREFIX = 'Unglobal: ';
const MOST_NOTES = 2;
/** The page has half of the editor, like any new file in a diff. */
const NOTE_WIDTH = 48;

/**
 * Shows a plan as one diff, to take or leave. The editor's own Refactor Preview lets a user untick single edits, and
 * what is left of a plan has not been compiled.
 */
export class Preview {
  private readonly texts = new Map<string, string>();
  private decide?: (accepted: boolean) => void;
  private shown = 0;

  constructor(subscriptions: vscode.Disposable[]) {
    subscriptions.push(
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: (uri) => this.texts.get(uri.toString()),
      }),
      vscode.commands.registerCommand('unglobal.applyPreview', () => this.decide?.(true)),
      vscode.commands.registerCommand('unglobal.discardPreview', () => this.decide?.(false)),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        if (closed.some(isPreview) && previewTabs().length === 0) this.decide?.(false);
      }),
    );
  }

  async accepts(plan: EditPlan, moreButtons: Record<string, () => unknown>): Promise<boolean> {
    this.decide?.(false);
    await this.close();
    const id = ++this.shown;
    let decide!: (accepted: boolean) => void;
    const decision = new Promise<boolean>((resolve) => (decide = resolve));
    this.decide = decide;

    const files = [...notesPage(plan), ...plan.changes].map((change) => this.sides(change, id));
    await vscode.commands.executeCommand('setContext', 'unglobal.previewing', true);
    const opened = vscode.commands.executeCommand('vscode.changes', TAB_PREFIX + plan.title, files);
    // A notification cannot be withdrawn, so its button may outlive the preview.
    const apply = (): void => (this.decide === decide ? decide(true) : tell('information', 'That preview is closed.'));
    void ask('information', question(plan), { Apply: apply, Discard: () => decide(false), ...moreButtons });
    await opened;
    // Otherwise the next file that is opened takes the tab's place, which would discard the edit.
    await vscode.commands.executeCommand('workbench.action.keepEditor');

    const accepted = await decision;
    if (this.decide === decide) await this.close();
    return accepted;
  }

  private sides({ uri, before, edits }: FileChange, id: number): (vscode.Uri | undefined)[] {
    const file = vscode.Uri.parse(uri);
    const side = (name: string, text: string): vscode.Uri => {
      const copy = file.with({ scheme: SCHEME, query: `${name}-${id}` });
      this.texts.set(copy.toString(), text);
      return copy;
    };
    const after = TextDocument.applyEdits(TextDocument.create(uri, '', 0, before ?? ''), [...edits]);
    return [file, before === undefined ? undefined : side('before', before), side('after', after)];
  }

  private async close(): Promise<void> {
    this.decide = undefined;
    await vscode.commands.executeCommand('setContext', 'unglobal.previewing', false);
    await vscode.window.tabGroups.close(previewTabs());
    this.texts.clear();
  }
}

// The stable API gives the tab of a multi-file diff no input to recognise it by.
function isPreview(tab: vscode.Tab): boolean {
  return tab.label.startsWith(TAB_PREFIX) && !(tab.input instanceof vscode.TabInputWebview);
}

function previewTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter(isPreview);
}

/** Notes that are too many for a notification lead the diff, as a file that is never written. */
function notesPage({ notes }: EditPlan): FileChange[] {
  if (notes.length <= MOST_NOTES) return [];
  const start = { line: 0, character: 0 };
  const newText = notes.map((note) => `${wrap(note, NOTE_WIDTH).join('\n  ')}\n`).join('');
  return [{ uri: `${SCHEME}:/Notes`, edits: [{ range: { start, end: start }, newText }] }];
}

function question({ title, changes, skipped, notes }: EditPlan): string {
  const more =
    notes.length > MOST_NOTES ? [`The preview starts with ${count(notes.length - MOST_NOTES, 'more note')}.`] : [];
  const skips = skipped.length > 0 ? ` and skips ${count(skipped.length, 'access', 'accesses')}` : '';
  return [
    `${title}?`,
    `This changes ${count(changes.length, 'file')}${skips}.`,
    ...notes.slice(0, MOST_NOTES),
    ...more,
  ].join(' ');
}
