import type { Subject } from '../subject';

export const KNEX: Subject = {
  name: 'Knex',
  state: {
    io: ['knex#', 'knex#knex'],
  },
  services: {
    database: {
      packages: ['knex'],
    },
  },
  injection: {
    otherNames: new Map([['knex', ['db']]]),
  },
};
