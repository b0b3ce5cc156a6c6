import type { Subject } from '../subject';
import { BROWSER } from './browser';
import { BUILT_INS } from './built-ins';
import { BUN } from './bun';
import { CLOCK } from './clock';
import { COLLECTIONS } from './collections';
import { CONSOLE } from './console';
import { DENO } from './deno';
import { MODULE_LOADERS } from './module-loaders';
import { NETWORK } from './network';
import { NODE } from './node';
import { RANDOMNESS } from './randomness';
import { REFLECTION } from './reflection';
import { STORAGE } from './storage';
import { TIMERS } from './timers';
import { WORKERS } from './workers';
import { PLATFORM_INJECTION } from './injection';

export const PLATFORM: readonly Subject[] = [
  BROWSER,
  BUILT_INS,
  BUN,
  CLOCK,
  COLLECTIONS,
  CONSOLE,
  DENO,
  MODULE_LOADERS,
  NETWORK,
  NODE,
  RANDOMNESS,
  REFLECTION,
  STORAGE,
  TIMERS,
  WORKERS,
  PLATFORM_INJECTION,
];
