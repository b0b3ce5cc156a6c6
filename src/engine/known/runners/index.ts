import type { Subject } from '../subject';
import { cypress } from './cypress';
import { jest } from './jest';
import { mocha } from './mocha';
import { nodeTest } from './node-test';
import { playwright } from './playwright';
import { tsd } from './tsd';
import { vitest } from './vitest';

/** Where a project has several, a new test is written for the first. */
export const RUNNERS: readonly Subject[] = [vitest, jest, mocha, nodeTest, cypress, playwright, tsd];
