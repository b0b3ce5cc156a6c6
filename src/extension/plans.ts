import * as vscode from 'vscode';
import { type FileChange, type Outcome, type EditPlan, STALE } from '../protocol/actions';
import { count } from '../protocol/wording';
import { ask, tell } from './messages';
import { reveal, toPosition, toRange } from './places';
import { Preview } from './preview';
import type { LanguageServer } from './language-server';
import { SkippedList } from './skipped-list';

const HINT_MS = 8000;

export function workspaceEdit({ changes }: EditPlan): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const { uri, before, edits } of changes) {
    const file = vscode.Uri.parse(uri);
    if (before === undefined) {
      edit.createFile(file, { contents: Buffer.from(edits.map(({ newText }) => newText).join('')) });
    } else {
      for (const { range, newText } of edits) edit.replace(file, toRange(range), newText);
    }
  }
  return edit;
}

/** Takes a plan from the server to the user's files: never a stale one, and never a risky one unasked. */
export class Plans {
  private readonly preview: Preview;
  private readonly skipped: SkippedList;

  constructor(
    private readonly server: LanguageServer,
    subscriptions: vscode.Disposable[],
  ) {
    this.preview = new Preview(subscriptions);
    this.skipped = new SkippedList(subscriptions);
  }

  async run(request: () => Promise<Outcome>): Promise<void> {
    await this.carryOut(await this.obtain(request));
  }

  /** Opening a file can show the server a text other than the one on disk, which is worth a second request. */
  async obtain(request: () => Promise<Outcome>): Promise<Outcome> {
    for (let attempt = 0; attempt < 2; attempt++) {
      const outcome = await request();
      // A preview may be discarded, so its files, which can be hundreds, stay closed until it is accepted.
      if ('refusal' in outcome || outcome.preview) return outcome;
      await Promise.all(outcome.changes.map(expectation));
      if (await this.isCurrent(outcome)) return outcome;
    }
    return { refusal: STALE };
  }

  async carryOut(plan: Outcome): Promise<void> {
    if ('refusal' in plan) return tell('warning', plan.refusal);
    this.skipped.set(plan);
    if (plan.changes.length === 0) return this.report('Nothing could be injected safely.', plan);
    if (plan.caveats.length > 0 && !(await confirm(plan))) return;
    if (plan.preview && !(await this.preview.accepts(plan, this.skippedButton(plan)))) return;
    if (!(await this.isCurrent(plan))) return tell('warning', STALE);
    if (await vscode.workspace.applyEdit(workspaceEdit(plan), { isRefactoring: true })) await this.followUp(plan);
    else tell('warning', 'The editor did not apply the edit. A file may be read-only, or may just have changed.');
  }

  async followUp(plan: EditPlan): Promise<void> {
    const created = plan.changes.find(({ before }) => before === undefined);
    if (plan.rename) {
      const editor = await reveal(plan.rename.uri);
      const position = toPosition(plan.rename.position);
      editor.selection = new vscode.Selection(position, position);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      vscode.window.setStatusBarMessage('$(edit) Rename Symbol (F2) changes the new name', HINT_MS);
    } else if (created) {
      await reveal(created.uri);
    }
    // A preview has shown its notes already.
    const notes = plan.preview ? [] : plan.notes;
    if (notes.length + plan.skipped.length > 0) this.report([`${plan.title}: done.`, ...notes].join(' '), plan);
  }

  private report(text: string, plan: EditPlan): void {
    const [first, ...others] = plan.skipped;
    if (!first) return tell('information', text);
    const skipped =
      others.length === 0
        ? `Skipped ${first.consumer}: ${first.reason}`
        : `Skipped ${count(plan.skipped.length, 'access', 'accesses')}.`;
    void ask('information', `${text} ${skipped}`, this.skippedButton(plan));
  }

  private skippedButton(plan: EditPlan): Record<string, () => unknown> {
    return plan.skipped.length > 0 ? { 'Show Skipped': () => this.skipped.show() } : {};
  }

  private async isCurrent(plan: EditPlan): Promise<boolean> {
    if ((await this.server.send('unglobal/revision', {})) !== plan.revision) return false;
    const checks = await Promise.all(plan.changes.map(expectation));
    return checks.every((holds) => holds());
  }
}

/** Opens the file, and returns a check that can be made at the last moment, without waiting. */
async function expectation({ uri, before }: FileChange): Promise<() => boolean> {
  const file = vscode.Uri.parse(uri);
  const absent = (): undefined => undefined;
  if (before === undefined) {
    const existing = await vscode.workspace.fs.stat(file).then(undefined, absent);
    return () => !existing;
  }
  const document = await vscode.workspace.openTextDocument(file).then(undefined, absent);
  // The editor gives all lines of a document the same ending.
  const lines = (text: string): string => text.replace(/\r\n?/g, '\n');
  return () => document !== undefined && lines(document.getText()) === lines(before);
}

async function confirm({ title, caveats }: EditPlan): Promise<boolean> {
  const detail = `This compiles, but it may change what the code does.\n\n${caveats.join('\n\n')}`;
  return (await vscode.window.showWarningMessage(`${title}?`, { modal: true, detail }, 'Continue')) !== undefined;
}
