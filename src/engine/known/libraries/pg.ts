import type { Subject } from '../subject';

export const PG: Subject = {
  name: 'node-postgres',
  state: {
    io: ['pg#Pool', 'pg#Client'],
  },
  services: {
    database: {
      packages: ['pg'],
    },
  },
};
