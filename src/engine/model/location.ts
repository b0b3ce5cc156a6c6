/** Offsets in UTF-16 units of the decoded text, without a byte-order mark. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Inside the engine a file is an absolute path with forward slashes. Lines and columns start at 1. */
export interface Span extends Range {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Position {
  readonly file: string;
  readonly offset: number;
}
