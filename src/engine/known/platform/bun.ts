import type { Subject } from '../subject';

export const BUN: Subject = {
  name: 'Bun',
  state: {
    ambient: {
      environment: {
        objects: ['Bun.env'],
      },
    },
  },
  services: {
    files: {
      apis: ['Bun.file', 'Bun.write', 'bun#file', 'bun#write'],
    },
    network: {
      apis: ['Bun.serve', 'Bun.connect', 'Bun.listen', 'bun#serve'],
    },
    process: {
      apis: ['Bun.spawn', 'Bun.spawnSync', 'Bun.$', 'bun#spawn', 'bun#$'],
    },
    database: {
      clients: ['bun:sqlite#Database'],
      apis: ['Bun.sql', 'bun#sql'],
    },
  },
};
