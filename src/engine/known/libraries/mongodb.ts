import type { Subject } from '../subject';

export const MONGODB: Subject = {
  name: 'MongoDB',
  state: {
    io: ['mongodb#MongoClient'],
  },
  services: {
    database: {
      packages: ['mongodb'],
      clients: ['mongodb#MongoClient.connect', 'mongodb#connect'],
    },
    randomness: {
      withoutArguments: ['mongodb#ObjectId', 'bson#ObjectId'],
    },
  },
};
