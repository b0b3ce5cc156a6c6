import type { Subject } from '../subject';
import { COLLECTIONS } from './collections';
import { EVENTS } from './events';
import { OBJECT_HELPERS } from './object-helpers';
import { OBJECTS } from './objects';
import { PROMISES } from './promises';
import { SERIALISING } from './serialising';

export const LANGUAGE: readonly Subject[] = [COLLECTIONS, EVENTS, OBJECT_HELPERS, OBJECTS, PROMISES, SERIALISING];
