import type { AnyDefinition } from '../plan';
import { constructor, constructorRequired } from './constructor';
import { withContainerIdiom } from './container';
import { context } from './context';
import { dependencies } from './dependencies';
import { eliminate } from './eliminate';
import { extractInterface } from './extract-interface';
import { handlerFactory } from './handler-factory';
import { hoist } from './hoist';
import { parameter, parameterRequired } from './parameter';
import { property } from './property';
import { resetHook } from './reset-hook';
import { retireSingleton } from './retire-singleton';
import { staticSeam } from './static-seam';
import { testScaffold } from './test-scaffold';
import { toInstance } from './to-instance';
import { underTest } from './under-test';
import { wireToRoot } from './wire-to-root';

/** In order of preference. */
export const DEFINITIONS: readonly AnyDefinition[] = [
  withContainerIdiom(constructor),
  withContainerIdiom(property),
  parameter,
  context,
  dependencies,
  handlerFactory,
  staticSeam,
  constructorRequired,
  parameterRequired,
  hoist,
  wireToRoot,
  extractInterface,
  toInstance,
  retireSingleton,
  eliminate,
  resetHook,
  underTest,
  testScaffold,
];
