import type { Subject } from '../subject';

export const SQLITE: Subject = {
  name: 'SQLite',
  state: {
    io: ['better-sqlite3#', 'sqlite3#Database'],
  },
  services: {
    database: {
      packages: ['sqlite3', 'better-sqlite3'],
      returnModule: ['sqlite3#verbose'],
    },
  },
};
