import { setImmediate, setTimeout } from 'node:timers/promises';

export interface Clock {
  now(): number;
  /** Lets waiting messages be handled. */
  pause(): Promise<void>;
  sleep(milliseconds: number): Promise<void>;
}

export function systemClock(
  now = () => performance.now(),
  pause = () => setImmediate<void>(),
  sleep = (milliseconds: number) => setTimeout<void>(milliseconds, undefined, { ref: false }),
): Clock {
  return { now, pause, sleep };
}
