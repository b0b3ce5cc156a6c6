import {
  AWAITABLE_MAKERS,
  BIG_INTEGER_SAMPLE,
  DATA_TYPES,
  FREEZERS,
  KEY_MAKERS,
  RECEIVER_SETTERS,
  SAMPLES,
} from '../built-in-types';

export function isDataType(name: string): boolean {
  return DATA_TYPES.includes(name);
}

/** A simple value of the type, as source text. */
export function sampleOfType(name: string): string | undefined {
  return SAMPLES.get(name);
}

export function bigIntegerSample(): string {
  return BIG_INTEGER_SAMPLE;
}

/** The function that makes a value of this type from the value that awaiting it gives. */
export function awaitableMakerOf(name: string): string | undefined {
  return AWAITABLE_MAKERS.get(name);
}

export function setsReceiver(method: string): boolean {
  return RECEIVER_SETTERS.includes(method);
}

/** Whether the expression starts by freezing a value. */
export function startsWithFreezing(text: string): boolean {
  return FREEZERS.some((name) => text.startsWith(`${name}(`));
}

/** Whether the expression starts by asking for a key that is the same everywhere. */
export function startsWithSharedKey(text: string): boolean {
  return KEY_MAKERS.some((name) => text.startsWith(`${name}(`));
}
