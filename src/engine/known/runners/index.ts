import type { Subject } from '../subject';

export const RUNNERS: readonly Subject[] = [];
