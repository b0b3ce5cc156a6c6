import type { Subject } from '../subject';

export const LANGUAGE: readonly Subject[] = [];
