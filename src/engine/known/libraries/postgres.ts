import type { Subject } from '../subject';

export const POSTGRES: Subject = {
  name: 'Postgres.js',
  state: {
    io: ['postgres#'],
  },
  services: {
    database: {
      packages: ['postgres'],
    },
  },
};
