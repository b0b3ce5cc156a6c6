import type { Subject } from '../subject';

export const ZUSTAND: Subject = {
  name: 'Zustand',
  state: {
    stateful: ['zustand#', 'zustand#create', 'zustand#createStore'],
  },
  services: {
    state: {
      clients: ['zustand#createWithEqualityFn'],
    },
  },
};
