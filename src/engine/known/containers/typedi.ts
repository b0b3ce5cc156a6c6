import type { Subject } from '../subject';

export const typedi: Subject = {
  name: 'TypeDI',
  container: {
    exports: ['typedi#', 'typedi#Container', 'typedi#ContainerInstance'],
    lookups: ['get', 'getMany'],
    registrations: ['set', 'remove', 'has'],
  },
};
