import type { Subject } from '../subject';

export const LIBRARIES: readonly Subject[] = [];
