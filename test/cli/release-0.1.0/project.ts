import { consumer, PROJECT } from '../support';

/** The baselines beside this file are what release 0.1.0 wrote for this project, so none of the three may change. */
export const APPLICATION = {
  ...PROJECT,
  'src/billing/invoice.ts': consumer('Invoice', '../db'),
  'src/logger.ts': `import pino from 'pino';

export const logger = pino();
`,
  'src/models.ts': `import mongoose from 'mongoose';

export const Order = mongoose.model('Order', new mongoose.Schema({}));
`,
  'src/billing/orders.ts': `import { Order } from '../models';

export async function openOrders() {
  return await Order.find({ open: true });
}
`,
  'src/prisma.ts': `import { PrismaClient } from '@prisma/client';

export const prisma = globalThis.prisma || new PrismaClient();
globalThis.prisma = prisma;
`,
  'src/users.ts': `import axios from 'axios';
import dayjs from 'dayjs';
import { nanoid } from 'nanoid';
import { logger } from './logger';
import { prisma } from './prisma';

export async function remove(id: string) {
  logger.info('removing');
  await prisma.user.delete({ where: { id } });
  await axios.post('/removed', { id, ticket: nanoid() });
  return [dayjs(), Date.now(), process.env.REGION];
}
`,
};

/** Every name that release 0.1.0 gives a global of the project, but `Db`. */
export const ALLOW = ['Date.now', 'axios.post', 'logger', 'nanoid.nanoid', 'prisma', 'process.env'];
