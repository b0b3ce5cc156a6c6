import type { Subject } from '../subject';

export const DRIZZLE: Subject = {
  name: 'Drizzle',
  state: {
    io: ['drizzle-orm#drizzle'],
  },
  services: {
    database: {
      packages: ['drizzle-orm'],
    },
  },
};
