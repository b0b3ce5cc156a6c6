import type { Subject } from '../subject';
import { CUSTOM_ELEMENTS } from './custom-elements';
import { EXPRESS } from './express';
import { FASTIFY } from './fastify';
import { KOA } from './koa';
import { OBSERVABLE_STATE } from './observable-state';
import { REACT } from './react';
import { SERVERLESS } from './serverless';
import { VUE } from './vue';

export const FRAMEWORKS: readonly Subject[] = [
  CUSTOM_ELEMENTS,
  EXPRESS,
  FASTIFY,
  KOA,
  OBSERVABLE_STATE,
  REACT,
  SERVERLESS,
  VUE,
];
