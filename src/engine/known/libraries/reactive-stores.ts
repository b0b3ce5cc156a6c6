import type { Subject } from '../subject';

export const REACTIVE_STORES: Subject = {
  name: 'reactive stores',
  state: {
    stateful: ['mobx#observable', 'vue#reactive', 'vue#ref', 'vuex#createStore', 'vuex#Store', 'svelte#writable'],
  },
  services: {
    state: {
      clients: [
        'pinia#defineStore',
        'jotai#createStore',
        'jotai#getDefaultStore',
        'valtio#proxy',
        'nanostores#atom',
        'nanostores#map',
        'effector#createStore',
        'svelte/store#readable',
        'svelte/store#derived',
      ],
    },
  },
};
