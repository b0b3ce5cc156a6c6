import type { Subject } from '../subject';

export const MONGOOSE: Subject = {
  name: 'Mongoose',
  state: {
    io: ['mongoose#createConnection'],
  },
  services: {
    database: {
      packages: ['mongoose'],
      clients: ['mongoose#model', 'mongoose#models', 'mongoose#connection'],
      lookups: ['mongoose#model', 'mongoose#models'],
      apis: ['mongoose#connect', 'mongoose#disconnect', 'mongoose#connection', 'mongoose#startSession'],
    },
  },
};
