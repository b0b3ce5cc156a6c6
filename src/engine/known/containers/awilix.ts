import type { Subject } from '../subject';

export const awilix: Subject = {
  name: 'Awilix',
  container: {
    exports: ['awilix#createContainer', 'awilix#AwilixContainer'],
    lookups: ['resolve'],
    registrations: ['register'],
  },
};
