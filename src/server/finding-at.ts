import type { Analysis } from '../engine/detect/analysis';
import type { Finding } from '../engine/model/findings';
import type { Position } from '../engine/model/location';

/** The innermost finding at the position, or else the first one before `end`. */
export function findingAt(analysis: Analysis, { file, offset }: Position, end = offset): Finding | undefined {
  const touched = analysis.findingsIn(file).filter((finding) => finding.start <= end && offset <= finding.end);
  return touched.findLast((finding) => finding.start <= offset) ?? touched[0];
}
