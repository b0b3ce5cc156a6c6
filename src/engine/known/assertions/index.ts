import type { Subject } from '../subject';

export const ASSERTIONS: readonly Subject[] = [];
