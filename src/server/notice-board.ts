import type { Notice } from '../engine/model/progress';
import { innermost, nameOf, parentOf, relativePath } from '../engine/project/files/paths';
import { plainMessage } from '../protocol/wording';
import type { ServerSession } from './session';

/** Logs each notice when it first appears. An error, or one that has no diagnostic, also gets a message. */
export class NoticeBoard {
  private announced = new Set<string>();

  constructor(private readonly session: ServerSession) {}

  announce(notices: readonly Notice[], roots: readonly string[]): void {
    const { connection } = this.session;
    const fresh = notices.filter((notice) => !this.announced.has(describe(notice, notice.file)));
    this.announced = new Set(notices.map((notice) => describe(notice, notice.file)));
    for (const notice of fresh) connection.console.warn(describe(notice, notice.file));
    const urgent = fresh.find(({ severity, file }) => severity === 'error' || roots.includes(file));
    if (urgent) this.show(urgent, roots).catch((error) => connection.console.warn(`No message was shown: ${error}`));
  }

  private async show(notice: Notice, roots: readonly string[]): Promise<void> {
    const { connection, documents, capabilities } = this.session;
    const { file, line = 1, column = 1 } = notice;
    const root = innermost(roots, file) ?? parentOf(file);
    const name = root === file ? nameOf(file) : relativePath(roots.length > 1 ? parentOf(root) : root, file);
    const canOpen = root !== file && capabilities.window?.showDocument?.support === true;
    const text = `Unglobal: ${plainMessage(describe(notice, name))}`;
    const pressed = await connection.window.showWarningMessage(text, { title: canOpen ? 'Open File' : 'OK' });
    if (!pressed || !canOpen) return;
    const start = { line: line - 1, character: column - 1 };
    await connection.window.showDocument({
      uri: documents.uriOf(file),
      takeFocus: true,
      selection: { start, end: start },
    });
  }
}

function describe({ line, message }: Notice, name: string): string {
  return `${name}${line ? `:${line}` : ''}: ${message}`;
}
