import * as vscode from 'vscode';
import { causeOf } from '../engine/model/failures';
import { plainMessage } from '../protocol/wording';

type NotificationType = 'information' | 'warning' | 'error';

/** Shows a notification, and runs the button that is pressed. It may stay unanswered for ever. */
export async function ask(
  level: NotificationType,
  text: string,
  buttons: Record<string, () => unknown> = {},
): Promise<void> {
  const { showInformationMessage, showWarningMessage, showErrorMessage } = vscode.window;
  const show = { information: showInformationMessage, warning: showWarningMessage, error: showErrorMessage }[level];
  const pressed = await show(`Unglobal: ${plainMessage(text)}`, ...Object.keys(buttons));
  if (pressed) await buttons[pressed]?.();
}

/** Without a button, the editor would show only the first line of the text. */
export function tell(level: NotificationType, text: string): void {
  void ask(level, text, { OK: () => undefined });
}

/** A cancelled command ends quietly, and a failed one says why. */
export function registerCommand<Args extends unknown[]>(
  id: string,
  run: (...args: Args) => Promise<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: Args) => {
    try {
      await run(...args);
    } catch (error) {
      if (error instanceof vscode.CancellationError) return;
      const showLog = (): unknown => vscode.commands.executeCommand('unglobal.showLog');
      void ask('error', causeOf(error), { 'Show Log': showLog });
    }
  });
}

export function whileAnalysing<T>(answer: Promise<T>): Thenable<T> {
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Analysing' }, () => answer);
}
