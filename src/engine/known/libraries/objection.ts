import type { Subject } from '../subject';

export const OBJECTION: Subject = {
  name: 'Objection',
  services: {
    database: {
      packages: ['objection'],
      modelBases: ['objection#Model'],
      apis: ['objection#transaction'],
    },
  },
};
