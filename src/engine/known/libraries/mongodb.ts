import type { Subject } from '../subject';

export const MONGODB: Subject = {
  name: 'MongoDB',
  state: {
    io: ['mongodb#MongoClient'],
  },
};
