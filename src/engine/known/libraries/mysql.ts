import type { Subject } from '../subject';

export const MYSQL: Subject = {
  name: 'MySQL',
  state: {
    io: ['mysql#createPool', 'mysql#createConnection', 'mysql2#createPool', 'mysql2#createConnection'],
  },
  services: {
    database: {
      packages: ['mysql', 'mysql2'],
    },
  },
};
