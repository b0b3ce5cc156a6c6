import type { Subject } from '../subject';

export const FRAMEWORKS: readonly Subject[] = [];
