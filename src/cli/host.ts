import type nodeFs from 'node:fs';
import type { ScanCache } from '../engine/cache/cache-folder';
import type { FileSystem } from '../engine/project/files/file-system';

export type WritableDisk = Pick<
  typeof nodeFs,
  'accessSync' | 'chmodSync' | 'chownSync' | 'mkdirSync' | 'renameSync' | 'rmSync' | 'statSync' | 'writeFileSync'
>;

/** All that help and errors of usage need. */
export interface Output {
  readonly version: string;
  out(text: string): void;
  error(text: string): void;
}

/** Everything outside the process that the command line touches. */
export interface Host extends Output {
  readonly workingFolder: string;
  /** Folders that hold unrelated projects, such as the home folder. The search for a project stops below them. */
  readonly sharedFolders: readonly string[];
  /** Whether a person is watching standard error. */
  readonly terminal: boolean;
  readonly fileSystem: FileSystem;
  readonly disk: WritableDisk;
  readonly cache?: ScanCache;
}

export const EXIT = { done: 0, refused: 1, couldNotRun: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Ends the run with a message for the user, and no stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: ExitCode = EXIT.couldNotRun,
  ) {
    super(message);
  }
}
