/** Why an action is not offered here. Guards throw it, and `attempt` catches it. */
export class Refused extends Error {
  constructor(
    /** The obstacle in this code, as a sentence. */
    readonly reason: string,
    /** What works at this place instead, as a sentence. */
    readonly nextStep?: string,
  ) {
    super(nextStep ? `${reason} ${nextStep}` : reason);
  }
}

export function refuse(reason: string, nextStep?: string): never {
  throw new Refused(reason, nextStep);
}

/** The result of `work`, or its refusal. */
export function attempt<T>(work: () => T): T | Refused {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused) return error;
    throw error;
  }
}
