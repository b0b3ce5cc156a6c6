import { setImmediate, setTimeout } from 'node:timers/promises';

export interface Clock {
  now(): number;
  /** Lets waiting messages be handled. */
  pause(): Promise<void>;
  sleep(milliseconds: number): Promise<void>;
}

export function systemClock(
  now = () => performance.now(),
  turn = () => setImmediate<void>(),
  sleep = (milliseconds: number) => setTimeout<void>(milliseconds, undefined, { ref: false }),
): Clock {
  // The connection takes one turn of the event loop to read a message, and another to dispatch it.
  return { now, sleep, pause: () => turn().then(turn) };
}
