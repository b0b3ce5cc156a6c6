import type { Notice } from '../engine/model/progress';
import type { Source } from '../engine/project/snapshot';

/** An editor marks syntax errors itself. Here nothing else would explain why a damaged file has no findings. */
export function syntaxNotices(source: Source): Notice[] {
  const error = source.syntaxError;
  if (!error) return [];
  const message = `Findings may be missing, because of a syntax error: ${error.message}`;
  return [{ severity: 'warning', file: source.fileName, ...source.placeOf(error.offset), message }];
}
