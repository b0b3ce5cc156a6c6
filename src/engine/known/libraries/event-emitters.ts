import type { Subject } from '../subject';

export const EVENT_EMITTERS: Subject = {
  name: 'event emitters',
  state: {
    stateful: ['eventemitter3#', 'eventemitter3#EventEmitter', 'eventemitter2#EventEmitter2', 'mitt#'],
  },
};
