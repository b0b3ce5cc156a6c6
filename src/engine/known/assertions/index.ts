import type { Subject } from '../subject';
import { CHAI } from './chai';
import { EXPECT } from './expect';
import { NODE_ASSERT } from './node-assert';
import { SINON } from './sinon';

export const ASSERTIONS: readonly Subject[] = [CHAI, EXPECT, NODE_ASSERT, SINON];
