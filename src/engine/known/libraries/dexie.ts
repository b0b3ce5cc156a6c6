import type { Subject } from '../subject';

export const DEXIE: Subject = {
  name: 'Dexie',
  state: {
    io: ['dexie#', 'dexie#Dexie'],
  },
  services: {
    database: {
      packages: ['dexie'],
    },
  },
};
