import { createHash } from 'node:crypto';
import type { FileRecord, ScanRecord } from './records';

/**
 * Lines of JSON: one for the workspace, then one for each file, so that no huge string is needed. The last line is a
 * checksum of them and of the key, which makes a record useless under any other key.
 */
export function* encodeRecord({ files, ...workspace }: ScanRecord, key: string): Generator<string> {
  const checksum = createHash('sha256').update(key);
  for (const part of [workspace, ...files]) {
    const line = `${JSON.stringify(part)}\n`;
    checksum.update(line);
    yield line;
  }
  yield checksum.digest('hex');
}

/** Undefined unless the bytes are just what `encodeRecord` made under this key. */
export function decodeRecord(bytes: Buffer, key: string): ScanRecord | undefined {
  const end = bytes.lastIndexOf('\n') + 1;
  const checksum = createHash('sha256').update(key).update(bytes.subarray(0, end)).digest('hex');
  if (bytes.toString('latin1', end) !== checksum) return undefined;
  const parts: unknown[] = [];
  for (let start = 0; start < end;) {
    const lineEnd = bytes.indexOf('\n', start);
    parts.push(JSON.parse(bytes.toString('utf8', start, lineEnd)));
    start = lineEnd + 1;
  }
  const [workspace, ...files] = parts as [Omit<ScanRecord, 'files'>, ...FileRecord[]];
  return { ...workspace, files };
}
