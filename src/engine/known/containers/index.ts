import type { Subject } from '../subject';
import { angular } from './angular';
import { awilix } from './awilix';
import { inversify } from './inversify';
import { nest } from './nest';
import { tsyringe } from './tsyringe';
import { typedi } from './typedi';
import { wrappers } from './wrappers';

export const CONTAINERS: readonly Subject[] = [tsyringe, typedi, inversify, awilix, angular, nest, wrappers];
