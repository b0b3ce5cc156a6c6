import type { Subject } from '../subject';
import { BABEL_MODULE_RESOLVER } from './babel';
import { MODULE_ALIAS } from './module-alias';
import { ROLLUP } from './rollup';
import { VITE } from './vite';
import { VUE_CLI } from './vue-cli';
import { WEBPACK } from './webpack';

export const BUNDLERS: readonly Subject[] = [BABEL_MODULE_RESOLVER, MODULE_ALIAS, ROLLUP, VITE, VUE_CLI, WEBPACK];
