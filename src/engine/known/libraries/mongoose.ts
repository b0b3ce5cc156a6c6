import type { Subject } from '../subject';

export const MONGOOSE: Subject = {
  name: 'Mongoose',
  state: {
    io: ['mongoose#createConnection'],
  },
};
