import type { Subject } from '../subject';
import { BROWSER } from './browser';
import { BROWSER_EXTENSIONS } from './browser-extensions';
import { BUILT_INS } from './built-ins';
import { BUN } from './bun';
import { CLOCK } from './clock';
import { COLLECTIONS } from './collections';
import { CONSOLE } from './console';
import { DENO } from './deno';
import { EDITORS } from './editors';
import { IN_TESTS } from './in-tests';
import { PLATFORM_INJECTION } from './injection';
import { MOBILE } from './mobile';
import { MODULE_LOADERS } from './module-loaders';
import { NETWORK } from './network';
import { NODE } from './node';
import { RANDOMNESS } from './randomness';
import { REFLECTION } from './reflection';
import { REQUEST_HOSTS } from './request-hosts';
import { STORAGE } from './storage';
import { TIMERS } from './timers';
import { WORKERS } from './workers';

export const PLATFORM: readonly Subject[] = [
  BROWSER,
  BROWSER_EXTENSIONS,
  BUILT_INS,
  BUN,
  CLOCK,
  COLLECTIONS,
  CONSOLE,
  DENO,
  EDITORS,
  IN_TESTS,
  MOBILE,
  MODULE_LOADERS,
  NETWORK,
  NODE,
  RANDOMNESS,
  REFLECTION,
  REQUEST_HOSTS,
  STORAGE,
  TIMERS,
  WORKERS,
  PLATFORM_INJECTION,
];
