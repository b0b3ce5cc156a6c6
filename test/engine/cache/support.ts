import { decodeRecord, encodeRecord } from '../../../src/engine/cache/encoding';
import type { ScanRecord } from '../../../src/engine/cache/records';
import { Engine } from '../../../src/engine/engine';
import { finish } from '../../../src/engine/model/progress';
import type { Workspace } from '../../../src/engine/project/workspace';

/** The engine's record, after its way to the disk and back. */
export function saved(engine: Engine) {
  const lines = [...encodeRecord(finish(engine.record()), 'key')];
  return decodeRecord(Buffer.from(lines.join('')), 'key')!;
}

/** A scan in a new process, as it were. */
export function restarted(workspace: Workspace, record?: ScanRecord) {
  const engine = new Engine(workspace, { record });
  finish(engine.scan());
  return engine;
}

/** All that a report shows of these files, or of all. */
export function reportOf(engine: Engine, files = engine.workspace.snapshot().sources.map(({ fileName }) => fileName)) {
  const analysis = engine.analysis();
  const perFile = files.map((file) => ({
    file,
    role: engine.workspace.snapshot().roleOf(file),
    syntaxError: engine.workspace.snapshot().source(file)?.syntaxError,
    findings: analysis.findingsIn(file),
    advice: analysis.adviceIn(file),
  }));
  return { perFile, notices: engine.notices() };
}
