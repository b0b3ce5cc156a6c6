import type { Subject } from '../subject';

export const REACTIVE_STORES: Subject = {
  name: 'reactive stores',
  state: {
    stateful: ['mobx#observable', 'vue#reactive', 'vue#ref', 'vuex#createStore', 'vuex#Store', 'svelte#writable'],
  },
};
