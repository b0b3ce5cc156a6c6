import type { Subject } from '../subject';

export const KYSELY: Subject = {
  name: 'Kysely',
  state: {
    io: ['kysely#Kysely'],
  },
  services: {
    database: {
      packages: ['kysely'],
    },
  },
};
