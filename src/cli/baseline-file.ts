import { compare, type Comparison } from '../engine/baseline/entries';
import { BaselineError, parseBaseline, type Baseline } from '../engine/baseline/format';
import { decode } from '../engine/project/files/encoding';
import { parentOf, resolvePath } from '../engine/project/files/paths';
import { diskPath } from './disk-path';
import { Failure, type Host } from './host';
import type { Session } from './session';

export function readBaseline(path: string, host: Host): Baseline {
  const { workingFolder, fileSystem } = host;
  const file = resolvePath(workingFolder, path);
  if (fileSystem.kindOf(file) !== 'file')
    throw new Failure(`The baseline ${path} is not a file. Create it with --write-baseline ${path}.`);
  try {
    return parseBaseline(decode(fileSystem.read(file)).text, diskPath(parentOf(file), host), path);
  } catch (error) {
    const { message } = error as Error;
    throw new Failure(error instanceof BaselineError ? message : `The baseline ${path} cannot be read: ${message}`);
  }
}

export function compareUnderTarget(baseline: Baseline, session: Session): Comparison {
  const entries = baseline.entries.filter(({ file }) => session.covers(file));
  return compare(session.findings, entries, baseline, session.snapshot);
}
