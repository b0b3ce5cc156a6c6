import * as vscode from 'vscode';
import { type FileChange, type Outcome, type EditPlan, STALE } from '../protocol/actions';
import { count } from '../protocol/wording';
import { ask, tell } from './messages';
import { relativePath, reveal, toPosition, toRange } from './places';
import { Preview } from './preview';
import type { LanguageServer } from './language-server';
import { SkippedList } from './skipped-list';

const HINT_MS = 8000;
const NON_ASCII = /\P{ASCII}/u;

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

  /** Opening a file shows the server how the editor decodes it, which can be worth another request. */
  async obtain(request: () => Promise<Outcome>): Promise<Outcome> {
    let outcome = await request();
    if ('refusal' in outcome && outcome.mayWorkWhenOpen?.length) {
      await Promise.all(outcome.mayWorkWhenOpen.map(openDocument));
      outcome = await request();
    }
    const unsaved = unsavedSettings(outcome);
    if (unsaved) return { refusal: `${relativePath(unsaved)} has unsaved changes. Save it, and try again.` };
    if ('refusal' in outcome || (await this.holdsWhenOpen(outcome))) return outcome;
    outcome = await request();
    return 'refusal' in outcome || (await this.holdsWhenOpen(outcome)) ? outcome : { refusal: STALE };
  }

  async carryOut(plan: Outcome): Promise<void> {
    if ('refusal' in plan) return tell('warning', plan.refusal);
    this.skipped.set(plan);
    if (plan.changes.length === 0) return this.report('Nothing could be injected safely.', plan);
    if (plan.caveats.length > 0 && !(await confirm(plan))) return;
    if (plan.preview && !(await this.preview.accepts(plan, this.skippedButton(plan)))) return;
    // The user may have taken minutes to answer.
    if (!(await this.isCurrent(plan, plan.changes, { readDisk: true }))) return tell('warning', STALE);
    if (await vscode.workspace.applyEdit(workspaceEdit(plan), { isRefactoring: true })) await this.followUp(plan);
    else tell('warning', 'The editor did not apply the edit. A file may be read-only, or may just have changed.');
  }

  async followUp(plan: EditPlan): Promise<void> {
    if (plan.changesSettings) return this.saveSettings(plan);
    const shown = plan.opens ?? plan.changes.find(({ before }) => before === undefined)?.uri;
    if (plan.rename && !plan.opens) {
      const editor = await reveal(plan.rename.uri);
      const position = toPosition(plan.rename.position);
      editor.selection = new vscode.Selection(position, position);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      vscode.window.setStatusBarMessage('$(edit) Rename Symbol (F2) changes the new name', HINT_MS);
    } else if (shown) {
      await reveal(shown);
    }
    // A preview has shown its notes already.
    const notes = plan.preview ? [] : plan.notes;
    if (notes.length + plan.skipped.length > 0) this.report([`${plan.title}: done.`, ...notes].join(' '), plan);
  }

  private async saveSettings({ title, changes }: EditPlan): Promise<void> {
    for (const { uri } of changes) {
      const document = await openDocument(uri);
      if (document?.isDirty && !(await document.save()))
        return tell('warning', `${relativePath(uri)} could not be saved.`);
    }
    await this.server.send('unglobal/revision', { readDisk: true });
    void ask('information', `${title}: done.`, { 'Open File': () => changes[0] && reveal(changes[0].uri) });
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

  /** A preview may be discarded, so those of its files that read alike in every encoding stay closed until then. */
  private holdsWhenOpen(plan: EditPlan): Promise<boolean> {
    const changes = plan.changes.filter(({ before = '' }) => !plan.preview || NON_ASCII.test(before));
    return this.isCurrent(plan, changes, { readDisk: false });
  }

  private async isCurrent(
    plan: EditPlan,
    changes: readonly FileChange[],
    look: { readDisk: boolean },
  ): Promise<boolean> {
    const checks = await Promise.all(changes.map(expectation));
    if ((await this.server.send('unglobal/revision', look)) !== plan.revision) return false;
    return checks.every((holds) => holds());
  }
}

/** Opens the file, and returns a check that can be made at the last moment, without waiting. */
async function expectation({ uri, before }: FileChange): Promise<() => boolean> {
  if (before === undefined) {
    const existing = await vscode.workspace.fs.stat(vscode.Uri.parse(uri)).then(undefined, () => undefined);
    return () => !existing;
  }
  const document = await openDocument(uri);
  // The editor gives all lines of a document the same ending.
  const lines = (text: string): string => text.replace(/\r\n?/g, '\n');
  return () => document !== undefined && lines(document.getText()) === lines(before);
}

/** The server reads settings from the disk, so its edit would not fit an unsaved text. */
function unsavedSettings(outcome: Outcome): string | undefined {
  if ('refusal' in outcome || !outcome.changesSettings) return undefined;
  const unsaved = vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty).map(({ uri }) => uri.toString());
  return outcome.changes.find(({ uri }) => unsaved.includes(uri))?.uri;
}

/** Undefined if the file is gone, or the editor takes it for binary. */
function openDocument(uri: string): Thenable<vscode.TextDocument | undefined> {
  return vscode.workspace.openTextDocument(vscode.Uri.parse(uri)).then(undefined, () => undefined);
}

async function confirm({ title, caveats }: EditPlan): Promise<boolean> {
  const detail = `This compiles, but it may change what the code does.\n\n${caveats.join('\n\n')}`;
  return (await vscode.window.showWarningMessage(`${title}?`, { modal: true, detail }, 'Continue')) !== undefined;
}
