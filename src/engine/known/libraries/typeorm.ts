import type { Subject } from '../subject';

export const TYPEORM: Subject = {
  name: 'TypeORM',
  state: {
    io: ['typeorm#DataSource'],
  },
};
