import type { Subject } from '../subject';

export const CONTAINERS: readonly Subject[] = [];
