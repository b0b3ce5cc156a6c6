const HASHED_LENGTH = 100;
const BASE = 37n;
const END_OF_FILE = '\uffff';

/**
 * The `primaryLocationLineHash` by which GitHub knows an alert again, for lines counted from 1. Its upload action works
 * the same value out, and warns of any other. A line is known by the 100 characters from its start, without spaces and
 * tabs, and by how many lines up to it have the same.
 */
export function lineHashesOf(text: string): (line: number) => string {
  const dense = text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '') + END_OF_FILE;
  const starts = [0, ...[...dense.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const stretches = starts.map((start) => dense.slice(start, start + HASHED_LENGTH));
  return (line) => {
    const stretch = stretches[line - 1] ?? '';
    const occurrence = stretches.slice(0, line).filter((each) => each === stretch).length;
    return `${hashOf(stretch.padEnd(HASHED_LENGTH, '\0'))}:${occurrence}`;
  };
}

function hashOf(text: string): string {
  const units = text.split('').map((unit) => BigInt(unit.charCodeAt(0)));
  return units.reduce((hash, unit) => BigInt.asUintN(64, hash * BASE + unit), 0n).toString(16);
}
