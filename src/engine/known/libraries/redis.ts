import type { Subject } from '../subject';

export const REDIS: Subject = {
  name: 'Redis',
  state: {
    io: ['redis#createClient', 'ioredis#', 'ioredis#Redis', 'ioredis#Cluster'],
  },
  services: {
    database: {
      packages: ['redis', 'ioredis', '@upstash/redis', '@vercel/kv'],
      clients: ['@upstash/redis#Redis', '@upstash/redis#Redis.fromEnv'],
      apis: ['@vercel/kv#kv'],
    },
  },
};
