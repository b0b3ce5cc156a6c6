export interface Progress {
  readonly phase: string;
  readonly done: number;
  readonly total: number;
}

/** Long work, cut into short steps. The caller may serve other requests between steps, and cancels by stopping. */
export type Steps<Result> = Generator<Progress, Result, void>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Something the user must be told about the input: a broken config, a skipped file, a failed analysis. */
export interface Notice {
  readonly severity: 'error' | 'warning' | 'information';
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  /** The file or folder could not be analysed, so a lack of findings there means nothing. */
  readonly unanalysed?: true;
}
