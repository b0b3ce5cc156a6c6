import type { TechniqueDefinition } from '../plan';
import { constructor, constructorRequired } from './constructor';
import { hoist } from './hoist';
import { parameter, parameterRequired } from './parameter';
import { property } from './property';
import { staticSeam } from './static-seam';
import { wireToRoot } from './wire-to-root';

/** In order of preference. */
export const DEFINITIONS: readonly TechniqueDefinition[] = [
  constructor,
  property,
  parameter,
  staticSeam,
  constructorRequired,
  parameterRequired,
  hoist,
  wireToRoot,
];
