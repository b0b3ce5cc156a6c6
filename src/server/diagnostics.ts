import { type Diagnostic, DiagnosticSeverity, Range, uinteger } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import type { Advice, Finding } from '../engine/model/findings';
import type { Notice, Steps } from '../engine/model/progress';
import type { Snapshot } from '../engine/project/snapshot';
import { NoticeBoard } from './notice-board';
import type { ServerSession } from './session';

const SOURCE = 'unglobal';
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function findingDiagnostic(session: ServerSession, snapshot: Snapshot, finding: Finding): Diagnostic {
  return {
    ...adviceDiagnostic(session, snapshot, finding),
    severity: SEVERITIES[finding.severity],
    relatedInformation: finding.related.map((related) => ({
      location: session.documents.locationOf(snapshot, related),
      message: related.message,
    })),
  };
}

function adviceDiagnostic(session: ServerSession, snapshot: Snapshot, mark: Advice | Finding): Diagnostic {
  return {
    range: session.documents.locationOf(snapshot, mark).range,
    severity: DiagnosticSeverity.Hint,
    source: SOURCE,
    code: mark.kind,
    codeDescription: { href: `${session.findingsPage}#${mark.kind}` },
    message: mark.message,
  };
}

function noticeDiagnostic({ line = 1, column = 1, severity, message }: Notice): Diagnostic {
  // A client takes a column past the end of the line for the end of the line.
  const range = Range.create(line - 1, column - 1, line - 1, uinteger.MAX_VALUE);
  return { range, severity: SEVERITIES[severity], source: SOURCE, message };
}

/** Publishes findings and advice for open files, and notices for any file. */
export class Diagnostics {
  /** Closed files get their findings too. */
  wholeWorkspace = false;
  private readonly published = new Map<string, { uri: string; content: string }>();
  private readonly board: NoticeBoard;

  constructor(private readonly session: ServerSession) {
    this.board = new NoticeBoard(session);
  }

  refresh(): void {
    void this.session.scanner.inBackground((engine) => this.publishAll(engine));
  }

  publishFile(engine: Engine, file: string): void {
    this.publish(file, this.diagnose(engine, file, engine.notices()));
  }

  private *publishAll(engine: Engine): Steps<void> {
    const { roots, sources } = engine.workspace.snapshot();
    const closed = this.wholeWorkspace ? sources.map((source) => source.fileName) : [];
    const files = new Set([...this.session.documents.openFiles(), ...this.published.keys(), ...closed]);
    const known = engine.notices();
    let done = 0;
    for (const file of files) {
      this.publish(file, this.diagnose(engine, file, known));
      yield { phase: 'Publishing', done: ++done, total: files.size };
    }
    // Read again, because a file whose analysis has just thrown adds one.
    const notices = engine.notices();
    // A notice about the editor's settings names a folder, which a diagnostic could not open.
    const noticed = new Set(notices.map(({ file }) => file).filter((file) => !roots.includes(file)));
    for (const file of noticed) this.publish(file, this.diagnose(engine, file, notices));
    this.board.announce(notices, roots);
  }

  private diagnose(engine: Engine, file: string, allNotices: readonly Notice[]): Diagnostic[] {
    const snapshot = engine.workspace.snapshot();
    const shown =
      snapshot.source(file) && (this.wholeWorkspace || this.session.documents.versionOf(file) !== undefined);
    const findings = shown ? engine.analysis().findingsIn(file) : [];
    const advice = shown ? engine.analysis().adviceIn(file) : [];
    const notices = allNotices.filter((notice) => notice.file === file);
    return [
      ...notices.map(noticeDiagnostic),
      ...findings.map((finding) => findingDiagnostic(this.session, snapshot, finding)),
      ...advice.map((hint) => adviceDiagnostic(this.session, snapshot, hint)),
    ];
  }

  private publish(file: string, diagnostics: Diagnostic[]): void {
    const { connection, documents } = this.session;
    const version = documents.versionOf(file);
    const last = this.published.get(file);
    const uri = version === undefined && last ? last.uri : documents.uriOf(file);
    const content = JSON.stringify([version, diagnostics]);
    const blank = version === undefined && diagnostics.length === 0;
    if (blank ? !last : last?.content === content) return;
    if (blank) this.published.delete(file);
    else this.published.set(file, { uri, content });
    void connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
