import type { Subject } from '../subject';

export const PLATFORM: readonly Subject[] = [];
