import type { Subject } from '../subject';

export const SQLITE: Subject = {
  name: 'SQLite',
  state: {
    io: ['better-sqlite3#', 'sqlite3#Database'],
  },
};
