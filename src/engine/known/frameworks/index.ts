import type { Subject } from '../subject';
import { ANGULAR } from './angular';
import { BROWSER_DRIVERS } from './browser-drivers';
import { CUSTOM_ELEMENTS } from './custom-elements';
import { EXPRESS } from './express';
import { FASTIFY } from './fastify';
import { KOA } from './koa';
import { MODULE_LOADING } from './module-loading';
import { NEST } from './nest';
import { NEXT } from './next';
import { NUXT } from './nuxt';
import { OBSERVABLE_STATE } from './observable-state';
import { ORM_ROWS } from './orm-rows';
import { REACT } from './react';
import { REMIX } from './remix';
import { SERVERLESS } from './serverless';
import { SVELTE } from './svelte';
import { SVELTEKIT } from './sveltekit';
import { VUE } from './vue';

export const FRAMEWORKS: readonly Subject[] = [
  ANGULAR,
  BROWSER_DRIVERS,
  CUSTOM_ELEMENTS,
  EXPRESS,
  FASTIFY,
  KOA,
  MODULE_LOADING,
  NEST,
  NEXT,
  NUXT,
  OBSERVABLE_STATE,
  ORM_ROWS,
  REACT,
  REMIX,
  SERVERLESS,
  SVELTE,
  SVELTEKIT,
  VUE,
];
