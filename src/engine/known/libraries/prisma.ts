import type { Subject } from '../subject';

export const PRISMA: Subject = {
  name: 'Prisma',
  state: {
    io: ['@prisma/client#PrismaClient'],
  },
  services: {
    database: {
      packages: ['@prisma/client'],
      clients: ['*#PrismaClient'],
    },
  },
  injection: {
    otherNames: new Map([['prisma', ['db']]]),
  },
};
