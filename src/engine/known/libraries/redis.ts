import type { Subject } from '../subject';

export const REDIS: Subject = {
  name: 'Redis',
  state: {
    io: ['redis#createClient', 'ioredis#', 'ioredis#Redis', 'ioredis#Cluster'],
  },
};
